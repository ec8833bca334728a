/* Matrices and results whose properties are known by construction. */
#ifndef DLCE_TESTS_PLANTED_H
#define DLCE_TESTS_PLANTED_H

#include "result/result.h"

#include <stdint.h>

/* A product of up to three random reflections; with none, a permutation, which leaves blocks. */
void planted_init_orthogonal(fmpq_mat_t out, slong n, uint64_t *seed);

/* Small fractions, each non-zero with a chance of `percent`. */
void planted_init_sparse(fmpq_mat_t out, slong rows, slong cols, slong percent, uint64_t *seed);

/* A step that is proved, with its full SVD. L and Rbar may be NULL. */
typedef struct {
    dlce_case *input;
    dlce_result *result;
    const step_result_t *step; /* NULL if it was not proved */
} proved_t;

proved_t proved_step(const fmpq_mat_t L, const fmpq_mat_t R, const fmpq_mat_t Rbar, slong digits);
void proved_clear(proved_t *proved);

#endif
