/* The state of reading one case file, and the pieces that several statements are made of. */
#ifndef DLCE_READER_H
#define DLCE_READER_H

#include "read/arrays/value.h"
#include "read/case/from_arrays.h"
#include "read/case/overrides.h"
#include "read/names/symbols.h"
#include "read/lattice/graph.h"
#include "read/steps/dynamical.h"

/* The ways to give the steps. A case uses one. */
typedef enum { FORM_NONE, FORM_STEPS, FORM_SLICES, FORM_STRIPS, FORM_CDT, FORM_K, FORM_SIMPLICES } form_t;

/* Vertices and edges by name, until all slices are known. */
typedef struct {
    struct named_vertex *vertices;
    struct named_edge *edges;
    slong vertex_count, edge_count;
    const char **slice_at;
    bool any_graph; /* then it need not be a triangulation */
} named_graph_t;

/* The statements that gave a weight or the mass. */
typedef struct {
    const char *first_at, *last_at; /* NULL if none did */
    slong first_step, last_step;    /* the steps above those */
    slong count;
} coupling_uses_t;

/* A loop that is running. */
typedef struct {
    const char *at, *body;
    slong line, column; /* of `at` */
    slong counter;      /* its symbol */
    slong value, last;
    slong nested_passes; /* its own, times those of the loops round it */
} loop_state_t;

typedef struct {
    scanner_t scanner;
    dlce_case *input;
    unsigned flags;
    const char *statement; /* where the present one starts */
    form_t form;
    slong step_count, entry_count; /* so far */
    open_files_t open_files;
    assembly_t assembly;
    slong *sizes; /* of each slice before padding; filled in with the system */

    symbols_t symbols;
    overrides_t *overrides;
    bool parameter_was_set;
    struct kept_range { /* of a parameter that --set gives as a formula */
        const char *name;
        scalar_t positive; /* exactly within that range */
    } * kept_ranges;
    slong kept_range_count;
    char **variables;
    slong variable_count;

    loop_state_t loops[LIMIT_NESTING];
    slong loop_count, passes, bytes_read_again;

    struct step_block *blocks; /* they wait for the end of the file, where q is known */
    slong block_count;
    struct variable_background *backgrounds; /* one for each variable, or NULL */
    bool background_is_settled;              /* for the last block */
    dynamical_t action;                      /* of the last block, so far */

    graph_t graph;
    named_graph_t named;
    coupling_uses_t couplings[COUPLING_COUNT];
    number_matrix_t K;
    struct named_mesh *mesh; /* or NULL */

    struct given_vector *vectors; /* of states and boundary values; they too wait for q */
    slong vector_count;

    /* Where statements stood, for messages; NULL if they did not. */
    const char *name_at, *effective_at, *stability_at, *periodic_at, *cdt_at, *K_at, *sizes_at, *variables_at,
        *action_at, *sites_at, *split_map_at;
    const char *form_at, *field_at; /* the first that gives steps; any weight or mass */
} reader_t;

bool reader_use_form(reader_t *reader, form_t form);
bool reader_once(reader_t *reader, const char **given_at, const char *what);
bool reader_equals(reader_t *reader);
bool reader_name(reader_t *reader, const char **name); /* gives its place */
bool reader_count(reader_t *reader, slong *out, const char *what);
bool reader_starts_count(const reader_t *reader);
bool reader_repeat(reader_t *reader, slong *repeat); /* "repeat N", if it is there */
bool reader_add_steps(reader_t *reader, slong count);
bool reader_count_entries(reader_t *reader, slong count);

/* The line of the present statement. */
slong reader_line(reader_t *reader);

/* A quoted path, made relative to the case file and recorded. The case owns it. */
bool reader_path(reader_t *reader, const char **path);

/* `name` chooses among the arrays of an archive, and is used in messages. */
bool reader_value(reader_t *reader, value_t *value, const char *name);

/* Each applies the flags. A matrix `out` is zeroed at first, and always needs clearing. */
bool reader_matrix(reader_t *reader, number_matrix_t *out, const char *name);
bool reader_symmetric_matrix(reader_t *reader, number_matrix_t *out, const char *name);
bool reader_number(reader_t *reader, number_t *out, const char *name);

/* The two parts of reader_number that come after the expression. */
bool reader_refuse_decimal_comma(reader_t *reader);
void reader_undo_rounding(reader_t *reader, number_t *number, const char *name);

#endif
