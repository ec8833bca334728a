/* Sizes here are base-2 logarithms in doubles: they steer the search, and a wrong one costs another try. */
#include "svd/search.h"

#include "base/blas.h"
#include "base/progress.h"
#include "linalg/zmat.h"

#include <math.h>
#include <stdlib.h>

enum {
    EQUAL_BITS = 8, /* values within this many bits of their error count as equal */
    SPARE_BITS = 1,
    CHOICE_BITS = 8,
    CLOSE_BITS = 64,   /* values are close if their gap is so far below the smallest */
    JOIN_BITS = 20,    /* SVD_CLUSTERS joins those whose gap is so far below their radius */
    PLAIN_ROUNDS = 64, /* that the meter allows if they exceed its limit, so that it grows with the matrix */
    USUAL_LOSS = 36,   /* bits from the eigenvectors to the SVD, for a large random matrix */
    TIE_BITS = 24,
    /* More accuracy costs a small matrix nothing, and lets a midpoint that should be 0 or 0.6 be just that.
     */
    SMALL_SIZE = 64,
    SMALL_SPARE_BITS = 48
};

static slong block_count(const svd_search_t *search) {
    return search->problem->R->numerators.count;
}

static slong digits_for(double bits) {
    return (slong)ceil(bits / BITS_PER_DIGIT);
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

static dlce_status fail_to_converge(dlce_error *error) {
    if (progress_cancelled())
        return progress_stopped(error);
    return fail(error, DLCE_UNDECIDED, "the SVD could not be found; please report this matrix");
}

static double work_of_round(const refinement_t *eigen, slong bits) {
    double n = (double)eigen->a.cols, words = (double)bits / FLINT_BITS + 1;
    return n * n * words * (n * words / 16 + 4 * words + 100);
}

dlce_status search_init(svd_search_t *search, const svd_problem_t *problem, dlce_error *error) {
    const bmat_t *a = &problem->R->numerators;
    *search = (svd_search_t){.problem = problem, .spectra = allocate(a->count, sizeof(block_spectrum_t))};
    search->squares = allocate(problem->rank, sizeof(arf_struct)); /* a zeroed arf is an initialised one */
    search->multiplicity = allocate(problem->rank, sizeof(slong));
    slong likely_goal = (slong)(BITS_PER_DIGIT * (double)problem->digits) + USUAL_LOSS;
    double plain_work = 0;
    dlce_status status = blas_load(error);
    for (slong b = 0; status == DLCE_OK && b < a->count; b++) {
        wmat_t tall = a->blocks[b].rows >= a->blocks[b].cols ? a->blocks[b] : wmat_transpose(a->blocks + b);
        if (tall.cols == 0)
            continue;
        search->spectra[b].value = allocate(tall.cols, sizeof(slong));
        if (!progress_stage("the SVD in doubles", b, a->count))
            status = progress_stopped(error);
        else if (!approx_eigen_init(&search->spectra[b].eigen, &tall, likely_goal))
            status = fail_to_converge(error);
        plain_work += work_of_round(&search->spectra[b].eigen, likely_goal);
    }
    search->meter = meter_start(fmax(LIMIT_CLUSTER_WORK, PLAIN_ROUNDS * plain_work), INFINITY);
    return status;
}

void search_clear(svd_search_t *search) {
    for (slong b = 0; b < block_count(search); b++) {
        refinement_clear(&search->spectra[b].eigen);
        flint_free(search->spectra[b].value);
    }
    for (slong j = 0; j < search->problem->rank; j++)
        arf_clear(search->squares + j);
    flint_free(search->spectra);
    flint_free(search->squares);
    flint_free(search->multiplicity);
}

/* The error of a block's eigenvalues, in the units of R's numerators. */
static slong log_error(const refinement_t *eigen) {
    return 2 * eigen->a.scale - eigen->accuracy;
}

static const refinement_t *least_accurate(const svd_search_t *search) {
    const refinement_t *worst = NULL;
    for (slong b = 0; b < block_count(search); b++) {
        const refinement_t *eigen = &search->spectra[b].eigen;
        if (eigen->values && (!worst || log_error(eigen) > log_error(worst)))
            worst = eigen;
    }
    return worst;
}

typedef struct {
    arf_struct square;
    block_spectrum_t *spectrum;
} member_t;

static int by_descending_square(const void *a, const void *b) {
    return arf_cmp(&((const member_t *)b)->square, &((const member_t *)a)->square);
}

/* Takes the `rank` largest eigenvalues of all blocks, and joins those within 2^equal of each other, or whose
 * roots are within 2^near. False if the last is within 2^equal of zero. */
static bool group_values(svd_search_t *search, slong equal, double near) {
    const bmat_t *a = &search->problem->R->numerators;
    member_t *members = allocate(FLINT_MIN(a->rows.count, a->cols.count), sizeof(member_t));
    slong count = 0, rank = search->problem->rank;
    for (block_spectrum_t *spectrum = search->spectra; spectrum < search->spectra + a->count; spectrum++) {
        const refinement_t *eigen = &spectrum->eigen;
        spectrum->rank = 0;
        for (slong k = 0; k < eigen->a.cols; k++, count++) {
            members[count].spectrum = spectrum;
            arf_set_fmpz(&members[count].square, eigen->values + k);
            arf_mul_2exp_si(&members[count].square, &members[count].square,
                            2 * eigen->a.scale - eigen->vectors.scale);
        }
    }
    qsort(members, (size_t)count, sizeof(member_t), by_descending_square);
    bool above_zero = rank <= count && arf_cmp_2exp_si(&members[rank - 1].square, equal) > 0;
    arf_t gap;
    arf_init(gap);
    search->values = 0;
    for (slong k = 0; above_zero && k < rank; k++) {
        if (k > 0)
            arf_sub(gap, &members[k - 1].square, &members[k].square, MAG_BITS, ARF_RND_DOWN);
        slong least = (slong)fmax((double)equal, near + 1 + log_float(&members[k].square) / 2);
        if (k == 0 || arf_cmp_2exp_si(gap, least) > 0) {
            search->multiplicity[search->values] = 0;
            arf_set(search->squares + search->values++, &members[k].square);
        }
        members[k].spectrum->value[members[k].spectrum->rank++] = search->values - 1;
        search->multiplicity[search->values - 1]++;
    }
    arf_clear(gap);
    for (slong k = 0; k < count; k++)
        arf_clear(&members[k].square);
    flint_free(members);
    return above_zero;
}

/* Of the singular values: the largest, the smallest, and the least distance between two or from one to zero.
 */
typedef struct {
    double largest, smallest, gap, denominator;
} sizes_t;

static double log_denominator(const svd_search_t *search) {
    return fmpz_dlog(search->problem->R->denominator) / M_LN2;
}

static sizes_t measure(const svd_search_t *search) {
    sizes_t sizes = {.denominator = log_denominator(search)};
    if (search->values == 0)
        return sizes;
    sizes.largest = log_float(search->squares) / 2 - sizes.denominator;
    sizes.gap = sizes.smallest = log_float(search->squares + search->values - 1) / 2 - sizes.denominator;
    arf_t gap;
    arf_init(gap);
    for (slong j = 0; search->problem->extent != SVD_CLUSTERS && j + 1 < search->values; j++) {
        /* s - t > (s^2 - t^2) / 2s */
        arf_sub(gap, search->squares + j, search->squares + j + 1, MAG_BITS, ARF_RND_DOWN);
        sizes.gap =
            fmin(sizes.gap, log_float(gap) - log_float(search->squares + j) / 2 - sizes.denominator - 1);
    }
    arf_clear(gap);
    return sizes;
}

/* The most vectors that one obligation covers. */
static slong widest_group(const svd_search_t *search) {
    slong widest = search->problem->extent == SVD_FULL ? search->problem->q - search->problem->rank : 0;
    for (slong j = 0; j < search->values; j++)
        widest = FLINT_MAX(widest, search->multiplicity[j]);
    return FLINT_MAX(widest, 1);
}

/* Choosing a basis usually magnifies errors by about q, and more for a wide subspace, which is planned for,
 * to save a round. */
slong search_spare_bits(const svd_search_t *search) {
    bool chooses =
        search->values < (search->problem->extent == SVD_FULL ? search->problem->q : search->problem->rank);
    slong usual = chooses ? (slong)FLINT_BIT_COUNT((ulong)search->problem->q) + CHOICE_BITS : 0;
    usual += 2 * (slong)FLINT_BIT_COUNT((ulong)widest_group(search) / 4);
    /* The nearest of the convention's comparisons has a margin of about 1/q^2, which few digits do not
     * settle. */
    slong near_tie = 2 * (slong)FLINT_BIT_COUNT((ulong)search->problem->q) + TIE_BITS -
                     (slong)(BITS_PER_DIGIT * (double)search->problem->digits);
    return FLINT_MAX(search->spare_bits, FLINT_MAX(usual, near_tie));
}

typedef struct {
    slong error;          /* the logarithm of that allowed in an eigenvalue's residual */
    slong orthonormality; /* in bits */
    double residual;      /* the logarithm of that which the obligations allow */
    bool parts_values;    /* it is more than usual because some are close */
} needs_t;

/* Sets the radii and the decimal places, and gives what the eigenvectors need to meet them. */
static needs_t plan(svd_t *svd, const svd_search_t *search) {
    const svd_problem_t *problem = search->problem;
    const bmat_t *a = &problem->R->numerators;
    sizes_t sizes = measure(search);
    /* lemma:derived: F, Wdot and Wddot multiply the radii by at most a quarter of this. The rest is for
     * rounding.
     */
    double amplification = fmax(sizes.largest, (double)problem->weight_bits + fmax(0, -sizes.smallest)) + 3;
    svd->digits = FLINT_MAX(FLINT_MAX(problem->digits, search->least_digits) +
                                (problem->extent == SVD_FULL ? digits_for(amplification) : 0),
                            digits_for(log2((double)FLINT_MAX(problem->rank, 1)) + 1));
    /* A value's radius is also relative to it, and leaves its interval well apart from the next. */
    svd->sigma_digits =
        FLINT_MAX(svd->digits + 1 + digits_for(fmax(0, -sizes.smallest)), digits_for(10 - sizes.gap));

    /* Rounding to decimals takes at most half of the residual, and of the lack of orthonormality, that the
     * obligations allow. */
    double radius = -BITS_PER_DIGIT * (double)svd->digits, group = log2((double)widest_group(search)) / 2;
    double residual = fmin(-BITS_PER_DIGIT * (double)svd->sigma_digits, sizes.gap + radius - 1);
    if (problem->extent == SVD_CLUSTERS) /* well below the gaps that are left */
        residual -= JOIN_BITS + EQUAL_BITS;
    double rounding = log2((double)(a->rows.count + a->cols.count)) / 2 + group + 1;
    svd->places = digits_for(fmax(sizes.largest - residual, 2 - radius) + rounding) + search->spare_places;
    svd->sigma_places = digits_for(group + 4 - residual) + search->spare_places;

    /* A residual of a^T a becomes one of R when divided by sigma_min and the denominator's square. */
    double spare = group + (double)(SPARE_BITS + search_spare_bits(search)) +
                   (a->rows.count + a->cols.count <= SMALL_SIZE ? SMALL_SPARE_BITS : 0);
    /* Null vectors are made from the others, and so inherit their errors at the size of the largest value. */
    double inherited = problem->extent == SVD_FULL ? sizes.largest - sizes.smallest : 0;
    return (needs_t){(slong)floor(residual + sizes.smallest + 2 * sizes.denominator - spare),
                     (slong)ceil(2 - radius + inherited + spare), residual,
                     sizes.gap < sizes.smallest - CLOSE_BITS};
}

static void write_values(svd_t *svd, const svd_search_t *search) {
    arf_t value;
    fmpz_t unit;
    arf_init(value);
    fmpz_init(unit);
    power_of_ten(unit, svd->sigma_places);
    svd->values = search->values;
    slong precision = (slong)fmax(0, measure(search).largest) + (slong)fmpz_bits(unit) + FLINT_BITS;
    for (slong j = 0; j < svd->values; j++) {
        svd->multiplicity[j] = search->multiplicity[j];
        arf_sqrt(value, search->squares + j, precision, ARF_RND_NEAR);
        arf_mul_fmpz(value, value, unit, precision, ARF_RND_NEAR);
        arf_div_fmpz(value, value, search->problem->R->denominator, precision, ARF_RND_NEAR);
        arf_get_fmpz(svd->sigma + j, value, ARF_RND_NEAR);
    }
    arf_clear(value);
    fmpz_clear(unit);
}

static slong goal_of(const refinement_t *eigen, needs_t needs) {
    return FLINT_MAX(2 * eigen->a.scale - needs.error, needs.orthonormality);
}

static bool falls_short(const refinement_t *eigen, needs_t needs) {
    return eigen->values && (log_error(eigen) > needs.error || eigen->orthonormality < needs.orthonormality);
}

static bool any_falls_short(const svd_search_t *search, needs_t needs) {
    for (slong b = 0; b < block_count(search); b++)
        if (falls_short(&search->spectra[b].eigen, needs))
            return true;
    return false;
}

/* One round for each block that needs it. */
static dlce_status improve(svd_search_t *search, needs_t needs, dlce_error *error) {
    const refinement_t *worst = least_accurate(search);
    slong done = worst->accuracy, total = FLINT_MAX(done, goal_of(worst, needs));
    if (digits_for((double)done) > LIMIT_WORKING_DIGITS)
        return fail(error, DLCE_UNDECIDED, "the SVD needs more than the limit of %d working digits",
                    LIMIT_WORKING_DIGITS);
    for (slong b = 0; b < block_count(search); b++) {
        refinement_t *eigen = &search->spectra[b].eigen;
        if (!falls_short(eigen, needs))
            continue;
        if (!progress_stage("the digits of the SVD", digits_for((double)done), digits_for((double)total)))
            return progress_stopped(error);
        slong bits = FLINT_MIN(goal_of(eigen, needs), 2 * eigen->accuracy);
        if (needs.parts_values && !meter_work(&search->meter, work_of_round(eigen, bits)))
            return meter_refuse(&search->meter, error, "parting its close singular values");
        if (!approx_eigen_improve(eigen, goal_of(eigen, needs)))
            return fail_to_converge(error);
    }
    return DLCE_OK;
}

/* Whether R is close enough to the matrix that it stands for. */
static bool is_close_enough(const svd_original_t *original, needs_t needs) {
    return !original || fmpz_dlog(fmpq_numref(original->slack)) - fmpz_dlog(fmpq_denref(original->slack)) <
                            2 * (needs.residual - 1) * M_LN2;
}

static dlce_status fail_for_rounding(dlce_error *error) {
    return fail(error, DLCE_UNDECIDED, "the SVD needs more digits of the entries");
}

/* Zero and the distinct eigenvalues are the roots of a monic integer polynomial. Its discriminant is at least
 * 1, so no two are closer than 2 to this power. */
static double log_least_gap(const svd_search_t *search) {
    double rank = (double)search->problem->rank, largest = 0;
    for (slong b = 0; b < block_count(search); b++)
        largest = fmax(largest, 2 * (double)search->spectra[b].eigen.a.scale);
    return -largest * rank * (rank + 1) / 2;
}

dlce_status approx_find_values(svd_t *svd, svd_search_t *search, dlce_error *error) {
    dlce_status status = DLCE_OK;
    for (slong earlier_accuracy = 0; status == DLCE_OK && search->problem->rank > 0;) {
        const refinement_t *worst = least_accurate(search);
        if (!worst) /* every entry was rounded to zero */
            return fail_for_rounding(error);
        /* While some values are hidden, nothing says how far to go. */
        needs_t needs = {log_error(worst) - FLINT_MAX(worst->accuracy, FLINT_BITS), 0,
                         (double)log_error(worst) / 2 - log_denominator(search), search->least_values > 0};
        slong before = search->values;
        if (group_values(search, log_error(worst) + EQUAL_BITS, -INFINITY) &&
            search->values >= search->least_values)
            needs = plan(svd, search);
        else if (!search->problem->original &&
                 (double)(log_error(worst) + FLINT_BITS) < log_least_gap(search))
            return fail_to_converge(error);
        if (!is_close_enough(search->problem->original, needs))
            return fail_for_rounding(error);
        if (!any_falls_short(search, needs))
            break;
        /* The digits that one close pair needs may reveal the next. Then leap, as far as the last gain
         * suggests for those that are left. */
        slong left = search->problem->rank - search->values, gain = worst->accuracy - earlier_accuracy;
        if (needs.parts_values && before < search->values) {
            slong leap = FLINT_MIN(worst->accuracy / 2, (left + 1) * gain / (search->values - before));
            needs.error = FLINT_MIN(needs.error, log_error(worst) - (left > 0 ? leap : 0));
        }
        earlier_accuracy = worst->accuracy;
        status = improve(search, needs, error);
    }
    if (status == DLCE_OK && search->problem->extent == SVD_CLUSTERS && search->problem->rank > 0) {
        double near = plan(svd, search).residual + EQUAL_BITS + (double)search->spare_places;
        group_values(search, log_error(least_accurate(search)) + EQUAL_BITS, near + log_denominator(search));
    }
    if (status == DLCE_OK) {
        plan(svd, search);
        write_values(svd, search);
    }
    return status;
}
