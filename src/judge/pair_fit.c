#include "judge/pair_fit.h"

#include "judge/measure/rounding_box.h"

enum { MOST_ITERATIONS = 100 };

static void add_norm(arb_t sum, const arb_mat_t a) {
    arb_t norm;
    arb_init(norm);
    arb_mat_frobenius_norm(norm, a, MAG_BITS);
    arb_add(sum, sum, norm, MAG_BITS);
    arb_get_mid_arb(sum, sum);
    arb_clear(norm);
}

/* a = (scale a + other / scale) / 2 */
static void average(arb_mat_t a, arb_mat_t other, const arb_t scale, slong prec) {
    arb_mat_scalar_mul_arb(a, a, scale, prec);
    arb_mat_scalar_div_arb(other, other, scale, prec);
    arb_mat_add(a, a, other, prec);
    arb_mat_scalar_mul_2exp_si(a, a, -1);
    arb_mat_get_mid(a, a);
}

/* Solves P T + T Q = C by Roberts's iteration, for P and Q with positive eigenvalues. They become 1, and C
 * becomes T. */
static bool approx_solve_sylvester(arb_mat_t P, arb_mat_t Q, arb_mat_t C, slong prec) {
    arb_mat_t P_inverse, Q_inverse, turned;
    arb_t size, scale;
    arb_mat_struct *all[] = {P_inverse, Q_inverse, turned};
    for (slong k = 0; k < COUNT_OF(all); k++)
        arb_mat_init(all[k], arb_mat_nrows(C), arb_mat_nrows(C));
    arb_init(size);
    arb_init(scale);
    bool solved = false;
    for (slong k = 0; k < MOST_ITERATIONS && !solved; k++) {
        if (!arb_mat_approx_inv(P_inverse, P, prec) || !arb_mat_approx_inv(Q_inverse, Q, prec))
            break;
        arb_zero(size);
        arb_zero(scale);
        for (int side = 0; side < 2; side++) {
            add_norm(size, side ? Q : P);
            add_norm(scale, side ? Q_inverse : P_inverse);
        }
        arb_div(scale, scale, size, MAG_BITS);
        arb_sqrt(scale, scale, MAG_BITS);
        arb_get_mid_arb(scale, scale);
        arb_mat_mul(turned, P_inverse, C, prec);
        arb_mat_mul(turned, turned, Q_inverse, prec);
        average(C, turned, scale, prec);
        average(P, P_inverse, scale, prec);
        average(Q, Q_inverse, scale, prec);
        arb_zero(size);
        for (int side = 0; side < 2; side++) {
            arb_mat_one(turned);
            arb_mat_sub(turned, turned, side ? Q : P, prec);
            add_norm(size, turned);
        }
        solved = arf_cmp_2exp_si(arb_midref(size), -MAG_BITS) < 0;
    }
    arb_mat_scalar_mul_2exp_si(C, C, -1);
    for (slong k = 0; k < COUNT_OF(all); k++)
        arb_mat_clear(all[k]);
    arb_clear(size);
    arb_clear(scale);
    return solved;
}

static void init_columns(arb_mat_t out, const fmpq_mat_t a, slong first, slong count, slong prec) {
    arb_mat_init(out, fmpq_mat_nrows(a), count);
    for (slong i = 0; i < fmpq_mat_nrows(a); i++)
        for (slong k = 0; k < count; k++)
            arb_set_fmpq(arb_mat_entry(out, i, k), fmpq_mat_entry(a, i, first + k), prec);
}

/* The normal equations for the basis M or for its dual: sums of M^T M and M^T (given - M), and the squared
 * lengths by which the columns are weighted. */
typedef struct {
    arb_mat_t gram, pull, lengths;
} normal_sums_t;

static void add_columns(normal_sums_t *sums, const fitted_columns_t *columns, slong first, slong count,
                        slong prec) {
    arb_mat_t present, given, gram, pull;
    arb_t size, term;
    arb_init(size);
    arb_init(term);
    init_columns(present, columns->present, first, count, prec);
    init_columns(given, columns->given, first, count, prec);
    arb_mat_sub(given, given, present, prec);
    init_inner_products(gram, present, present, prec);
    init_inner_products(pull, present, given, prec);
    for (slong k = 0; k < count; k++) {
        if (arb_is_zero(arb_mat_entry(sums->lengths, k, k)))
            arb_set(arb_mat_entry(sums->lengths, k, k), arb_mat_entry(gram, k, k));
        arb_div(term, arb_mat_entry(gram, k, k), arb_mat_entry(sums->lengths, k, k), prec);
        arb_add(size, size, term, prec);
    }
    arb_inv(size, size, prec);
    arb_mat_scalar_addmul_arb(sums->gram, gram, size, prec);
    arb_mat_scalar_addmul_arb(sums->pull, pull, size, prec);
    arb_mat_struct *all[] = {present, given, gram, pull};
    for (slong k = 0; k < COUNT_OF(all); k++)
        arb_mat_clear(all[k]);
    arb_clear(size);
    arb_clear(term);
}

/* basis += basis T, rounded. */
static void turn(fmpq_mat_t basis, slong first, const arb_mat_t T, slong prec) {
    arb_mat_t columns, change;
    init_columns(columns, basis, first, arb_mat_nrows(T), prec);
    arb_mat_init(change, arb_mat_nrows(columns), arb_mat_nrows(T));
    arb_mat_mul(change, columns, T, prec);
    arb_mat_add(columns, columns, change, prec / 2);
    for (slong i = 0; i < arb_mat_nrows(columns); i++)
        for (slong k = 0; k < arb_mat_nrows(T); k++)
            arf_get_fmpq(fmpq_mat_entry(basis, i, first + k), arb_midref(arb_mat_entry(columns, i, k)));
    arb_mat_clear(columns);
    arb_mat_clear(change);
}

/* With D and D' the squared lengths, the least squares are at (D' gram) T + T (gram' D) = D' pull - pull'^T
 * D. */
bool approx_pair_step(fmpq_mat_t basis, slong first, slong count, const fitted_columns_t *list, slong length,
                      slong prec) {
    if (count == 0)
        return false;
    normal_sums_t sums[2], *own = sums, *dual = sums + 1;
    arb_mat_struct *all[] = {own->gram, own->pull, own->lengths, dual->gram, dual->pull, dual->lengths};
    for (slong k = 0; k < COUNT_OF(all); k++)
        arb_mat_init(all[k], count, count);
    for (slong k = 0; k < length; k++)
        add_columns(sums + list[k].is_dual, list + k, first, count, prec);
    arb_mat_mul(own->gram, dual->lengths, own->gram, prec);
    arb_mat_mul(dual->gram, dual->gram, own->lengths, prec);
    arb_mat_mul(own->pull, dual->lengths, own->pull, prec);
    arb_mat_transpose(dual->pull, dual->pull);
    arb_mat_mul(dual->pull, dual->pull, own->lengths, prec);
    arb_mat_sub(own->pull, own->pull, dual->pull, prec);
    arb_t size;
    arb_init(size);
    if (approx_solve_sylvester(own->gram, dual->gram, own->pull, prec))
        add_norm(size, own->pull);
    bool moved = arf_is_finite(arb_midref(size)) && arf_cmp_2exp_si(arb_midref(size), -prec / 8) > 0;
    if (moved)
        turn(basis, first, own->pull, prec);
    arb_clear(size);
    for (slong k = 0; k < COUNT_OF(all); k++)
        arb_mat_clear(all[k]);
    return moved;
}
