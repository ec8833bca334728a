/* Gaussian elimination in a matrix of scalars. Every rank, null space and inverse of rational functions comes
 * from here. */
#ifndef DLCE_ELIMINATION_H
#define DLCE_ELIMINATION_H

#include "number/scalar_mat.h"

/* A zeroed plan takes its pivots from no column. */
typedef struct {
    slong first_row;           /* the rows above it are left alone */
    slong first_col, last_col; /* of the pivots; the last is excluded. Columns before these are left alone */
    bool only_below;           /* else each pivot ends up alone in its column */
    bool in_order;             /* then the pivots' rows are the first that are independent */
    slong *pivot_cols;         /* if not NULL, gets the column of each pivot */

    /* For ranks at the zeros of a polynomial, or under other limits. Each that is NULL has its plain meaning.
     * The first is asked only about an entry that is not zero, and the second once for each pivot. */
    bool (*vanishes)(void *context, const scalar_t *x);
    void (*invert)(void *context, scalar_t *out, const scalar_t *pivot);
    void (*addmul)(void *context, scalar_t *out, const scalar_t *a, const scalar_t *b);
    void *context;
} elimination_t;

/* Gives the rank of the plan's rows and columns. The pivots become 1 and their rows come first, and the other
 * rows vanish in these columns. */
slong scalar_mat_eliminate(scalar_mat_t *a, const elimination_t *plan, meter_t *meter);

/* An X with A X A = A. Of the plan it takes the arithmetic and the order. */
scalar_mat_t *scalar_mat_inner_inverse(slong *rank, scalar_pool_t *pool, const scalar_mat_t *a,
                                       elimination_t plan);

/* These two hold for generic real values of the symbols. The first gives independent rows y with y a = 0,
 * each with an entry 1, and the second the Moore-Penrose inverse of a square matrix. */
scalar_mat_t *scalar_mat_cokernel(scalar_pool_t *pool, const scalar_mat_t *a);
scalar_mat_t *scalar_mat_pinv(scalar_pool_t *pool, const scalar_mat_t *a);

#endif
