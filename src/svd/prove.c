/* Finds an SVD and tries to prove it, with more care after each failure. */
#include "base/progress.h"
#include "svd/repeats.h"
#include "svd/vectors.h"
#include "svd/verify.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

/* Failures that no lack of precision explains, after which the answer is "undecided". */
enum { MOST_SURPRISES = 6, SURPRISE_BITS = 16 };
enum { LIMIT_WITNESS_MEGABYTES = 1024 };

/* A polynomial of less work than this is not worth avoiding. For one of far more, the values get enough
 * digits to show their factors. */
static const double CHEAP_POLYNOMIAL = 1e6, COSTLY_POLYNOMIAL = 1e9;

/* Keeps only so many of each kind. */
static void drop_witnesses(svd_t *svd, slong factors, slong symmetries) {
    while (svd->factor_count > factors) {
        svd_factor_t *factor = svd->factors + --svd->factor_count;
        flint_free(factor->values);
        fmpz_poly_clear(factor->polynomial);
        svec_list_clear(&factor->null);
    }
    while (svd->symmetry_count > symmetries) {
        svd_symmetry_t *symmetry = svd->symmetries + --svd->symmetry_count;
        for (slong k = 0; k < symmetry->map_count; k++)
            qsparse_clear(symmetry->maps + k);
        flint_free(symmetry->values);
        flint_free(symmetry->maps);
    }
}

/* By lemma:rank, or lemma:complex, the enclosure alone may prove the multiplicities. */
static bool needs_witnesses(const svd_t *svd, const svd_problem_t *problem) {
    return problem->extent != SVD_CLUSTERS && svd->values * problem->R->parts < svd->rank;
}

/* Finds symmetries and factors, and gives the work that they leave for the polynomial. Only the widest value
 * without a witness counts for that, so they go by descending multiplicity. */
static double find_cheap_witnesses(svd_t *svd, const split_t *R, uint64_t seed) {
    bool *named = allocate(svd->values, sizeof(bool));
    slong width = svd_widest_unnamed(svd, named);
    double work = approx_polynomial_work(svd, R, width);
    while (work > CHEAP_POLYNOMIAL && progress_stage("the repeated values", 0, 0)) {
        slong m = width, factors = svd->factor_count, symmetries = svd->symmetry_count;
        meter_t share = meter_start(fmin(work / 4, LIMIT_CLUSTER_WORK), LIMIT_WITNESS_MEGABYTES);
        approx_add_symmetries(svd, named, R, m, seed, share);
        approx_add_factors(svd, named, R, m, share);
        if ((width = svd_widest_unnamed(svd, named)) == m) {
            drop_witnesses(svd, factors, symmetries);
            break;
        }
        work = approx_polynomial_work(svd, R, width);
    }
    flint_free(named);
    return work;
}

static dlce_status find_values_and_vectors(svd_t *svd, svd_search_t *search, dlce_error *error) {
    for (;;) {
        dlce_status status = approx_find_values(svd, search, error);
        if (status != DLCE_OK)
            return status;
        if (!progress_stage("the singular vectors", 0, 0))
            return progress_stopped(error);
        slong needed = approx_write_vectors(svd, search);
        if (progress_cancelled())
            return progress_stopped(error);
        if (needed <= search_spare_bits(search))
            return DLCE_OK;
        search->spare_bits = needed;
    }
}

/* Finds the SVD and its witnesses, which are final unless the proof fails. */
static dlce_status find(svd_t *svd, svd_search_t *search, uint64_t seed, dlce_error *error) {
    const svd_problem_t *problem = search->problem;
    const svd_original_t *original = problem->original;
    for (search->least_values = 0;;) {
        drop_witnesses(svd, 0, 0);
        fmpz_poly_zero(svd->polynomial);
        dlce_status status = find_values_and_vectors(svd, search, error);
        if (status != DLCE_OK || !needs_witnesses(svd, problem))
            return status;
        double work = original ? 0 : find_cheap_witnesses(svd, problem->R, seed);
        if (!original && work == 0)
            return DLCE_OK;
        if (work > COSTLY_POLYNOMIAL && svd->digits < DEFAULT_DIGITS) {
            search->least_digits = DEFAULT_DIGITS;
            continue;
        }
        /* Values that look equal may differ beyond the precision. */
        if (search->least_values == 0)
            search->least_values = original ? original->count_values(original->context, seed)
                                            : approx_count_values(problem->R, problem->rank, seed);
        if (svd->values < search->least_values)
            continue;
        if (original ||
            (meter_foresee(&search->meter, work) && approx_polynomial(svd, problem->R, seed, &search->meter)))
            return DLCE_OK;
        return meter_refuse(&search->meter, error,
                            "proving that its repeated singular values are exactly equal");
    }
}

static bool confirm(const svd_t *svd, const svd_problem_t *problem) {
    const svd_original_t *original = problem->original;
    const fmpq *slack = original ? original->slack : NULL;
    if (problem->extent == SVD_CLUSTERS)
        return svd_verify_values(svd, problem->R, slack);
    if (!svd_verify_enclosure(svd, problem->R, slack))
        return false;
    if (!needs_witnesses(svd, problem))
        return true;
    return original ? original->prove_multiplicities(original->context, svd)
                    : svd_verify_multiplicities(svd, problem->R);
}

static dlce_status run(svd_t *svd, svd_search_t *search, dlce_error *error) {
    for (uint64_t surprises = 0; surprises < MOST_SURPRISES; surprises++) {
        dlce_status status = find(svd, search, surprises, error);
        svd->past_budget = !meter_holds(&search->meter) && !progress_cancelled();
        if (status != DLCE_OK || confirm(svd, search->problem))
            return status;
        if (!progress_stage("the SVD, once more", 0, 0))
            return progress_stopped(error);
        search->spare_bits = search_spare_bits(search) + (SURPRISE_BITS << surprises);
        search->spare_places++;
    }
    return fail(error, DLCE_UNDECIDED, "the SVD could not be proved; please report this matrix");
}

/* The precision grows slowly, so it could take long to learn that U and V will not fit. */
static dlce_status check_room(const svd_problem_t *problem, dlce_error *error) {
    const bmat_t *a = &problem->R->numerators;
    double entries = 0;
    for (const wmat_t *block = a->blocks; block < a->blocks + a->count; block++)
        entries += (double)((block->rows + block->cols) * FLINT_MIN(block->rows, block->cols));
    double bytes = entries * (double)problem->digits * BITS_PER_DIGIT / CHAR_BIT;
    void *volatile trial = malloc((size_t)bytes + 1);
    bool room = trial != NULL;
    free(trial);
    return room ? DLCE_OK
                : fail(error, DLCE_UNDECIDED, "out of memory: U and V alone take %.0f MB", bytes / (1 << 20));
}

dlce_status svd_init_prove(svd_t *svd, const svd_problem_t *problem, dlce_error *error) {
    slong vectors = problem->extent == SVD_FULL ? problem->q : problem->rank;
    *svd = (svd_t){.q = problem->q, .rank = problem->rank};
    svd->multiplicity = allocate(svd->rank, sizeof(slong));
    svd->sigma = _fmpz_vec_init(svd->rank + 1);
    svd->pivot_U = allocate(vectors, sizeof(slong));
    svd->pivot_V = allocate(vectors, sizeof(slong));
    svd->factors = allocate(svd->rank / 2, sizeof(svd_factor_t));
    svd->symmetries = allocate(svd->rank / 2, sizeof(svd_symmetry_t));
    fmpz_poly_init(svd->polynomial);
    dlce_status status = check_room(problem, error);
    if (status != DLCE_OK)
        return status;
    svd_search_t search;
    status = search_init(&search, problem, error);
    if (status == DLCE_OK)
        status = run(svd, &search, error);
    search_clear(&search);
    return status;
}

void svd_clear(svd_t *svd) {
    if (!svd->sigma)
        return;
    flint_free(svd->multiplicity);
    _fmpz_vec_clear(svd->sigma, svd->rank + 1);
    flint_free(svd->pivot_U);
    flint_free(svd->pivot_V);
    bmat_clear(&svd->U);
    bmat_clear(&svd->V);
    drop_witnesses(svd, 0, 0);
    flint_free(svd->factors);
    flint_free(svd->symmetries);
    fmpz_poly_clear(svd->polynomial);
}
