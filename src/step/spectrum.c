/* With d the common denominator of R, the numbers (d sigma)^2 are the eigenvalues of the integer matrix
 * G = d^2 R^T R. */
#include "step/spectrum.h"

#include "linalg/terms.h"
#include "linalg/zmat.h"

/* d R in its natural shape, transposed if that makes it tall: G is then no larger than it must be. */
static void init_cleared(fmpz_mat_t integers, fmpz_t denominator, const step_result_t *step) {
    fmpq_mat_t dense;
    step_init_tall_R(dense, step->step);
    fmpz_init(denominator);
    zmat_init_numerators(integers, denominator, dense);
    fmpq_mat_clear(dense);
}

slong spectrum_entry_bits(const step_result_t *step) {
    fmpz_mat_t integers;
    fmpz_t denominator;
    init_cleared(integers, denominator, step);
    slong bits = fmpz_mat_max_bits(integers);
    bits = FLINT_MAX(FLINT_ABS(bits), (slong)fmpz_bits(denominator));
    fmpz_mat_clear(integers);
    fmpz_clear(denominator);
    return bits;
}

/* A rational eigenvalue of an integer matrix is an integer. */
static bool balls_hold_integers(const svd_t *svd, const fmpz_t denominator) {
    arb_t x;
    arb_init(x);
    bool all = true;
    for (slong j = 0; all && j < svd->values; j++) {
        svd_get_value(x, svd, j);
        arb_mul_fmpz(x, x, denominator, svd_precision(svd));
        arb_sqr(x, x, svd_precision(svd));
        all = arb_contains_int(x);
    }
    arb_clear(x);
    return all;
}

/* For a matrix of doubles d is so large that every ball holds integers. But if the eigenvalues are integers,
 * the characteristic polynomial has only linear factors modulo a prime, so it divides (x^p - x)^q. */
static bool splits_modulo_prime(const fmpz_mat_t integers) {
    const ulong prime = 1000003;
    slong rows = fmpz_mat_nrows(integers), q = fmpz_mat_ncols(integers);
    nmod_mat_t a, transpose, gram;
    nmod_mat_init(a, rows, q, prime);
    nmod_mat_init(transpose, q, rows, prime);
    nmod_mat_init(gram, q, q, prime);
    fmpz_mat_get_nmod_mat(a, integers);
    nmod_mat_transpose(transpose, a);
    nmod_mat_mul(gram, transpose, a);

    nmod_poly_t characteristic, x, power;
    nmod_poly_init(characteristic, prime);
    nmod_poly_init(x, prime);
    nmod_poly_init(power, prime);
    nmod_mat_charpoly(characteristic, gram);
    nmod_poly_set_coeff_ui(x, 1, 1);
    nmod_poly_rem(x, x, characteristic);
    nmod_poly_powmod_ui_binexp(power, x, prime, characteristic);
    nmod_poly_sub(x, power, x);
    nmod_poly_powmod_ui_binexp(power, x, q, characteristic);
    bool splits = nmod_poly_is_zero(power);

    nmod_poly_clear(characteristic);
    nmod_poly_clear(x);
    nmod_poly_clear(power);
    nmod_mat_clear(a);
    nmod_mat_clear(transpose);
    nmod_mat_clear(gram);
    return splits;
}

bool spectrum_may_be_rational(const step_result_t *step) {
    fmpz_mat_t integers;
    fmpz_t denominator;
    init_cleared(integers, denominator, step);
    bool may = step->svd.values <= 1 ||
               (balls_hold_integers(&step->svd, denominator) && splits_modulo_prime(integers));
    fmpz_mat_clear(integers);
    fmpz_clear(denominator);
    return may;
}

/* A polynomial whose roots are the non-zero eigenvalues of G, and with square roots those of its conjugates.
 * The SVD's proof may have left one. */
static void init_eigenvalue_polynomial(fmpz_poly_t f, const step_result_t *step, const fmpz_mat_t integers) {
    fmpz_poly_init(f);
    if (!fmpz_poly_is_zero(step->svd.polynomial)) {
        fmpz_poly_set(f, step->svd.polynomial);
        return;
    }
    pool_t pool = {.field = step->step->field}, *p = &pool;
    fmpq_mat_struct *a = pool_add(p);
    fmpz_mat_t gram;
    fmpq_mat_init(a, fmpz_mat_nrows(integers), fmpz_mat_ncols(integers));
    fmpq_mat_set_fmpz_mat(a, integers);
    fmpz_mat_init(gram, fmpz_mat_ncols(integers), fmpz_mat_ncols(integers));
    fmpq_mat_get_fmpz_mat(gram, term_product(p, term_transpose(p, a), a));
    fmpz_mat_charpoly(f, gram);
    fmpz_poly_shift_right(f, f, fmpz_mat_ncols(integers) - step->rank * field_degree(step->step->field));
    pool_clear(p);
    fmpz_mat_clear(gram);
}

/* Adds the irreducible factors of g(d^2 x^2): itself, or h(x) and h(-x). */
static void add_factors_in_sigma(fmpz_poly_factor_t out, const fmpz_poly_t g, const fmpz_t denominator) {
    fmpz_poly_t square, composed;
    fmpz_poly_factor_t factors;
    fmpz_poly_init(square);
    fmpz_poly_init(composed);
    fmpz_poly_factor_init(factors);
    fmpz_poly_set_coeff_fmpz(square, 1, denominator);
    fmpz_poly_sqr(square, square);
    fmpz_poly_compose(composed, g, square);
    fmpz_poly_factor(factors, composed);
    for (slong k = 0; k < factors->num; k++) {
        fmpz_poly_primitive_part(composed, factors->p + k);
        fmpz_poly_factor_insert(out, composed, 1);
    }
    fmpz_poly_clear(square);
    fmpz_poly_clear(composed);
    fmpz_poly_factor_clear(factors);
}

/* An irreducible f of degree 2 or more has no rational root, so some precision shows its sign. */
static int sign_at(const fmpz_poly_t f, const fmpq_t x) {
    if (fmpz_poly_degree(f) == 1) {
        fmpq_t exact;
        fmpq_init(exact);
        fmpz_poly_evaluate_fmpq(exact, f, x);
        int sign = fmpq_sgn(exact);
        fmpq_clear(exact);
        return sign;
    }
    arb_t point, value;
    arb_init(point);
    arb_init(value);
    for (slong precision = 256; arb_contains_zero(value); precision *= 2) {
        arb_set_fmpq(point, x, precision);
        arb_fmpz_poly_evaluate_arb(value, f, point, precision);
    }
    int sign = arb_is_positive(value) ? 1 : -1;
    arb_clear(point);
    arb_clear(value);
    return sign;
}

/* Every positive root of a factor is a singular value, and the interval holds just one (lemma:multiplicity).
 * So exactly one factor has a root there, and that root is simple: the sign changes. */
static slong find_factor(const fmpz_poly_factor_t factors, const svd_t *svd, slong j) {
    fmpq_t low, high;
    fmpq_init(low);
    fmpq_init(high);
    svd_get_end(low, svd, j, -1);
    svd_get_end(high, svd, j, 1);
    slong k = 0;
    while (k < factors->num - 1 && sign_at(factors->p + k, low) * sign_at(factors->p + k, high) > 0)
        k++;
    fmpq_clear(low);
    fmpq_clear(high);
    return k;
}

static bool may_vanish(const fmpz_poly_t f, const arb_t x, slong precision) {
    arb_t value;
    arb_init(value);
    arb_fmpz_poly_evaluate_arb(value, f, x, precision);
    bool may = arb_contains_zero(value);
    arb_clear(value);
    return may;
}

/* The one factor that may vanish on the ball of value j, or -1 if there are several. */
static slong find_only_factor(const fmpz_poly_factor_t factors, const svd_t *svd, slong j) {
    arb_t value;
    arb_init(value);
    svd_get_value(value, svd, j);
    slong found = -1, count = 0;
    for (slong k = 0; k < factors->num; k++)
        if (may_vanish(factors->p + k, value, 2 * svd_precision(svd))) {
            found = k;
            count++;
        }
    arb_clear(value);
    return count == 1 ? found : -1;
}

/* Replaces the SVD, which starts as the step's own, by one with twice the digits. False past the limit. */
static bool sharpen(const svd_t **svd, step_result_t *sharper, const step_result_t *step) {
    slong digits = 2 * FLINT_MAX(sharper->digits, step->digits);
    step_result_clear(sharper);
    *sharper = (step_result_t){0};
    *svd = &sharper->svd;
    return digits <= LIMIT_DIGITS &&
           step_result_init_prove(sharper, step->step, digits, SVD_VALUES, NULL) == DLCE_OK;
}

/* A singular value of a conjugate matrix may lie in the same interval, until that is narrow enough. */
static bool find_factors_among_conjugates(spectrum_t *spectrum, const step_result_t *step) {
    step_result_t sharper = {0};
    const svd_t *svd = &step->svd;
    bool found = true;
    for (slong j = 0; j < step->svd.values; j++)
        while (found && (spectrum->of_value[j] = find_only_factor(spectrum->polynomials, svd, j)) < 0)
            found = sharpen(&svd, &sharper, step);
    step_result_clear(&sharper);
    return found;
}

/* Where its derivative keeps its sign, a polynomial has one root at most. */
dlce_status spectrum_root_is_value(const step_result_t *step, const qqbar_t x, slong j) {
    step_result_t sharper = {0};
    const svd_t *svd = &step->svd;
    dlce_status status = DLCE_UNDECIDED;
    fmpz_poly_t derivative;
    arb_t root, value;
    fmpz_poly_init(derivative);
    arb_init(root);
    arb_init(value);
    fmpz_poly_derivative(derivative, QQBAR_POLY(x));
    do {
        slong precision = 2 * svd_precision(svd);
        qqbar_get_arb(root, x, precision);
        svd_get_value(value, svd, j);
        if (!arb_overlaps(root, value))
            status = DLCE_FALSE;
        arb_union(value, value, root, precision);
        if (status != DLCE_FALSE && !may_vanish(derivative, value, precision))
            status = DLCE_OK;
    } while (status == DLCE_UNDECIDED && sharpen(&svd, &sharper, step));
    step_result_clear(&sharper);
    fmpz_poly_clear(derivative);
    arb_clear(root);
    arb_clear(value);
    return status;
}

bool spectrum_init(spectrum_t *spectrum, const step_result_t *step) {
    fmpz_poly_factor_init(spectrum->polynomials);
    spectrum->of_value = allocate(step->svd.values, sizeof(slong));
    if (step->svd.values == 0)
        return true;
    fmpz_mat_t integers;
    fmpz_t denominator;
    fmpz_poly_t f;
    fmpz_poly_factor_t factors;
    init_cleared(integers, denominator, step);
    init_eigenvalue_polynomial(f, step, integers);
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, f);
    for (slong k = 0; k < factors->num; k++)
        add_factors_in_sigma(spectrum->polynomials, factors->p + k, denominator);
    bool found = !step->step->field || find_factors_among_conjugates(spectrum, step);
    for (slong j = 0; !step->step->field && j < step->svd.values; j++)
        spectrum->of_value[j] = find_factor(spectrum->polynomials, &step->svd, j);
    fmpz_poly_factor_clear(factors);
    fmpz_poly_clear(f);
    fmpz_mat_clear(integers);
    fmpz_clear(denominator);
    return found;
}

void spectrum_clear(spectrum_t *spectrum) {
    fmpz_poly_factor_clear(spectrum->polynomials);
    flint_free(spectrum->of_value);
}

bool root_has_rational_square(fmpq_t out, const fmpz_poly_t f) {
    slong degree = fmpz_poly_degree(f);
    if (degree > 2 || (degree == 2 && !fmpz_is_zero(f->coeffs + 1)))
        return false;
    fmpq_set_fmpz_frac(out, f->coeffs, f->coeffs + degree);
    fmpq_neg(out, out);
    if (degree == 1)
        fmpq_mul(out, out, out);
    return true;
}
