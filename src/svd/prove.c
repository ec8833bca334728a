/* Finds an SVD and tries to prove it, with more care after each failure. */
#include "base/progress.h"
#include "svd/polynomial.h"
#include "svd/vectors.h"
#include "svd/verify.h"

#include <limits.h>
#include <stdlib.h>

/* Failures that no lack of precision explains, after which the answer is "undecided". */
enum { MOST_SURPRISES = 6, SURPRISE_BITS = 16 };

static slong approx_count_values(const svd_problem_t *problem, uint64_t seed) {
    const svd_original_t *original = problem->original;
    return original ? original->count_values(original->context, seed)
                    : approx_polynomial_degree(problem->R, problem->rank, seed);
}

/* Finds values and vectors, which are final unless the proof fails. The seed is for counting the values. */
static dlce_status find(svd_t *svd, search_t *search, uint64_t seed, dlce_error *error) {
    const svd_problem_t *problem = search->problem;
    search->least_values = 0;
    for (;;) {
        dlce_status status = approx_find_values(svd, search, error);
        if (status != DLCE_OK)
            return status;
        /* Values that look equal may differ beyond the precision. */
        if (svd->values * problem->R->parts < svd->rank && search->least_values == 0) {
            slong count = approx_count_values(problem, seed);
            search->least_values = FLINT_MAX(1, count);
            if (svd->values < search->least_values)
                continue;
        }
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

static bool confirm(svd_t *svd, const svd_problem_t *problem, uint64_t seed) {
    const svd_original_t *original = problem->original;
    fmpz_poly_zero(svd->polynomial);
    if (!svd_verify_enclosure(svd, problem->R, original ? original->slack : NULL))
        return false;
    if (svd->values * problem->R->parts == svd->rank) /* lemma:rank, or lemma:complex */
        return true;
    if (original)
        return original->prove_multiplicities(original->context, svd);
    return approx_polynomial(svd->polynomial, problem->R, svd->values, seed) &&
           svd_verify_multiplicities(svd, problem->R);
}

static dlce_status run(svd_t *svd, search_t *search, dlce_error *error) {
    for (uint64_t surprises = 0; surprises < MOST_SURPRISES; surprises++) {
        dlce_status status = find(svd, search, surprises, error);
        if (status != DLCE_OK || confirm(svd, search->problem, surprises))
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
    fmpz_poly_init(svd->polynomial);
    dlce_status status = check_room(problem, error);
    if (status != DLCE_OK)
        return status;
    search_t search;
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
    fmpz_poly_clear(svd->polynomial);
}
