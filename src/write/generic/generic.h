/* The certificate of a family: a case with open parameters, or the stencil of a lattice. */
#ifndef DLCE_WRITE_GENERIC_H
#define DLCE_WRITE_GENERIC_H

#include "write/generic/sweeps.h"
#include "write/subjects/subject.h"

enum { LIMIT_FAMILY_Q = 128, LIMIT_WALL_DEGREE = 64, LIMIT_CERTIFIED_SITES = 1 << 26 };

/* What its subjects share. It points into itself, so it is never copied. */
typedef struct family_draft {
    const dlce_result *result;
    const system_t *system;
    scalar_pool_t pool;
    witness_locus_t generic; /* its stream is that of the subject that is being written */
    const scalar_t *denominator;
    rule_t *rules;
    fmpz_poly_factor_t walls[2]; /* with one parameter: of the case's sweeps, and of the bulk's */
    reached_t bulk;              /* its count is 0 until the key is written */
    bool has_jordan_block;
    fmpz_mpoly_factor_t branches;
    char *text; /* of that subject */
    size_t size;
} family_draft_t;

static inline bool has_one_parameter(const dlce_result *result) {
    return result->input->system.parameter_count == 1 && !case_is_stencil(result->input);
}

/* Undecided, with the reason, if such a case can have no certificate. */
dlce_status family_draft_check(const dlce_result *result, dlce_error *error);

/* Writes `start` and all that follows it, up to the optional subjects. Always needs family_draft_clear. */
dlce_status family_draft_init(family_draft_t *family, FILE *out, const char *start, const dlce_result *result,
                              dlce_error *error);
void family_draft_clear(family_draft_t *family);

/* The members of a slice that every certificate has. */
void certificate_slice_counts(FILE *out, const global_t *global, slong n);

/* A subject is written between these two, and reaches `out` only if it is whole. */
void witness_begin(family_draft_t *family);
dlce_status witness_end(family_draft_t *family, FILE *out, dlce_status status, dlce_error *error);

/* A point for these symbols, modulo a prime that is 1 modulo `order`. If that is not 0, z has that order. */
void witness_write_probe(const family_draft_t *family, unsigned symbols, ulong order, ulong attempt);

/* walls.c: the keys `polynomials` and `roots`. */
typedef struct {
    qqbar_t value;
    slong of;
} wall_root_t;

typedef struct {
    wall_root_t *roots; /* the real ones, ascending */
    slong count;
} wall_roots_t;

/* Always needs wall_roots_clear. */
dlce_status walls_write(wall_roots_t *roots, const family_draft_t *family, const fmpz_poly_factor_t walls,
                        dlce_error *error);
void wall_roots_clear(wall_roots_t *roots);

/* The rows of the table of subjects. */
bool has_special_values(const dlce_result *result);
dlce_status certificate_special_values(draft_t *draft, dlce_error *error);
bool has_stencils(const dlce_result *result);
dlce_status certificate_stencils(draft_t *draft, dlce_error *error);
bool has_dispersion(const dlce_result *result);
dlce_status certificate_dispersion(draft_t *draft, dlce_error *error);
bool has_intervals(const dlce_result *result);
dlce_status certificate_intervals(draft_t *draft, dlce_error *error);

/* dispersion.c: the key `bulk`, unless it is written. */
dlce_status witness_write_bulk(family_draft_t *family, FILE *out, dlce_error *error);

#endif
