#include "linalg/terms.h"

#include "linalg/qmat.h"

fmpq_mat_struct *pool_add(pool_t *pool) {
    pool->terms = grow(pool->terms, pool->count, sizeof(fmpq_mat_struct *));
    return pool->terms[pool->count++] = allocate(1, sizeof(fmpq_mat_struct));
}

void pool_clear(pool_t *pool) {
    for (slong k = 0; k < pool->count; k++)
        qmat_free(pool->terms[k]);
    flint_free(pool->terms);
    *pool = (pool_t){.field = pool->field};
}

void pool_finish(fmpq_mat_t out, pool_t *pool, term_t term) {
    if (pool->count > 0 && term == pool->terms[pool->count - 1]) {
        fmpq_mat_init(out, 0, 0);
        fmpq_mat_swap(out, pool->terms[pool->count - 1]);
    } else {
        qmat_init_block(out, term, 0, 0, fmpq_mat_nrows(term), fmpq_mat_ncols(term));
    }
    pool_clear(pool);
}

static fmpq_mat_struct *add_zero(pool_t *pool, slong rows, slong cols) {
    fmpq_mat_struct *out = pool_add(pool);
    fmpq_mat_init(out, rows, cols);
    return out;
}

term_t term_zero(pool_t *pool, slong rows, slong cols) {
    return add_zero(pool, rows * field_degree(pool->field), cols * field_degree(pool->field));
}

term_t term_identity(pool_t *pool, slong n) {
    fmpq_mat_struct *out = pool_add(pool);
    qmat_init_identity(out, n * field_degree(pool->field));
    return out;
}

term_t term_minus(pool_t *pool, term_t a) {
    fmpq_mat_struct *out = add_zero(pool, fmpq_mat_nrows(a), fmpq_mat_ncols(a));
    fmpq_mat_neg(out, a);
    return out;
}

term_t term_transpose(pool_t *pool, term_t a) {
    fmpq_mat_struct *out = pool_add(pool);
    surd_mat_init_transpose(out, pool->field, a);
    return out;
}

term_t term_sum(pool_t *pool, term_t a, term_t b) {
    fmpq_mat_struct *out = add_zero(pool, fmpq_mat_nrows(a), fmpq_mat_ncols(a));
    fmpq_mat_add(out, a, b);
    return out;
}

term_t term_difference(pool_t *pool, term_t a, term_t b) {
    fmpq_mat_struct *out = add_zero(pool, fmpq_mat_nrows(a), fmpq_mat_ncols(a));
    fmpq_mat_sub(out, a, b);
    return out;
}

term_t term_product(pool_t *pool, term_t a, term_t b) {
    fmpq_mat_struct *out = pool_add(pool);
    qmat_init_product(out, a, b);
    return out;
}

term_t term_block(pool_t *pool, term_t a, slong row, slong col, slong rows, slong cols) {
    fmpq_mat_struct *out = pool_add(pool);
    slong d = field_degree(pool->field);
    qmat_init_block(out, a, row * d, col * d, rows * d, cols * d);
    return out;
}

/* a in the first corner and b in the last. */
static term_t join(pool_t *pool, term_t a, term_t b, slong rows, slong cols) {
    fmpq_mat_struct *out = add_zero(pool, rows, cols);
    qmat_place(out, 0, 0, 1, a);
    qmat_place(out, rows - fmpq_mat_nrows(b), cols - fmpq_mat_ncols(b), 1, b);
    return out;
}

term_t term_beside(pool_t *pool, term_t a, term_t b) {
    return join(pool, a, b, fmpq_mat_nrows(a), fmpq_mat_ncols(a) + fmpq_mat_ncols(b));
}

term_t term_above(pool_t *pool, term_t a, term_t b) {
    return join(pool, a, b, fmpq_mat_nrows(a) + fmpq_mat_nrows(b), fmpq_mat_ncols(a));
}
