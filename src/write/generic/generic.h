/* The certificate of a family: a case with open parameters, or the stencil of a lattice. */
#ifndef DLCE_WRITE_GENERIC_H
#define DLCE_WRITE_GENERIC_H

#include "write/generic/sweeps.h"
#include "write/generic/walls.h"
#include "write/subjects/subject.h"

enum { LIMIT_FAMILY_Q = 128, LIMIT_CERTIFIED_SITES = 1 << 26 };

/* What a family needs of the certificates of plain cases. The first writes the brace, the format and the
 * field. The second refuses a certificate that lacks one of those subjects. */
typedef struct {
    void (*write_start)(FILE *out, const dlce_result *result);
    dlce_status (*write_case)(FILE *out, const dlce_result *result, subject_set_t needs, dlce_error *error);
} plain_writer_t;

/* What its subjects share. It points into itself, so it is never copied. */
typedef struct family_draft {
    const dlce_result *result;
    const plain_writer_t *plain; /* NULL for the stencil of a torus that is written out */
    const system_t *system;
    const sites_t *sites; /* NULL unless the system is their stencil */
    space_t space;
    fmpz_t scale;
    scalar_pool_t pool;
    witness_locus_t generic; /* its stream is that of the subject that is being written */
    const scalar_t *denominator;
    rule_t *rules;
    walls_t walls[2]; /* with one parameter: of the case's sweeps, and of the bulk's */
    reached_t bulk;   /* its count is 0 until the key is written */
    bool has_jordan_block, has_split;
    walls_t branches;
    walls_t degenerate, collisions; /* among the bulk's walls, as lemma:turning has them */
    subject_set_t possible;         /* the subjects that such a case has in a certificate, but for limits */
    dlce_error values_failure, ghosts_failure; /* why some single value, or the ghosts, are left out */
    bool lacks_joins;                          /* whether that value lies between two intervals */
    char *text;                                /* of the subject that is being written */
    size_t size;
} family_draft_t;

static inline bool has_one_parameter(const dlce_result *result) {
    return result->input->system.parameter_count == 1 && !case_is_stencil(result->input);
}

/* Whether the certificate of the steps has the key `stencil`, if it is not itself about that. */
static inline bool is_unrolled_torus(const dlce_result *result) {
    return result->input->sites && !case_is_stencil(result->input);
}

/* Undecided, with the reason, if such a case can have no certificate; or with `of_stencil`, its stencil. */
dlce_status family_draft_check(const dlce_result *result, bool of_stencil, dlce_error *error);

/* Writes all up to the optional subjects. Always needs family_draft_clear. */
dlce_status family_draft_init(family_draft_t *family, FILE *out, const plain_writer_t *plain,
                              const dlce_result *result, dlce_error *error);
void family_draft_clear(family_draft_t *family);

/* The members of a slice that every certificate has. */
void certificate_slice_counts(FILE *out, const global_t *global, slong n);

/* A stream into a text, for free. Closing tells whether the text is whole. */
FILE *memory_open(char **text, size_t *size);
bool memory_close(FILE *stream);

/* A subject is written between these two, and reaches `out` only if it is whole. */
void witness_begin(family_draft_t *family);
dlce_status witness_end(family_draft_t *family, FILE *out, dlce_status status, dlce_error *error);

/* A point for these symbols, modulo a prime that is 1 modulo `order`. If that is not 0, z has that order. */
void witness_write_probe(const family_draft_t *family, unsigned symbols, ulong order, ulong attempt);

/* values.c: an item of `values`, with the certificate of the first `steps` steps at that value. It has their
 * counts, and those subjects. `is_free` may be NULL, and else gets whether there is no ghost. On failure
 * nothing is written, and DLCE_BAD_INPUT tells of a pole. */
dlce_status write_value(const family_draft_t *family, const qqbar_t value, bool is_root, slong steps,
                        subject_set_t needs, bool *is_free, dlce_error *error);

/* The key `values` of `intervals`. `spectral` tells of each gap whether nothing grows in it. */
void write_interval_values(family_draft_t *family, const cuts_t *cuts, const bool *spectral);

/* The rows of the table of subjects. */
bool has_special_values(const dlce_result *result);
dlce_status certificate_special_values(draft_t *draft, dlce_error *error);
bool has_stencils(const dlce_result *result);
dlce_status certificate_stencils(draft_t *draft, dlce_error *error);
bool has_dispersion(const dlce_result *result);
dlce_status certificate_dispersion(draft_t *draft, dlce_error *error);
bool has_intervals(const dlce_result *result);
dlce_status certificate_intervals(draft_t *draft, dlce_error *error);
dlce_status certificate_single_values(draft_t *draft, dlce_error *error);
bool has_ghost_intervals(const dlce_result *result);
dlce_status certificate_ghost_intervals(draft_t *draft, dlce_error *error);
bool has_formulas(const dlce_result *result);
dlce_status certificate_formulas(draft_t *draft, dlce_error *error);
bool has_generic_periodic(const dlce_result *result);
dlce_status certificate_generic_periodic(draft_t *draft, dlce_error *error);
dlce_status certificate_generic_surfaces(draft_t *draft, dlce_error *error);
dlce_status certificate_generic_gauge(draft_t *draft, dlce_error *error);
dlce_status certificate_family_claims(draft_t *draft, dlce_error *error);

/* The subjects on which the decided claims rely. */
subject_set_t family_claims_needs(const dlce_result *result);

/* dispersion.c: the key `bulk`, unless it is written. */
dlce_status witness_write_bulk(family_draft_t *family, FILE *out, dlce_error *error);

/* stencils.c: the key `span` of the forms of a slice, which has these states in the two sweeps. */
void witness_write_span(const family_draft_t *family, const witness_locus_t *locus, term_mat_t forms,
                        term_mat_t past, term_mat_t future);

/* z H(z) of the first steps, as the checker has it. */
term_mat_t period_hessian(const family_draft_t *family, slong period);

#endif
