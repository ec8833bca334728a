/* The library's own proof refuses false witnesses of repeated values, and close values are parted or joined.
 */
#include "linalg/zmat.h"
#include "support/tap.h"
#include "svd/verify.h"

enum { SIZE = 24, ENTRY_BITS = 60, PAIRS = 12 };

static void split_init_dense(split_t *out, const fmpq_mat_t R) {
    qsparse_t sparse;
    qsparse_init_dense(&sparse, R);
    split_init(out, &sparse, sparse.rows, sparse.cols);
    qsparse_clear(&sparse);
}

/* For a square matrix of full rank. */
static bool prove(svd_t *svd, const fmpq_mat_t R, svd_extent_t extent) {
    split_t split;
    split_init_dense(&split, R);
    slong q = fmpq_mat_nrows(R);
    svd_problem_t problem = {.R = &split, .rank = q, .q = q, .digits = DEFAULT_DIGITS, .extent = extent};
    bool proved = svd_init_prove(svd, &problem, NULL) == DLCE_OK;
    split_clear(&split);
    return proved;
}

static bool verifies(const svd_t *svd, const fmpq_mat_t R) {
    split_t split;
    split_init_dense(&split, R);
    bool holds = svd_verify_multiplicities(svd, &split);
    split_clear(&split);
    return holds;
}

static bool verifies_with(const svd_t *svd, const fmpq_mat_t R, fmpz *place, slong change) {
    fmpz_add_si(place, place, change);
    bool holds = verifies(svd, R);
    fmpz_sub_si(place, place, change);
    return holds;
}

static void test_symmetry(uint64_t *seed) {
    fmpq_mat_t R;
    svd_t svd;
    fmpq_mat_init(R, SIZE, SIZE);
    for (slong i = 0; i < SIZE; i++)
        for (slong j = 0; j < i; j++) {
            fmpq_set_ui(fmpq_mat_entry(R, i, j), random_next(seed) >> (FLINT_BITS - ENTRY_BITS), 1);
            fmpq_neg(fmpq_mat_entry(R, j, i), fmpq_mat_entry(R, i, j));
        }
    if (ok(prove(&svd, R, SVD_THIN) && svd.values == SIZE / 2 && svd.symmetry_count == 1 && verifies(&svd, R),
           "one symmetry proves the pairs of a skew matrix")) {
        svd_symmetry_t *symmetry = svd.symmetries;
        ok(!verifies_with(&svd, R, fmpq_mat_entry_num(R, SIZE - 1, SIZE - 2), 1), "its map must commute");
        qsparse_t turn = symmetry->maps[1];
        symmetry->maps[1] = symmetry->maps[0];
        ok(!verifies(&svd, R), "and be skew");
        qsparse_init(symmetry->maps + 1, turn.rows, turn.cols, 0);
        ok(!verifies(&svd, R), "and not be zero");
        qsparse_clear(symmetry->maps + 1);
        symmetry->maps[1] = turn;
        symmetry->map_count = 1;
        ok(!verifies(&svd, R), "one map does not prove a pair");
        symmetry->map_count = 2;
        symmetry->count--;
        ok(!verifies(&svd, R), "and no pair may be left out");
    }
    svd_clear(&svd);
    fmpq_mat_clear(R);
}

/* The identity plus long entries in the first rows, so 1 is a value many times. */
static void test_factor(uint64_t *seed) {
    fmpq_mat_t R;
    svd_t svd;
    fmpq_mat_init(R, 2L * SIZE, 2L * SIZE);
    fmpq_mat_one(R);
    for (slong i = 0; i < SIZE / 4; i++)
        for (slong j = 0; j < 2L * SIZE; j++)
            fmpq_set_ui(fmpq_mat_entry(R, i, j), random_next(seed) >> (FLINT_BITS - ENTRY_BITS / 2), 1);
    if (ok(prove(&svd, R, SVD_THIN) && svd.factor_count == 1 &&
               svd.factors->null.count == 2 * SIZE - SIZE / 2 && verifies(&svd, R),
           "one factor proves the value 1")) {
        svec_list_t *null = &svd.factors->null;
        svec_t last = null->items[null->count - 1];
        ok(!verifies_with(&svd, R, last.value + last.count - 1, 1), "its last vector must be null");
        null->items[null->count - 1] = null->items[0];
        ok(!verifies(&svd, R), "and be independent");
        null->items[--null->count] = last;
        ok(!verifies(&svd, R), "and be there");
        null->count++;
        fmpz *sigma = svd.sigma + svd.factors->values[0];
        fmpz_mul_2exp(sigma, sigma, 1);
        ok(!verifies(&svd, R), "its root must be in the interval");
    }
    svd_clear(&svd);
    fmpq_mat_clear(R);
}

static bool holds_values(const svd_t *svd, const fmpq *values) {
    arb_mat_t sigma;
    svd_init_sigma(sigma, svd);
    bool holds = svd->sigma_digits >= DEFAULT_DIGITS;
    for (slong k = 0; k < svd->q; k++)
        holds = holds && arb_contains_fmpq(arb_mat_entry(sigma, k, 0), values + k);
    arb_mat_clear(sigma);
    return holds;
}

/* A reflection times values in pairs, of which pair k is 10^(-step k) apart. */
static void test_ladder(slong step) {
    slong n = 2L * PAIRS;
    fmpq *values = _fmpq_vec_init(n);
    fmpq_mat_t reflection, scaled, R;
    fmpq_mat_init(reflection, n, n);
    fmpq_mat_init(scaled, n, n);
    fmpq_mat_init(R, n, n);
    for (slong k = 0; k < n; k++) {
        fmpq_set_si(values + k, k % 2 == 0, 1);
        power_of_ten(fmpq_denref(values + k), k % 2 ? 0 : step * (k / 2 + 1));
        fmpq_add_si(values + k, values + k, PAIRS - k / 2);
        for (slong j = 0; j < n; j++) {
            fmpq_set_si(fmpq_mat_entry(reflection, k, j), (j == k) * n - 2, (ulong)n);
            fmpq_mul(fmpq_mat_entry(scaled, k, j), fmpq_mat_entry(reflection, k, j), values + k);
        }
    }
    fmpq_mat_mul(R, reflection, scaled);
    svd_t svd;
    ok(prove(&svd, R, SVD_THIN) && svd.values == n && holds_values(&svd, values),
       "pairs that are closer by %ld digits each are all parted", step);
    svd_clear(&svd);
    bool proved = prove(&svd, R, SVD_CLUSTERS);
    ok(proved && svd.values < n && svd.places < 2L * DEFAULT_DIGITS && holds_values(&svd, values),
       "and their values alone need no more digits than usual");
    if (proved) {
        split_t split;
        fmpz_t shift;
        fmpz_init(shift);
        split_init_dense(&split, R);
        power_of_ten(shift, svd.sigma_places - svd.sigma_digits + 1);
        fmpz_add(svd.sigma + svd.values - 1, svd.sigma + svd.values - 1, shift);
        ok(!svd_verify_values(&svd, &split, NULL), "which fails if one moves by ten radii");
        split_clear(&split);
        fmpz_clear(shift);
    }
    svd_clear(&svd);
    fmpq_mat_clear(reflection);
    fmpq_mat_clear(scaled);
    fmpq_mat_clear(R);
    _fmpq_vec_clear(values, n);
}

int main(void) {
    uint64_t seed = test_seed();
    test_symmetry(&seed);
    test_factor(&seed);
    test_ladder(4);
    test_ladder(31);
    return done_testing();
}
