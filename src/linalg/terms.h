/* Exact matrices as terms of an expression, so that code can look like its formula. Every term lasts until
 * its pool is cleared. Terms are in block form, and sizes count entries, not their blocks' rows. */
#ifndef DLCE_TERMS_H
#define DLCE_TERMS_H

#include "linalg/surd_mat.h"

typedef const fmpq_mat_struct *term_t;

typedef struct {
    fmpq_mat_struct **terms;
    slong count;
    const surd_field_t *field;
} pool_t; /* empty, and rational, when zeroed */

/* Room for one more term, which the caller must initialise. */
fmpq_mat_struct *pool_add(pool_t *pool);
void pool_clear(pool_t *pool);

/* Initialises `out` as the term, and clears the pool. */
void pool_finish(fmpq_mat_t out, pool_t *pool, term_t term);

/* Gives a matrix the shape and the value of a term, which may be made of it. */
void term_assign(fmpq_mat_t out, term_t term);

term_t term_zero(pool_t *pool, slong rows, slong cols);
term_t term_identity(pool_t *pool, slong n);
term_t term_minus(pool_t *pool, term_t a);
term_t term_transpose(pool_t *pool, term_t a);
term_t term_sum(pool_t *pool, term_t a, term_t b);
term_t term_difference(pool_t *pool, term_t a, term_t b);
term_t term_product(pool_t *pool, term_t a, term_t b);
term_t term_block(pool_t *pool, term_t a, slong row, slong col, slong rows, slong cols);

/* [a b] and (a; b). */
term_t term_beside(pool_t *pool, term_t a, term_t b);
term_t term_above(pool_t *pool, term_t a, term_t b);

/* As their namesakes in qmat.h and surd_mat.h. The solution is zero if there is none. */
term_t term_solve(pool_t *pool, term_t a, term_t b);
term_t term_kernel(pool_t *pool, term_t a);

/* (aᵀa)⁻¹aᵀ, for independent columns. */
term_t term_left_inverse(pool_t *pool, term_t a);

/* The columns of 1 that pick those of `candidates` which extend the span of `known`, one after the other. */
term_t term_extension(pool_t *pool, term_t known, term_t candidates);

/* The product of a with such a choice. */
term_t term_chosen(pool_t *pool, term_t a, term_t choice);

#endif
