/* The state of reading one case file, shared by the files that read its statements. */
#ifndef DLCE_READER_H
#define DLCE_READER_H

#include "read/arrays/array.h"
#include "model/case.h"
#include "read/arrays/value.h"
#include "model/lattice/graph.h"

enum { MATRIX_L, MATRIX_R, MATRIX_RBAR, MATRIX_COUNT };
extern const char *const matrix_names[MATRIX_COUNT];

/* A `step` block. It waits for the end of the file, where q is known. */
typedef struct {
    const char *at, *given_at[MATRIX_COUNT]; /* NULL for a matrix that is not given */
    fmpq_mat_t matrices[MATRIX_COUNT];
    slong repeat;
} block_t;

/* The ways to give the steps. A case uses one. */
typedef enum { FORM_NONE, FORM_STEPS, FORM_SLICES, FORM_STRIPS, FORM_CDT, FORM_K } form_t;

/* Vertices and edges by name, until all slices are known. */
typedef struct {
    struct named_vertex *vertices;
    struct named_edge *edges;
    slong vertex_count, edge_count;
    const char **slice_at;
    bool any_graph; /* then it need not be a triangulation */
} named_graph_t;

typedef struct {
    scanner_t scanner;
    dlce_case *input;
    unsigned flags;
    const char *statement; /* where the present one starts */
    form_t form;
    slong step_count, entry_count; /* so far */
    block_t *blocks;
    slong block_count;
    graph_t graph;
    named_graph_t named;
    fmpq_mat_t K;
    slong *sizes; /* of each slice before padding; filled in with the system */
    /* Where statements stood, for messages; NULL if they did not. */
    const char **state_at, **boundary_at, *name_at, *effective_at, *cdt_at, *K_at, *sizes_at, *weight_at[2],
        *mass_at;
    const char *form_at, *field_at; /* the first that gives steps; any weight or mass */
} reader_t;

/* case.c */
dlce_status case_from_source(dlce_case **out, source_t *source, unsigned flags, dlce_error *error);
void case_add_file(dlce_case *input, const char *path);
void case_add_note(dlce_case *input, char *note); /* takes the note, which may be NULL */

/* Applies the flags to a matrix. `where` comes before each note. */
dlce_status case_prepare_matrix(dlce_case *input, fmpq_mat_t matrix, const char *name, const char *where,
                                bool symmetric, unsigned flags, dlce_error *error);

/* Checks the shapes of one step; a NULL L or Rbar is zero. `culprit` gets the matrix that is wrong. */
dlce_status check_step_shapes(const fmpq_mat_t L, const fmpq_mat_t R, const fmpq_mat_t Rbar, int *culprit,
                              dlce_error *error);

/* Refuses steps that would take too long to pad to q x q. A repeated step counts once. */
dlce_status check_padded_size(slong q, slong steps, dlce_error *error);

/* statements.c */
bool is_case_text(const source_t *text);
dlce_status case_read_text(dlce_case *input, const source_t *text, unsigned flags, dlce_error *error);

/* reader.c */
bool reader_use_form(reader_t *reader, form_t form);
bool reader_once(reader_t *reader, const char **given_at, const char *what);
bool reader_equals(reader_t *reader);
bool reader_repeat(reader_t *reader, slong *repeat); /* "repeat N", if it is there */
bool reader_add_steps(reader_t *reader, slong count);

/* A quoted path, made relative to the case file and recorded. The case owns it. */
bool reader_path(reader_t *reader, const char **path);

/* `name` chooses among the arrays of an archive, and is used in messages. */
bool reader_value(reader_t *reader, value_t *value, const char *name);
bool reader_matrix(reader_t *reader, fmpq_mat_t out, const char *name, bool symmetric);
bool reader_vector(reader_t *reader, fmpq_mat_t out, const char *name); /* as a column */
bool reader_number(reader_t *reader, fmpq *out, const char *name);
bool reader_prepare_number(reader_t *reader, fmpq_t number, const char *name); /* applies the flags */

/* The statements, each called after its keyword: read_steps.c */
bool read_step(reader_t *reader);
bool read_step_matrix(reader_t *reader, int which);
bool finish_steps(reader_t *reader);
void clear_steps(reader_t *reader);

/* read_graph.c */
bool read_slice(reader_t *reader);
bool read_vertices(reader_t *reader);
bool read_timelike(reader_t *reader);
bool read_edge(reader_t *reader);
bool finish_named_graph(reader_t *reader);
void clear_named_graph(named_graph_t *named);

/* read_lattice.c */
bool read_strip(reader_t *reader);
bool read_cdt(reader_t *reader);
bool read_K(reader_t *reader);
bool read_sizes(reader_t *reader);
bool read_weight(reader_t *reader);
bool read_mass(reader_t *reader);
bool finish_lattice(reader_t *reader);
dlce_status case_set_graph(dlce_case *input, const graph_t *graph, bool drawn, dlce_error *error);

/* read_questions.c */
bool read_state(reader_t *reader);
bool read_boundary(reader_t *reader);
bool read_effective(reader_t *reader);
bool read_claim(reader_t *reader);
bool finish_questions(reader_t *reader);

#endif
