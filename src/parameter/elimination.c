#include "parameter/elimination.h"

#include <math.h>

void qm_mat_init(qm_mat_t *out, slong rows, slong cols, const ring_t *ring) {
    *out = (qm_mat_t){rows, cols, allocate(rows * cols, sizeof(fraction_t)), ring};
    for (slong k = 0; k < rows * cols; k++)
        fraction_init(out->entries + k, ring);
}

void qm_mat_clear(qm_mat_t *a) {
    for (slong k = 0; k < a->rows * a->cols; k++)
        fraction_clear(a->entries + k);
    flint_free(a->entries);
    *a = (qm_mat_t){0};
}

bool qm_mat_equal(const qm_mat_t *a, const qm_mat_t *b) {
    bool equal = a->rows == b->rows && a->cols == b->cols;
    for (slong k = 0; equal && k < a->rows * a->cols; k++)
        equal = fraction_identical(a->entries + k, b->entries + k);
    return equal;
}

void qm_mat_place(qm_mat_t *out, slong row, slong col, int sign, const function_matrix_t *a) {
    for (const function_entry_t *entry = a->entries; entry < a->entries + a->count; entry++)
        fraction_set(qm_entry(out, row + entry->row, col + entry->col), sign, &entry->value);
}

void qm_mat_place_transpose(qm_mat_t *out, slong row, slong col, int sign, const function_matrix_t *a) {
    for (const function_entry_t *entry = a->entries; entry < a->entries + a->count; entry++)
        fraction_set(qm_entry(out, row + entry->col, col + entry->row), sign, &entry->value);
}

void qm_mat_init_take(qm_mat_t *out, qm_mat_t *a, slong row, slong col, slong rows, slong cols) {
    qm_mat_init(out, rows, cols, a->ring);
    for (slong k = 0; k < rows * cols; k++)
        fraction_swap(out->entries + k, qm_entry(a, row + k / cols, col + k % cols));
}

typedef struct {
    slong row, col;
} pivot_t;

/* The entry of least degree keeps the degrees low, and the list of candidates short. Its row is -1 if all
 * vanish. */
static pivot_t choose_pivot(const qm_mat_t *a, slong first_row, const elimination_t *plan,
                            const locus_t *locus) {
    const slong constant = 2;
    pivot_t best = {-1, -1};
    slong least = WORD_MAX;
    for (slong j = plan->first_col; j < plan->last_col && least > constant; j++)
        for (slong i = first_row; i < a->rows && least > constant; i++)
            if (fraction_length(qm_entry(a, i, j)) < least &&
                !fraction_vanishes(qm_entry(a, i, j), locus->root_of)) {
                least = fraction_length(qm_entry(a, i, j));
                best = (pivot_t){i, j};
            }
    return best;
}

static void record_pivot(const fraction_t *pivot, const locus_t *locus) {
    if (fraction_degree(pivot) > LIMIT_PIVOT_DEGREE)
        meter_foresee(locus->meter, INFINITY);
    if (!locus->pivots || fraction_degree(pivot) == 0)
        return;
    fraction_t numerator;
    fraction_init(&numerator, pivot->ring);
    fraction_numerator(&numerator, pivot);
    polynomials_add(locus->pivots, &numerator);
    fraction_clear(&numerator);
}

static void divide_row(qm_mat_t *a, pivot_t pivot, slong first_col, const locus_t *locus) {
    fraction_t inverse, old;
    fraction_init(&inverse, a->ring);
    fraction_init(&old, a->ring);
    fraction_invert(&inverse, qm_entry(a, pivot.row, pivot.col));
    for (slong j = first_col; j < a->cols; j++) {
        fraction_set_si(&old, 0);
        fraction_swap(&old, qm_entry(a, pivot.row, j));
        fraction_addmul(qm_entry(a, pivot.row, j), &old, &inverse, locus->meter);
    }
    fraction_clear(&inverse);
    fraction_clear(&old);
}

/* The pivot is 1. */
static void clear_entry(qm_mat_t *a, slong row, pivot_t pivot, slong first_col, const locus_t *locus) {
    fraction_t factor;
    fraction_init(&factor, a->ring);
    fraction_swap(&factor, qm_entry(a, row, pivot.col));
    fraction_set(&factor, -1, &factor);
    for (slong j = first_col; j < a->cols; j++)
        if (j != pivot.col)
            fraction_addmul(qm_entry(a, row, j), &factor, qm_entry(a, pivot.row, j), locus->meter);
    fraction_clear(&factor);
}

slong qm_mat_eliminate(qm_mat_t *a, const elimination_t *plan, const locus_t *locus) {
    slong next = plan->first_row;
    meter_work(locus->meter, 100. * (double)(a->rows * a->cols));
    for (pivot_t pivot; meter_holds(locus->meter) && (pivot = choose_pivot(a, next, plan, locus)).row >= 0;
         next++) {
        for (slong j = plan->first_col; j < a->cols; j++)
            fraction_swap(qm_entry(a, next, j), qm_entry(a, pivot.row, j));
        pivot.row = next;
        if (plan->pivot_cols)
            plan->pivot_cols[next - plan->first_row] = pivot.col;
        record_pivot(qm_entry(a, next, pivot.col), locus);
        divide_row(a, pivot, plan->first_col, locus);
        for (slong i = plan->clearing == CLEAR_ALL ? plan->first_row : next; i < a->rows; i++)
            if (i != next && !fraction_is_zero(qm_entry(a, i, pivot.col)))
                clear_entry(a, i, pivot, plan->first_col, locus);
    }
    return next - plan->first_row;
}
