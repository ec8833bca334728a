#include "number/scalar_mat.h"

#include <math.h>

void scalar_mat_clear(scalar_mat_t *a) {
    scalar_vec_clear(a->entries, a->rows * a->cols);
    *a = (scalar_mat_t){0};
}

bool scalar_pool_finish(scalar_mat_t *out, scalar_pool_t *pool, const scalar_mat_t *term) {
    *out = (scalar_mat_t){0};
    for (slong k = 0; k < pool->count; k++) {
        if (pool->terms[k] == term && meter_holds(&pool->meter))
            *out = *term;
        else
            scalar_mat_clear(pool->terms[k]);
        flint_free(pool->terms[k]);
    }
    flint_free(pool->terms);
    return meter_holds(&pool->meter);
}

scalar_mat_t *scalar_mat_zero(scalar_pool_t *pool, slong rows, slong cols) {
    pool->terms = grow(pool->terms, pool->count, sizeof(scalar_mat_t *));
    scalar_mat_t *out = pool->terms[pool->count++] = allocate(1, sizeof *out);
    *out = (scalar_mat_t){rows, cols, scalar_vec_init(rows * cols)};
    return out;
}

scalar_mat_t *scalar_mat_identity(scalar_pool_t *pool, slong n) {
    scalar_mat_t *out = scalar_mat_zero(pool, n, n);
    for (slong i = 0; i < n; i++)
        scalar_set_si(scalar_mat_entry(out, i, i), 1);
    return out;
}

scalar_mat_t *scalar_mat_minus(scalar_pool_t *pool, const scalar_mat_t *a) {
    scalar_mat_t *out = scalar_mat_zero(pool, a->rows, a->cols);
    for (slong k = 0; k < a->rows * a->cols; k++)
        scalar_neg(out->entries + k, a->entries + k);
    return out;
}

scalar_mat_t *scalar_mat_transpose(scalar_pool_t *pool, const scalar_mat_t *a) {
    scalar_mat_t *out = scalar_mat_zero(pool, a->cols, a->rows);
    for (slong k = 0; k < a->rows * a->cols; k++)
        scalar_set(scalar_mat_entry(out, k % a->cols, k / a->cols), a->entries + k);
    return out;
}

/* The gcds cost most, and their time grows about as this power of the length. */
void scalar_pool_addmul(scalar_pool_t *pool, scalar_t *out, const scalar_t *a, const scalar_t *b) {
    if (scalar_is_zero(a) || scalar_is_zero(b) || !meter_holds(&pool->meter))
        return;
    scalar_t product;
    scalar_init(&product);
    scalar_mul(&product, a, b);
    scalar_add(out, out, &product);
    scalar_size_t size = scalar_size(&product);
    double words = (double)size.length * (1 + (double)size.bits / FLINT_BITS);
    meter_work(&pool->meter,
               (150 * words + 8 * words * sqrt(words)) * (double)field_degree(scalar_field(out)));
    scalar_clear(&product);
}

scalar_mat_t *scalar_mat_sum(scalar_pool_t *pool, const scalar_mat_t *a, const scalar_mat_t *b) {
    scalar_mat_t *out = scalar_mat_zero(pool, a->rows, a->cols);
    for (slong k = 0; k < a->rows * a->cols; k++) {
        scalar_set(out->entries + k, a->entries + k);
        scalar_pool_addmul(pool, out->entries + k, b->entries + k, SCALAR_OF((&(fmpq){1, 1})));
    }
    return out;
}

scalar_mat_t *scalar_mat_difference(scalar_pool_t *pool, const scalar_mat_t *a, const scalar_mat_t *b) {
    return scalar_mat_sum(pool, a, scalar_mat_minus(pool, b));
}

scalar_mat_t *scalar_mat_product(scalar_pool_t *pool, const scalar_mat_t *a, const scalar_mat_t *b) {
    scalar_mat_t *out = scalar_mat_zero(pool, a->rows, b->cols);
    for (slong k = 0; k < a->rows * a->cols; k++)
        for (slong j = 0; !scalar_is_zero(a->entries + k) && j < b->cols; j++)
            scalar_pool_addmul(pool, scalar_mat_entry(out, k / a->cols, j), a->entries + k,
                               scalar_mat_entry(b, k % a->cols, j));
    return out;
}

/* a in the first corner and b in the last. */
static scalar_mat_t *join(scalar_pool_t *pool, const scalar_mat_t *a, const scalar_mat_t *b, slong rows,
                          slong cols) {
    scalar_mat_t *out = scalar_mat_zero(pool, rows, cols);
    for (slong k = 0; k < a->rows * a->cols; k++)
        scalar_set(scalar_mat_entry(out, k / a->cols, k % a->cols), a->entries + k);
    for (slong k = 0; k < b->rows * b->cols; k++)
        scalar_set(scalar_mat_entry(out, rows - b->rows + k / b->cols, cols - b->cols + k % b->cols),
                   b->entries + k);
    return out;
}

scalar_mat_t *scalar_mat_beside(scalar_pool_t *pool, const scalar_mat_t *a, const scalar_mat_t *b) {
    return join(pool, a, b, a->rows, a->cols + b->cols);
}

scalar_mat_t *scalar_mat_above(scalar_pool_t *pool, const scalar_mat_t *a, const scalar_mat_t *b) {
    return join(pool, a, b, a->rows + b->rows, a->cols);
}

/* Among the rows from `first` on and the first `cols` columns, the entry of least degree; -1 if all are 0. */
static slong choose_pivot(const scalar_mat_t *a, slong first, slong cols) {
    slong best = -1, least = WORD_MAX;
    for (slong j = 0; j < cols; j++)
        for (slong k = first * a->cols + j; k < a->rows * a->cols; k += a->cols)
            if (!scalar_is_zero(a->entries + k) && scalar_size(a->entries + k).spread < least)
                least = scalar_size(a->entries + (best = k)).spread;
    return best;
}

/* Row operations leave each pivot alone in its column, with the pivots' rows first and the others zero in the
 * first `cols` columns. Gives the rank, and the column of each pivot. */
static slong eliminate(scalar_pool_t *pool, scalar_mat_t *a, slong cols, slong *pivots) {
    slong rank = 0;
    scalar_t *factor = scalar_vec_init(2), *old = factor + 1;
    for (slong k; meter_holds(&pool->meter) && (k = choose_pivot(a, rank, cols)) >= 0; rank++) {
        scalar_t *row = scalar_mat_entry(a, rank, 0);
        for (slong j = 0; j < a->cols; j++)
            scalar_swap(row + j, scalar_mat_entry(a, k / a->cols, j));
        slong pivot = pivots[rank] = k % a->cols;
        scalar_div(factor, SCALAR_OF((&(fmpq){1, 1})), row + pivot);
        for (slong j = 0; j < a->cols; j++) {
            scalar_set_si(old, 0);
            scalar_swap(old, row + j);
            scalar_pool_addmul(pool, row + j, old, factor);
        }
        for (slong i = 0; i < a->rows; i++) {
            scalar_neg(factor, scalar_mat_entry(a, i, pivot));
            for (slong j = 0; i != rank && j < a->cols; j++)
                scalar_pool_addmul(pool, scalar_mat_entry(a, i, j), factor, row + j);
        }
    }
    scalar_vec_clear(factor, 2);
    return rank;
}

/* Eliminates in [a b]. Of b, it gives the rows without a pivot, or else a solution of a x = b. */
static scalar_mat_t *eliminate_beside(scalar_pool_t *pool, const scalar_mat_t *a, const scalar_mat_t *b,
                                      bool solves, slong *rank) {
    scalar_mat_t *both = scalar_mat_beside(pool, a, b);
    slong *pivots = allocate(a->rows, sizeof(slong));
    *rank = eliminate(pool, both, a->cols, pivots);
    scalar_mat_t *out = scalar_mat_zero(pool, solves ? a->cols : a->rows - *rank, b->cols);
    for (slong i = solves ? 0 : *rank; i < (solves ? *rank : a->rows); i++)
        for (slong j = 0; j < b->cols; j++)
            scalar_swap(scalar_mat_entry(out, solves ? pivots[i] : i - *rank, j),
                        scalar_mat_entry(both, i, a->cols + j));
    flint_free(pivots);
    return out;
}

scalar_mat_t *scalar_mat_cokernel(scalar_pool_t *pool, const scalar_mat_t *a) {
    slong rank;
    return eliminate_beside(pool, a, scalar_mat_identity(pool, a->rows), false, &rank);
}

/* Unless a is regular, it is aᵀZ for any Z with aᵀaaᵀZ = aᵀ, by lemma:pinv. */
scalar_mat_t *scalar_mat_pinv(scalar_pool_t *pool, const scalar_mat_t *a) {
    slong rank;
    scalar_mat_t *inverse = eliminate_beside(pool, a, scalar_mat_identity(pool, a->rows), true, &rank);
    if (rank == a->rows)
        return inverse;
    const scalar_mat_t *at = scalar_mat_transpose(pool, a);
    const scalar_mat_t *cube = scalar_mat_product(pool, scalar_mat_product(pool, at, a), at);
    return scalar_mat_product(pool, at, eliminate_beside(pool, cube, at, true, &rank));
}
