/* Dense matrices of scalars over one field, as terms of an expression, like those of linalg/terms.h. Every
 * term lasts until its pool is cleared. Once the pool's meter fails, the terms keep their shapes and mean
 * nothing. */
#ifndef DLCE_SCALAR_MAT_H
#define DLCE_SCALAR_MAT_H

#include "base/meter.h"
#include "number/scalar.h"

typedef struct {
    slong rows, cols;
    scalar_t *entries; /* row by row */
} scalar_mat_t;        /* may be cleared when zeroed */

static inline scalar_t *scalar_mat_entry(const scalar_mat_t *a, slong i, slong j) {
    return a->entries + i * a->cols + j;
}

void scalar_mat_init(scalar_mat_t *out, slong rows, slong cols);
void scalar_mat_clear(scalar_mat_t *a);
bool scalar_mat_identical(const scalar_mat_t *a, const scalar_mat_t *b);

typedef struct {
    meter_t meter;
    scalar_mat_t **terms;
    slong count;
} scalar_pool_t;

/* Moves a term into `out`, and clears the pool. False, with a zeroed `out`, if the meter has failed. */
bool scalar_pool_finish(scalar_mat_t *out, scalar_pool_t *pool, const scalar_mat_t *term);

/* out += a b, and the meter is charged. */
void scalar_addmul(scalar_t *out, const scalar_t *a, const scalar_t *b, meter_t *meter);

static inline void scalar_pool_addmul(scalar_pool_t *pool, scalar_t *out, const scalar_t *a,
                                      const scalar_t *b) {
    scalar_addmul(out, a, b, &pool->meter);
}

scalar_mat_t *scalar_mat_zero(scalar_pool_t *pool, slong rows, slong cols);
scalar_mat_t *scalar_mat_identity(scalar_pool_t *pool, slong n);
scalar_mat_t *scalar_mat_minus(scalar_pool_t *pool, const scalar_mat_t *a);
scalar_mat_t *scalar_mat_transpose(scalar_pool_t *pool, const scalar_mat_t *a);
scalar_mat_t *scalar_mat_sum(scalar_pool_t *pool, const scalar_mat_t *a, const scalar_mat_t *b);
scalar_mat_t *scalar_mat_difference(scalar_pool_t *pool, const scalar_mat_t *a, const scalar_mat_t *b);
scalar_mat_t *scalar_mat_product(scalar_pool_t *pool, const scalar_mat_t *a, const scalar_mat_t *b);
scalar_mat_t *scalar_mat_beside(scalar_pool_t *pool, const scalar_mat_t *a, const scalar_mat_t *b);
scalar_mat_t *scalar_mat_above(scalar_pool_t *pool, const scalar_mat_t *a, const scalar_mat_t *b);

#endif
