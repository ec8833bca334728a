#include "parameter/elimination.h"

#include <math.h>

void qm_mat_init(qm_mat_t *out, slong rows, slong cols) {
    *out = (qm_mat_t){rows, cols, allocate(rows * cols, sizeof(fmpz_poly_q_struct))};
    for (slong k = 0; k < rows * cols; k++)
        fmpz_poly_q_init(out->entries + k);
}

void qm_mat_clear(qm_mat_t *a) {
    for (slong k = 0; k < a->rows * a->cols; k++)
        fmpz_poly_q_clear(a->entries + k);
    flint_free(a->entries);
    *a = (qm_mat_t){0};
}

bool qm_mat_equal(const qm_mat_t *a, const qm_mat_t *b) {
    bool equal = a->rows == b->rows && a->cols == b->cols;
    for (slong k = 0; equal && k < a->rows * a->cols; k++)
        equal = fmpz_poly_q_equal(a->entries + k, b->entries + k);
    return equal;
}

void qm_mat_place(qm_mat_t *out, slong row, slong col, int sign, const function_matrix_t *a) {
    for (const function_entry_t *entry = a->entries; entry < a->entries + a->count; entry++)
        (sign > 0 ? fmpz_poly_q_set : fmpz_poly_q_neg)(qm_entry(out, row + entry->row, col + entry->col),
                                                       entry->value);
}

void qm_mat_place_transpose(qm_mat_t *out, slong row, slong col, int sign, const function_matrix_t *a) {
    for (const function_entry_t *entry = a->entries; entry < a->entries + a->count; entry++)
        (sign > 0 ? fmpz_poly_q_set : fmpz_poly_q_neg)(qm_entry(out, row + entry->col, col + entry->row),
                                                       entry->value);
}

void qm_mat_init_take(qm_mat_t *out, qm_mat_t *a, slong row, slong col, slong rows, slong cols) {
    qm_mat_init(out, rows, cols);
    for (slong k = 0; k < rows * cols; k++)
        fmpz_poly_q_swap(out->entries + k, qm_entry(a, row + k / cols, col + k % cols));
}

static slong length_of(const fmpz_poly_q_t x) {
    return fmpz_poly_length(x->num) + fmpz_poly_length(x->den);
}

static slong bits_of(const fmpz_poly_q_t x) {
    return FLINT_MAX(FLINT_ABS(fmpz_poly_max_bits(x->num)), FLINT_ABS(fmpz_poly_max_bits(x->den)));
}

/* The gcds cost most, and their time grows about as this power of the length. */
static void charge(meter_t *meter, const fmpz_poly_q_t x) {
    double words = (double)length_of(x) * (1 + (double)bits_of(x) / FLINT_BITS);
    meter_work(meter, 150 * words + 8 * words * sqrt(words));
}

/* out += x. In an elimination the denominator of `out` mostly divides that of x, which saves a gcd. */
static void add(fmpz_poly_q_t out, const fmpz_poly_q_t x) {
    fmpz_poly_t part;
    fmpz_poly_init(part);
    if (fmpz_poly_degree(out->den) > 0 && fmpz_poly_divides(part, x->den, out->den)) {
        fmpz_poly_mul(out->num, out->num, part);
        fmpz_poly_add(out->num, out->num, x->num);
        fmpz_poly_q_canonicalise(out);
        if (!fmpz_poly_q_is_zero(out))
            fmpz_poly_mul(out->den, out->den, part);
    } else {
        fmpz_poly_q_add(out, out, x);
    }
    fmpz_poly_clear(part);
}

void qm_addmul(fmpz_poly_q_t out, const fmpz_poly_q_t a, const fmpz_poly_q_t b, const locus_t *locus) {
    if (fmpz_poly_q_is_zero(a) || fmpz_poly_q_is_zero(b) || !meter_holds(locus->meter))
        return;
    fmpz_poly_q_t product;
    fmpz_poly_q_init(product);
    fmpz_poly_q_mul(product, a, b);
    add(out, product);
    charge(locus->meter, product);
    fmpz_poly_q_clear(product);
}

bool polynomial_vanishes(const fmpz_poly_t x, const locus_t *locus) {
    if (fmpz_poly_is_zero(x) || !locus->root_of || fmpz_poly_degree(x) < fmpz_poly_degree(locus->root_of))
        return fmpz_poly_is_zero(x);
    fmpz_poly_t quotient;
    fmpz_poly_init(quotient);
    bool divides = fmpz_poly_divides(quotient, x, locus->root_of);
    fmpz_poly_clear(quotient);
    return divides;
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
            if (length_of(qm_entry(a, i, j)) < least && !polynomial_vanishes(qm_entry(a, i, j)->num, locus)) {
                least = length_of(qm_entry(a, i, j));
                best = (pivot_t){i, j};
            }
    return best;
}

static void record_pivot(const fmpz_poly_q_t pivot, const locus_t *locus) {
    if (fmpz_poly_degree(pivot->num) > LIMIT_PIVOT_DEGREE)
        meter_foresee(locus->meter, INFINITY);
    if (!locus->pivots || fmpz_poly_degree(pivot->num) == 0)
        return;
    fmpz_poly_t primitive;
    fmpz_poly_init(primitive);
    fmpz_poly_primitive_part(primitive, pivot->num);
    fmpz_poly_factor_insert(locus->pivots, primitive, 1);
    fmpz_poly_clear(primitive);
}

static void divide_row(qm_mat_t *a, pivot_t pivot, slong first_col, const locus_t *locus) {
    fmpz_poly_q_t inverse, old;
    fmpz_poly_q_init(inverse);
    fmpz_poly_q_init(old);
    fmpz_poly_q_inv(inverse, qm_entry(a, pivot.row, pivot.col));
    for (slong j = first_col; j < a->cols; j++) {
        fmpz_poly_q_zero(old);
        fmpz_poly_q_swap(old, qm_entry(a, pivot.row, j));
        qm_addmul(qm_entry(a, pivot.row, j), old, inverse, locus);
    }
    fmpz_poly_q_clear(inverse);
    fmpz_poly_q_clear(old);
}

/* The pivot is 1. */
static void clear_entry(qm_mat_t *a, slong row, pivot_t pivot, slong first_col, const locus_t *locus) {
    fmpz_poly_q_t factor;
    fmpz_poly_q_init(factor);
    fmpz_poly_q_swap(factor, qm_entry(a, row, pivot.col));
    fmpz_poly_q_neg(factor, factor);
    for (slong j = first_col; j < a->cols; j++)
        if (j != pivot.col)
            qm_addmul(qm_entry(a, row, j), factor, qm_entry(a, pivot.row, j), locus);
    fmpz_poly_q_clear(factor);
}

slong qm_mat_eliminate(qm_mat_t *a, const elimination_t *plan, const locus_t *locus) {
    slong next = plan->first_row;
    meter_work(locus->meter, 100. * (double)(a->rows * a->cols));
    for (pivot_t pivot; meter_holds(locus->meter) && (pivot = choose_pivot(a, next, plan, locus)).row >= 0;
         next++) {
        for (slong j = plan->first_col; j < a->cols; j++)
            fmpz_poly_q_swap(qm_entry(a, next, j), qm_entry(a, pivot.row, j));
        pivot.row = next;
        if (plan->pivot_cols)
            plan->pivot_cols[next - plan->first_row] = pivot.col;
        record_pivot(qm_entry(a, next, pivot.col), locus);
        divide_row(a, pivot, plan->first_col, locus);
        for (slong i = plan->clearing == CLEAR_ALL ? plan->first_row : next; i < a->rows; i++)
            if (i != next && !fmpz_poly_q_is_zero(qm_entry(a, i, pivot.col)))
                clear_entry(a, i, pivot, plan->first_col, locus);
    }
    return next - plan->first_row;
}
