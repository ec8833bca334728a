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

void term_assign(fmpq_mat_t out, term_t term) {
    fmpq_mat_t copy;
    fmpq_mat_init_set(copy, term);
    fmpq_mat_swap(out, copy);
    fmpq_mat_clear(copy);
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

term_t term_solve(pool_t *pool, term_t a, term_t b) {
    fmpq_mat_struct *out = pool_add(pool);
    qmat_init_solve(out, a, b);
    return out;
}

term_t term_kernel(pool_t *pool, term_t a) {
    fmpq_mat_struct *out = pool_add(pool);
    surd_mat_init_kernel(out, pool->field, a);
    return out;
}

term_t term_left_inverse(pool_t *pool, term_t a) {
    term_t transpose = term_transpose(pool, a);
    return term_solve(pool, term_product(pool, transpose, a), transpose);
}

term_t term_extension(pool_t *pool, term_t known, term_t candidates) {
    slong skipped = fmpq_mat_ncols(known), *pivots = allocate(fmpq_mat_nrows(known), sizeof(slong)),
          first = 0;
    term_t both = term_beside(pool, known, candidates);
    slong rank = qmat_init_rref(pool_add(pool), pivots, both);
    while (first < rank && pivots[first] < skipped)
        first++;
    fmpq_mat_struct *choice = add_zero(pool, fmpq_mat_ncols(candidates), rank - first);
    for (slong k = first; k < rank; k++)
        fmpq_one(fmpq_mat_entry(choice, pivots[k] - skipped, k - first));
    flint_free(pivots);
    return choice;
}

term_t term_chosen(pool_t *pool, term_t a, term_t choice) {
    fmpq_mat_struct *out = add_zero(pool, fmpq_mat_nrows(a), fmpq_mat_ncols(choice));
    for (slong j = 0, column = 0; j < fmpq_mat_ncols(choice); j++) {
        while (fmpq_is_zero(fmpq_mat_entry(choice, column, j)))
            column++;
        for (slong i = 0; i < fmpq_mat_nrows(a); i++)
            fmpq_set(fmpq_mat_entry(out, i, j), fmpq_mat_entry(a, i, column));
    }
    return out;
}
