/* A case as read from a file. docs/case-format.md is the specification. */
#ifndef DLCE_CASE_H
#define DLCE_CASE_H

#include "base/findings.h"
#include "model/fingerprint.h"
#include "model/lattice.h"
#include "model/linear_terms.h"
#include "model/sites.h"
#include "text/tex_name.h"

typedef struct {
    slong slice;
    fmpq_mat_t y; /* 2q x 1, in block form */
    slong line;
} state_t;

typedef struct {
    fmpq_mat_t first, last; /* x on slices 0 and t, each q x 1 in block form */
    slong line;
} boundary_t;

/* A part of a condition, in postfix order: "and" and "or" join the two truths before them. */
typedef enum { CLAUSE_POSITIVE, CLAUSE_AND, CLAUSE_OR } clause_kind_t;

typedef struct {
    clause_kind_t kind;
    scalar_t function; /* that is positive */
} clause_t;

/* The reader does not know the keys: whoever decides a claim refuses one that is unknown. */
typedef struct {
    char *key;           /* as written */
    slong index;         /* the N of "claim KEY N = ...", or -1 */
    slong step, state;   /* the last step and state above it, or -1 */
    slong boundary;      /* likewise */
    slong rows, cols;    /* as written; a number is 1 x 1 */
    qqbar_ptr entries;   /* real, row by row */
    surd_t *surds;       /* the irrational ones again; zero for the others */
    scalar_t *functions; /* likewise those that hold a parameter; NULL if none does */
    fmpq *last_place;    /* for "claim rounded", the unit of each entry's last printed digit; else NULL */
    bool *infinite;      /* which entries are inf or -inf, and hold only that sign; NULL if none is */
    clause_t *condition; /* in place of entries; else NULL */
    slong condition_count;
    slong line, column;
} claim_t;

struct dlce_case {
    char *name; /* valid UTF-8 without control characters */
    char *path; /* for messages */
    system_t system;
    fingerprints_t fingerprints;  /* of its steps, as they were read */
    char **variables;             /* the q names of the statement `variables`, or NULL */
    sites_t *sites;               /* or NULL */
    bool has_background;          /* then the variables are the deviations from it */
    linear_terms_t *linear_terms; /* of all steps in turn; NULL if none has any */
    slong linear_count;
    fingerprints_t source_prints;   /* of those, if the system has them as sources */
    lattice_t *lattice;             /* or NULL */
    slong matrix_rows, matrix_cols; /* when the input is a bare matrix; else 0 */
    tex_names_t tex_names;
    struct radii *radii; /* of the entries of each R; or NULL */
    state_t *states;
    boundary_t *boundaries;
    claim_t *claims;
    slong state_count, boundary_count, claim_count;
    slong effective_from, effective_to; /* "effective FROM TO"; both 0 when not asked for */
    bool asks_stability, asks_periodic;
    char **notes;      /* what reading changed or left out */
    char **note_prose; /* each note as a sentence of markup for a paper; "" if it needs none */
    char **untested;   /* the claims that are passed over, such as "claim stable (line 4)" */
    slong untested_count;
    char **files; /* every file that was read, so that no output overwrites one */
    slong note_count, file_count;
};

/* Whether its system is the stencil of one site, with shifts in its entries. */
static inline bool case_is_stencil(const dlce_case *input) {
    return input->sites && !input->sites->cell;
}

static inline bool case_has_sources(const dlce_case *input) {
    return input->linear_terms && !input->has_background;
}

/* A term of the sources. The variables are those of linear_term_t, and 2q stands for the constant. If the
 * matrices are functions, and the coefficient is one of the same symbols over the same field, there is no
 * text. */
typedef struct {
    slong number, variable;
    const scalar_t *coefficient;
    const char *text;
} source_term_t;

/* Visits the terms of run k that are not zero, for each site that the system has. */
typedef void source_visitor(const source_term_t *term, void *context);
void case_visit_sources(const dlce_case *input, slong k, source_visitor *visit, void *context);

/* Whether a parameter stands in a denominator of a source, or of the constant beside it. */
bool case_sources_may_have_poles(const dlce_case *input);

/* As plain text in the user's names, for flint_free. */
char *case_scalar_text(const dlce_case *input, const scalar_t *x);

void case_add_file(dlce_case *input, const char *path);
void case_add_note(dlce_case *input, char *note); /* takes the note, which may be NULL */

/* For a note that names an option. Takes both. */
void case_add_note_with_prose(dlce_case *input, char *note, char *prose);

/* Adds the notes and the untested claims. */
void case_add_to_findings(findings_t *findings, const dlce_case *input);

void claim_clear(claim_t *claim);

/* Makes a case without steps the complex matrix with these two parts, which have one shape. */
dlce_status case_set_complex(dlce_case *input, const qsparse_t *real, const qsparse_t *imaginary,
                             dlce_error *error);

/* Such a case is one matrix, and its system holds the real form. */
static inline bool case_is_complex(const dlce_case *input) {
    return input->system.distinct_count > 0 && input->system.distinct->is_complex;
}

/* Refuses a case whose matrices are not numbers: a parameter has no value, or it is a stencil. `what` needs
 * them. */
dlce_status case_require_value(const dlce_case *input, const char *what, dlce_error *error);

/* Likewise, and refuses a complex matrix. */
dlce_status case_require_steps(const dlce_case *input, const char *what, dlce_error *error);

/* What the other levels of detail add is not there for a complex matrix, and is not known within radii. */
static inline bool case_needs_lean_certificate(const dlce_case *input) {
    return case_is_complex(input) || input->radii;
}

/* As dlce_case_set_radii. */
dlce_status case_set_radii(dlce_case *input, const dlce_case *radii, dlce_error *error);

/* The SHA-256 of the matrices and their radii in hexadecimal, as docs/certificate.md defines it. */
void case_matrices_digest(char out[SHA256_TEXT_SIZE], const dlce_case *input);

/* Of the stencil of a torus that is written out, whose field holds that of the stencil. */
void case_stencil_digest(char out[SHA256_TEXT_SIZE], const dlce_case *input);

/* The digest of the matrices and the sources. Without sources it is case_matrices_digest. */
void case_digest(char out[SHA256_TEXT_SIZE], const dlce_case *input);

/* The user's name for variable i of a slice, such as "x", "A[0,2,1]" or a vertex "7"; NULL if it has none. */
const char *case_variable_name(const dlce_case *input, slong slice, slong i);

#endif
