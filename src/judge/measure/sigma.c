/* Over Q, a positive root of a value's minimal polynomial is a singular value, and the disjoint balls tell
 * which one (lemma:multiplicity). */
#include "judge/measure/sigma.h"

#include "eigen/real_roots.h"
#include "linalg/zmat.h"

enum { MOST_DEGREE = 64 };

/* NULL if it cannot be found. */
static const fmpz_poly_struct *minimal_polynomial(reference_t *reference, slong j) {
    if (!reference->has_spectrum)
        reference->has_spectrum = spectrum_init(&reference->spectrum, reference->step);
    if (!reference->has_spectrum)
        spectrum_clear(&reference->spectrum);
    return reference->has_spectrum ? spectrum_polynomial(&reference->spectrum, j) : NULL;
}

static bool meets_value(const svd_t *svd, const arb_t x, slong j) {
    if (j < 0 || j >= svd->values)
        return false;
    arb_t value;
    arb_init(value);
    svd_get_value(value, svd, j);
    bool meets = arb_overlaps(value, x);
    arb_clear(value);
    return meets;
}

dlce_status sigma_identify(const svd_t *svd, const arb_t x, slong j) {
    if (!meets_value(svd, x, j))
        return DLCE_FALSE;
    bool alone = arb_is_positive(x) && !meets_value(svd, x, j - 1) && !meets_value(svd, x, j + 1);
    return alone ? DLCE_OK : DLCE_UNDECIDED;
}

/* Short integers in the ratios of a row of midpoints, if there are any; else `out` is left zero. */
static void approx_integer_direction(fmpz *out, const svd_t *svd, slong row) {
    fmpz *vector = _fmpz_vec_init(svd->q);
    bmat_add_column(vector, &svd->V, row);
    fmpz_t largest, blur;
    fmpq_t low, high;
    fmpq_mat_t ratios;
    fmpz_mat_t integers;
    fmpz_init(largest);
    fmpz_init(blur);
    fmpq_init(low);
    fmpq_init(high);
    fmpq_mat_init(ratios, 1, svd->q);
    fmpz_mat_init(integers, 1, svd->q);
    _fmpz_vec_height(largest, vector, svd->q);
    fmpz_set_ui(blur, 10);
    fmpz_pow_ui(blur, blur, (ulong)(svd->places - svd->digits + 1));
    bool simple = true;
    for (slong i = 0; i < svd->q && simple; i++) {
        fmpz_sub(fmpq_numref(low), vector + i, blur);
        fmpz_add(fmpq_numref(high), vector + i, blur);
        fmpq_set_fmpz_frac(low, fmpq_numref(low), largest);
        fmpq_set_fmpz_frac(high, fmpq_numref(high), largest);
        fmpq_simplest_between(fmpq_mat_entry(ratios, 0, i), low, high);
        simple = (slong)fmpq_height_bits(fmpq_mat_entry(ratios, 0, i)) < svd->digits * 3 / 2;
    }
    if (simple) {
        fmpq_mat_get_fmpz_mat_matwise(integers, blur, ratios);
        _fmpz_vec_swap(out, fmpz_mat_entry(integers, 0, 0), svd->q);
    }
    _fmpz_vec_clear(vector, svd->q);
    fmpz_clear(largest);
    fmpz_clear(blur);
    fmpq_clear(low);
    fmpq_clear(high);
    fmpq_mat_clear(ratios);
    fmpz_mat_clear(integers);
}

/* Sets `factor` if image = factor * vector, for a vector that is not zero. */
static bool get_factor(fmpq_t factor, const fmpz *image, const fmpz *vector, slong length) {
    slong i = 0;
    while (i < length && fmpz_is_zero(vector + i))
        i++;
    if (i == length)
        return false;
    fmpz *difference = _fmpz_vec_init(length);
    _fmpz_vec_scalar_mul_fmpz(difference, image, length, vector + i);
    _fmpz_vec_scalar_submul_fmpz(difference, vector, length, image + i);
    bool multiple = _fmpz_vec_is_zero(difference, length);
    if (multiple)
        fmpq_set_fmpz_frac(factor, image + i, vector + i);
    _fmpz_vec_clear(difference, length);
    return multiple;
}

/* Minimal polynomials cost q^4. But a rational sigma^2 has a rational eigenvector, which is often short
 * enough to read off the balls, and then two products prove the eigenvalue. Gives one for each value, or
 * zero. */
static fmpq *init_eigenvalues(const step_result_t *step) {
    const svd_t *svd = step->q <= LIMIT_Q && !step->step->field ? step_full_svd(step) : NULL;
    if (!svd)
        return _fmpq_vec_init(step->svd.values);
    fmpz_mat_t vectors, R, Rt, half, images;
    fmpz_t scale;
    fmpz_init(scale);
    fmpz_mat_init(vectors, svd->values, step->q);
    for (slong j = 0, row = 0; j < svd->values; row += svd->multiplicity[j++])
        approx_integer_direction(fmpz_mat_entry(vectors, j, 0), svd, row);
    zmat_init_numerators(R, scale, step_R(step->step));
    fmpz_mul(scale, scale, scale);
    fmpz_mat_init(Rt, step->q, step->q);
    fmpz_mat_transpose(Rt, R);
    zmat_init_product(half, vectors, Rt);
    zmat_init_product(images, half, R);
    fmpq *eigenvalues = _fmpq_vec_init(svd->values);
    for (slong j = 0; j < svd->values; j++)
        if (get_factor(eigenvalues + j, fmpz_mat_entry(images, j, 0), fmpz_mat_entry(vectors, j, 0), step->q))
            fmpq_div_fmpz(eigenvalues + j, eigenvalues + j, scale);
    fmpz_mat_clear(vectors);
    fmpz_mat_clear(R);
    fmpz_mat_clear(Rt);
    fmpz_mat_clear(half);
    fmpz_mat_clear(images);
    fmpz_clear(scale);
    return eigenvalues;
}

/* True proves that x^2 is an eigenvalue of R'R; false proves nothing. */
static bool has_short_proof(reference_t *reference, const qqbar_t x, slong j) {
    if (!reference->eigenvalues)
        reference->eigenvalues = init_eigenvalues(reference->step);
    qqbar_t difference;
    qqbar_init(difference);
    qqbar_sqr(difference, x);
    qqbar_sub_fmpq(difference, difference, reference->eigenvalues + j);
    bool proved = !fmpq_is_zero(reference->eigenvalues + j) && qqbar_is_zero(difference);
    qqbar_clear(difference);
    return proved;
}

void sigma_forget(reference_t *reference) {
    if (reference->has_spectrum)
        spectrum_clear(&reference->spectrum);
    if (reference->eigenvalues)
        _fmpq_vec_clear(reference->eigenvalues, reference->step->svd.values);
    reference->has_spectrum = false;
    reference->eigenvalues = NULL;
}

dlce_status sigma_equals(reference_t *reference, const qqbar_t x, slong j) {
    arb_t ball;
    arb_init(ball);
    qqbar_get_arb(ball, x, reference->prec);
    dlce_status status = sigma_identify(&reference->step->svd, ball, j);
    arb_clear(ball);
    if (status == DLCE_FALSE || (qqbar_degree(x) <= 2 && has_short_proof(reference, x, j)))
        return status;
    const fmpz_poly_struct *polynomial = minimal_polynomial(reference, j);
    if (!polynomial || !fmpz_poly_equal(QQBAR_POLY(x), polynomial))
        return polynomial ? DLCE_FALSE : DLCE_UNDECIDED;
    return reference->step->step->field ? spectrum_root_is_value(reference->step, x, j) : status;
}

bool sigma_get_exact(qqbar_t out, reference_t *reference, slong j) {
    const fmpz_poly_struct *polynomial = minimal_polynomial(reference, j);
    if (!polynomial || fmpz_poly_degree(polynomial) > MOST_DEGREE)
        return false;
    slong count = 0, k = 0;
    qqbar_ptr roots = NULL;
    meter_t meter = meter_unlimited();
    append_real_roots(&roots, &count, polynomial, &meter);
    while (k < count && sigma_equals(reference, roots + k, j) != DLCE_OK)
        k++;
    if (k < count)
        qqbar_set(out, roots + k);
    _qqbar_vec_clear(roots, count);
    return k < count;
}
