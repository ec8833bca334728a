/* Raises the precision until a candidate passes svd_verify. Sizes here are base-2 logarithms in doubles: they
 * steer the search, and a wrong one costs another try. */
#include "base/blas.h"
#include "svd/candidate.h"
#include "svd/polynomial.h"
#include "svd/verify.h"

#include <math.h>

#define BITS_PER_DIGIT 3.3219280948873624

/* Failures that no lack of precision explains, after which the answer is "undecided". */
enum { MOST_SURPRISES = 6, SPARE_BITS = 16 };

typedef struct {
    svd_t *svd;
    fmpz_mat_t a; /* R times the denominator */
    fmpz_t denominator;
    blocks_t blocks;
    slong digits, precision;
    double log_weight, log_denominator, log_q;
    slong distinct_values; /* found modulo a prime, or 0 until needed */
    int surprises;
} search_t;

static double log_integer(const fmpz_t x) {
    return fmpz_dlog(x) / M_LN2;
}

static double log_float(const arf_t x) {
    arf_t mantissa;
    arf_init(mantissa);
    slong exponent = arf_abs_bound_lt_2exp_si(x);
    arf_mul_2exp_si(mantissa, x, -exponent);
    double result = (double)exponent + log2(arf_get_d(mantissa, ARF_RND_NEAR));
    arf_clear(mantissa);
    return result;
}

static slong digits_for(double bits) {
    return (slong)ceil(bits / BITS_PER_DIGIT);
}

static double log_sigma(const search_t *search, const candidate_t *candidate, slong j) {
    return log_float(candidate->squares + j) / 2 - search->log_denominator;
}

/* The least distance between two singular values, or from one to zero. */
static double log_gap(const search_t *search, const candidate_t *candidate) {
    double least = log_sigma(search, candidate, candidate->values - 1);
    arf_t gap;
    arf_init(gap);
    for (slong j = 0; j + 1 < candidate->values; j++) {
        /* s - t > (s^2 - t^2) / 2s */
        arf_sub(gap, candidate->squares + j, candidate->squares + j + 1, MAG_BITS, ARF_RND_DOWN);
        least =
            fmin(least, log_float(gap) - 2 * search->log_denominator - log_sigma(search, candidate, j) - 1);
    }
    arf_clear(gap);
    return least;
}

/* lemma:derived: F, Wdot and Wddot multiply the radii by at most a quarter of this. The rest is for rounding.
 */
static double log_amplification(const search_t *search, double largest, double smallest) {
    return fmax(largest, search->log_weight + fmax(0, -smallest)) + 3;
}

/* Sets the radii and the decimal places, and returns the precision that the candidate needs to meet them. */
static slong plan(search_t *search, const candidate_t *candidate) {
    svd_t *svd = search->svd;
    bool zero = candidate->values == 0;
    double largest = zero ? 0 : log_sigma(search, candidate, 0);
    double smallest = zero ? 0 : log_sigma(search, candidate, candidate->values - 1);
    double gap = zero ? 0 : log_gap(search, candidate);

    svd->digits = FLINT_MAX(search->digits + digits_for(log_amplification(search, largest, smallest)),
                            digits_for(search->log_q + 1));
    /* A value's radius is also relative to it, and leaves its interval well apart from the next. */
    svd->sigma_digits = FLINT_MAX(svd->digits + digits_for(fmax(0, 1 - smallest)), digits_for(10 - gap));

    /* Rounding q^2 entries, and a value in q of them, must leave most of the residual that is allowed. */
    double residual =
        fmin(-BITS_PER_DIGIT * (double)svd->sigma_digits, gap - BITS_PER_DIGIT * (double)svd->digits - 1);
    double rounding = search->log_q + 2 + 4 * search->surprises;
    svd->places =
        FLINT_MAX(digits_for(largest - residual + rounding), svd->digits + digits_for(rounding + 2));
    svd->sigma_places = digits_for(rounding - residual);

    /* A residual of a^T a becomes one of R when divided by sigma_min and the denominator's square. */
    double noise = residual + smallest + 2 * search->log_denominator - rounding;
    return search->precision + (zero ? 0 : candidate->noise - (slong)floor(noise));
}

static void write_values(search_t *search, const candidate_t *candidate) {
    svd_t *svd = search->svd;
    arf_t value;
    fmpz_t unit;
    arf_init(value);
    fmpz_init(unit);
    power_of_ten(unit, svd->sigma_places);
    svd->values = candidate->values;
    for (slong j = 0; j < svd->values; j++) {
        svd->multiplicity[j] = candidate->multiplicity[j];
        arf_sqrt(value, candidate->squares + j, candidate->scale, ARF_RND_NEAR);
        arf_mul_fmpz(value, value, unit, candidate->scale, ARF_RND_NEAR);
        arf_div_fmpz(value, value, search->denominator, candidate->scale, ARF_RND_NEAR);
        arf_get_fmpz(svd->sigma + j, value, ARF_RND_NEAR);
    }
    arf_clear(value);
    fmpz_clear(unit);
}

/* Whether the candidate has not merged values that differ beyond its precision. */
static bool groups_are_plausible(search_t *search, const candidate_t *candidate) {
    if (candidate->values == search->svd->rank)
        return true;
    if (search->distinct_values == 0)
        search->distinct_values =
            approx_polynomial_degree(search->a, search->svd->rank, (uint64_t)search->surprises);
    return candidate->values >= search->distinct_values;
}

/* Writes a candidate into the SVD. Returns the precision that it turned out to need. */
static slong find(search_t *search) {
    candidate_t candidate;
    sensitivity_t sensitivity = {0};
    slong needed = 2 * search->precision;
    if (candidate_init(&candidate, &search->blocks, search->svd->q, search->precision) &&
        groups_are_plausible(search, &candidate)) {
        needed = plan(search, &candidate);
        if (needed <= search->precision) {
            write_values(search, &candidate);
            slong radius_bits = (slong)(BITS_PER_DIGIT * (double)search->svd->digits);
            if (!candidate_write_vectors(search->svd, &sensitivity, &candidate))
                needed = 2 * search->precision;
            else if (candidate.values > 0)
                needed += FLINT_MAX(sensitivity.growth, sensitivity.closeness + SPARE_BITS - radius_bits);
        }
    }
    candidate_clear(&candidate);
    return needed;
}

static bool confirm(search_t *search) {
    svd_t *svd = search->svd;
    fmpz_poly_zero(svd->polynomial);
    if (svd->values < svd->rank &&
        !approx_polynomial(svd->polynomial, search->a, svd->values, (uint64_t)search->surprises))
        return false;
    return svd_verify(svd, search->a, search->denominator);
}

/* The Frobenius norm. Zero counts as one. */
static double log_norm(const fmpq_mat_t a) {
    mag_t sum, entry, denominator;
    mag_init(sum);
    mag_init(entry);
    mag_init(denominator);
    for (slong i = 0; i < fmpq_mat_nrows(a); i++)
        for (slong j = 0; j < fmpq_mat_ncols(a); j++)
            if (!fmpq_is_zero(fmpq_mat_entry(a, i, j))) {
                mag_set_fmpz(entry, fmpq_mat_entry_num(a, i, j));
                mag_set_fmpz(denominator, fmpq_mat_entry_den(a, i, j));
                mag_div(entry, entry, denominator);
                mag_addmul(sum, entry, entry);
            }
    double result = mag_is_zero(sum) ? 0 : mag_get_d_log2_approx(sum) / 2;
    mag_clear(sum);
    mag_clear(entry);
    mag_clear(denominator);
    return result;
}

/* What `plan` will ask for, unless two values are much closer than the smallest is to zero. */
static slong first_precision(const search_t *search, double largest, double smallest) {
    double radius = BITS_PER_DIGIT * (double)search->digits + log_amplification(search, largest, smallest);
    return (slong)(radius + 2 * (largest - smallest) + fmax(0, smallest) + 2 * search->log_q) + SPARE_BITS;
}

static dlce_status run(search_t *search, dlce_error *error) {
    while (search->surprises < MOST_SURPRISES) {
        if (digits_for((double)search->precision) > LIMIT_WORKING_DIGITS)
            return fail(error, DLCE_UNDECIDED, "the SVD needs more than the limit of %d working digits",
                        LIMIT_WORKING_DIGITS);
        slong needed = find(search);
        if (needed > search->precision) {
            search->precision = needed + SPARE_BITS;
        } else if (confirm(search)) {
            return DLCE_OK;
        } else {
            search->precision += search->precision / 2;
            search->distinct_values = 0;
            search->surprises++;
        }
    }
    return fail(error, DLCE_UNDECIDED, "the SVD could not be proved; please report this matrix");
}

dlce_status svd_init_prove(svd_t *svd, const fmpq_mat_t R, const fmpq_mat_t pinv, const fmpq_mat_t kernel,
                           slong digits, const fmpq_t weight, dlce_error *error) {
    slong q = fmpq_mat_nrows(R);
    *svd = (svd_t){.q = q, .rank = q - fmpq_mat_ncols(kernel)};
    svd->multiplicity = allocate(q, sizeof(slong));
    svd->sigma = _fmpz_vec_init(q);
    svd->pivot_U = allocate(q, sizeof(slong));
    svd->pivot_V = allocate(q, sizeof(slong));
    fmpz_mat_init(svd->Ut, q, q);
    fmpz_mat_init(svd->Vt, q, q);
    fmpz_poly_init(svd->polynomial);

    search_t search = {.svd = svd, .digits = digits, .log_q = log2((double)q)};
    fmpz_init(search.denominator);
    zmat_init_numerators(search.a, search.denominator, R);
    blocks_init(&search.blocks, search.a, kernel);
    search.log_denominator = log_integer(search.denominator);
    if (fmpq_cmp_ui(weight, 1) > 0)
        search.log_weight = log_integer(fmpq_numref(weight)) - log_integer(fmpq_denref(weight));
    search.precision = first_precision(&search, log_norm(R), -log_norm(pinv));
    dlce_status status = blas_load(error);
    if (status == DLCE_OK)
        status = run(&search, error);
    blocks_clear(&search.blocks);
    fmpz_mat_clear(search.a);
    fmpz_clear(search.denominator);
    return status;
}

void svd_clear(svd_t *svd) {
    flint_free(svd->multiplicity);
    _fmpz_vec_clear(svd->sigma, svd->q);
    flint_free(svd->pivot_U);
    flint_free(svd->pivot_V);
    fmpz_mat_clear(svd->Ut);
    fmpz_mat_clear(svd->Vt);
    fmpz_poly_clear(svd->polynomial);
}
