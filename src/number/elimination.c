#include "number/elimination.h"

/* Short pivots of low degree keep the entries so. A number is as good as any. Gives -1 if all vanish. */
static slong choose_pivot(const scalar_mat_t *a, slong first_row, slong last_row, const elimination_t *plan) {
    const slong of_number = 2;
    slong best = -1, least = WORD_MAX;
    for (slong j = plan->first_col; j < plan->last_col && least > of_number; j++)
        for (slong k = first_row * a->cols + j; k < last_row * a->cols && least > of_number; k += a->cols) {
            const scalar_t *x = a->entries + k;
            slong weight = scalar_is_zero(x) ? WORD_MAX : scalar_weight(x);
            if (weight < least && !(plan->vanishes && plan->vanishes(plan->context, x))) {
                least = weight;
                best = k;
            }
        }
    return best;
}

static slong next_pivot(const scalar_mat_t *a, slong first_row, const elimination_t *plan) {
    if (!plan->in_order)
        return choose_pivot(a, first_row, a->rows, plan);
    slong pivot = -1;
    for (slong i = first_row; i < a->rows && pivot < 0; i++)
        pivot = choose_pivot(a, i, i + 1, plan);
    return pivot;
}

/* out += factor row. */
static void add_row(scalar_t *out, const scalar_t *factor, const scalar_t *row, slong cols,
                    const elimination_t *plan, meter_t *meter) {
    for (slong j = plan->first_col; j < cols && meter_holds(meter); j++)
        if (scalar_is_zero(row + j))
            continue;
        else if (plan->addmul)
            plan->addmul(plan->context, out + j, factor, row + j);
        else
            scalar_addmul(out + j, factor, row + j, meter);
}

/* While a pivot's row is used, the pivot itself is taken out of it. */
slong scalar_mat_eliminate(scalar_mat_t *a, const elimination_t *plan, meter_t *meter) {
    scalar_t *taken = scalar_vec_init(a->cols + 2), *pivot = taken + a->cols, *factor = pivot + 1;
    slong next = plan->first_row;
    for (slong k; meter_holds(meter) && (k = next_pivot(a, next, plan)) >= 0; next++) {
        scalar_t *row = scalar_mat_entry(a, next, 0), *found = a->entries + k - k % a->cols;
        slong col = k % a->cols;
        if (plan->pivot_cols)
            plan->pivot_cols[next - plan->first_row] = col;
        scalar_set_si(pivot, 0);
        scalar_swap(pivot, found + col);
        for (slong j = plan->first_col; j < a->cols; j++) {
            scalar_set_si(taken + j, 0);
            scalar_swap(taken + j, found + j);
            scalar_swap(found + j, row + j);
        }
        if (plan->invert)
            plan->invert(plan->context, factor, pivot);
        else
            scalar_div(factor, SCALAR_OF((&(fmpq){1, 1})), pivot);
        add_row(row, factor, taken, a->cols, plan, meter);
        for (slong i = plan->only_below ? next : plan->first_row; i < a->rows; i++) {
            scalar_t *other = scalar_mat_entry(a, i, 0);
            if (scalar_is_zero(other + col))
                continue;
            scalar_neg(factor, other + col);
            scalar_set_si(other + col, 0);
            add_row(other, factor, row, a->cols, plan, meter);
        }
        scalar_set_si(row + col, 1);
    }
    scalar_vec_clear(taken, a->cols + 2);
    return next - plan->first_row;
}

/* Eliminates in [a b]. Of b, it gives the rows without a pivot, or else a solution of a x = b. */
static scalar_mat_t *eliminate_beside(scalar_pool_t *pool, const scalar_mat_t *a, const scalar_mat_t *b,
                                      bool solves, slong *rank, elimination_t plan) {
    scalar_mat_t *both = scalar_mat_beside(pool, a, b);
    slong *pivots = plan.pivot_cols = allocate(a->rows, sizeof(slong));
    plan.last_col = a->cols;
    plan.only_below = !solves;
    *rank = scalar_mat_eliminate(both, &plan, &pool->meter);
    scalar_mat_t *out = scalar_mat_zero(pool, solves ? a->cols : a->rows - *rank, b->cols);
    for (slong i = solves ? 0 : *rank; i < (solves ? *rank : a->rows); i++)
        for (slong j = 0; j < b->cols; j++)
            scalar_swap(scalar_mat_entry(out, solves ? pivots[i] : i - *rank, j),
                        scalar_mat_entry(both, i, a->cols + j));
    flint_free(pivots);
    return out;
}

scalar_mat_t *scalar_mat_inner_inverse(slong *rank, scalar_pool_t *pool, const scalar_mat_t *a,
                                       elimination_t plan) {
    return eliminate_beside(pool, a, scalar_mat_identity(pool, a->rows), true, rank, plan);
}

scalar_mat_t *scalar_mat_cokernel(scalar_pool_t *pool, const scalar_mat_t *a) {
    slong rank;
    return eliminate_beside(pool, a, scalar_mat_identity(pool, a->rows), false, &rank, (elimination_t){0});
}

/* Unless a is regular, it is aᵀZ for any Z with aᵀaaᵀZ = aᵀ, by lemma:pinv. */
scalar_mat_t *scalar_mat_pinv(scalar_pool_t *pool, const scalar_mat_t *a) {
    slong rank;
    scalar_mat_t *inverse = scalar_mat_inner_inverse(&rank, pool, a, (elimination_t){0});
    if (rank == a->rows)
        return inverse;
    const scalar_mat_t *at = scalar_mat_transpose(pool, a);
    const scalar_mat_t *cube = scalar_mat_product(pool, scalar_mat_product(pool, at, a), at);
    return scalar_mat_product(pool, at, eliminate_beside(pool, cube, at, true, &rank, (elimination_t){0}));
}
