/* Spectra planted in matrices that fill several tiles of every kernel, and stopping such work. */
#include "base/parallel.h"
#include "base/progress.h"
#include "dense/kernel.h"
#include "linalg/qmat.h"
#include "linalg/zmat.h"
#include "support/planted.h"
#include "support/tap.h"
#include "svd/rank.h"
#include "svd/svd.h"

#include <stdlib.h>
#include <string.h>

enum { LONG_SIDE = 131, SHORT_SIDE = 99, PRECISION = 320 };
typedef enum { SEPARATE, CLUSTERED, GRADED, REPEATED, DEFICIENT, SPECTRA } spectrum_kind_t;

typedef struct {
    slong rank, values;
    fmpq *sigma;
    fmpq_mat_t sides[2]; /* the singular vectors on the left and on the right */
    split_t R;
} plant_t;

static void set_value(fmpq_t out, spectrum_kind_t kind, slong k) {
    slong rest = SHORT_SIDE - k;
    fmpq_set_si(out, kind == REPEATED ? rest / 40 + 1 : kind == GRADED ? 3 - k % 3 : rest, 1);
    power_of_ten(fmpq_denref(out), kind == GRADED ? k / 3 : kind == CLUSTERED ? 25 : 0);
    fmpq_canonicalise(out);
    if (kind == CLUSTERED)
        fmpq_add_si(out, out, rest / 8 + 1);
}

static void init_dense_columns(fmpq_mat_t out, slong size, slong count, uint64_t *seed) {
    fmpq_mat_t whole;
    for (planted_init_orthogonal(whole, size, seed); 2 * qmat_nonzeros(whole) < size * size;) {
        fmpq_mat_clear(whole);
        planted_init_orthogonal(whole, size, seed);
    }
    qmat_init_block(out, whole, 0, 0, size, count);
    fmpq_mat_clear(whole);
}

static void split_init_dense(split_t *out, const fmpq_mat_t R) {
    qsparse_t sparse;
    qsparse_init_dense(&sparse, R);
    split_init(out, &sparse, sparse.rows, sparse.cols);
    qsparse_clear(&sparse);
}

static void plant_init(plant_t *plant, spectrum_kind_t kind, uint64_t *seed) {
    slong rank = kind == DEFICIENT ? SHORT_SIDE / 3 : SHORT_SIDE, longer = random_between(seed, 0, 1);
    *plant = (plant_t){.rank = rank, .sigma = _fmpq_vec_init(rank)};
    init_dense_columns(plant->sides[longer], LONG_SIDE, rank, seed);
    init_dense_columns(plant->sides[1 - longer], SHORT_SIDE, rank, seed);
    fmpq_mat_t scaled, R;
    qmat_init_transpose(scaled, plant->sides[1]);
    for (slong k = 0; k < rank; k++) {
        set_value(plant->sigma + k, kind, k);
        plant->values += k == 0 || !fmpq_equal(plant->sigma + k, plant->sigma + k - 1);
        for (slong j = 0; j < fmpq_mat_ncols(scaled); j++)
            fmpq_mul(fmpq_mat_entry(scaled, k, j), fmpq_mat_entry(scaled, k, j), plant->sigma + k);
    }
    qmat_init_product(R, plant->sides[0], scaled);
    split_init_dense(&plant->R, R);
    fmpq_mat_clear(scaled);
    fmpq_mat_clear(R);
}

static void plant_clear(plant_t *plant) {
    _fmpq_vec_clear(plant->sigma, plant->rank);
    fmpq_mat_clear(plant->sides[0]);
    fmpq_mat_clear(plant->sides[1]);
    split_clear(&plant->R);
}

static dlce_status prove(svd_t *svd, const split_t *R) {
    svd_problem_t problem = {.R = R, .q = LONG_SIDE, .digits = DEFAULT_DIGITS, .extent = SVD_THIN};
    rank_witness_t witness;
    *svd = (svd_t){0};
    dlce_status status = rank_init_prove(&problem.rank, &witness, R, NULL);
    fmpq_mat_clear(witness.basis);
    return status == DLCE_OK ? svd_init_prove(svd, &problem, NULL) : status;
}

static bool holds_values(const svd_t *svd, const plant_t *plant) {
    arb_mat_t sigma;
    svd_init_sigma(sigma, svd);
    bool right = svd->rank == plant->rank && svd->values == plant->values;
    for (slong k = 0; right && k < plant->rank; k++)
        right = arb_contains_fmpq(arb_mat_entry(sigma, k, 0), plant->sigma + k);
    arb_mat_clear(sigma);
    return right;
}

/* The balls hold U = P O and V = Q O for the planted P and Q, with an O that mixes only equal values. */
static bool holds_vectors(arb_mat_t balls[2], const plant_t *plant) {
    arb_mat_t mixing[2], planted;
    for (slong side = 0; side < 2; side++) {
        fmpq_mat_t transpose;
        qmat_init_transpose(transpose, plant->sides[side]);
        arb_mat_init(planted, plant->rank, fmpq_mat_ncols(transpose));
        arb_mat_set_fmpq_mat(planted, transpose, PRECISION);
        arb_mat_init(mixing[side], plant->rank, plant->rank);
        arb_mat_mul(mixing[side], planted, balls[side], PRECISION);
        arb_mat_clear(planted);
        fmpq_mat_clear(transpose);
    }
    bool right = arb_mat_overlaps(mixing[0], mixing[1]);
    arb_t square;
    arb_init(square);
    for (slong i = 0; i < plant->rank; i++) {
        arb_srcptr row = arb_mat_entry(mixing[0], i, 0);
        arb_dot(square, NULL, 0, row, 1, row, 1, plant->rank, PRECISION);
        right &= arb_contains_si(square, 1) != 0;
        for (slong k = 0; k < plant->rank; k++)
            right &= fmpq_equal(plant->sigma + i, plant->sigma + k) || arb_contains_zero(row + k);
    }
    arb_clear(square);
    arb_mat_clear(mixing[0]);
    arb_mat_clear(mixing[1]);
    return right;
}

static void test_spectrum(spectrum_kind_t kind, uint64_t *seed) {
    static const char *const names[] = {"separate", "clustered", "graded", "repeated", "rank-deficient"};
    const kernel_t *kernels[] = {&portable_kernel, fma_kernel(), ifma_kernel()};
    arb_mat_t first[2], balls[2];
    plant_t plant;
    plant_init(&plant, kind, seed);
    bool right = true, same = true;
    for (slong k = 0; right && k < COUNT_OF(kernels); k++) {
        if (!kernels[k])
            continue;
        setenv("DLCE_KERNEL", kernels[k]->name, 1);
        parallel_allow(1 + k);
        svd_t svd;
        right = prove(&svd, &plant.R) == DLCE_OK && holds_values(&svd, &plant);
        for (slong side = 0; side < 2; side++) {
            if (right)
                svd_init_vectors(balls[side], &svd, side ? &svd.V : &svd.U, 0, svd.rank);
            else
                arb_mat_init(balls[side], 0, 0);
            if (k == 0) {
                *first[side] = *balls[side];
            } else {
                same &= arb_mat_overlaps(first[side], balls[side]) != 0;
                arb_mat_clear(balls[side]);
            }
        }
        svd_clear(&svd);
    }
    ok(right && holds_vectors(first, &plant), "%s values, and their vectors, are the planted ones",
       names[kind]);
    ok(right && same, "every kernel and number of threads gives the same U and V");
    arb_mat_clear(first[0]);
    arb_mat_clear(first[1]);
    plant_clear(&plant);
}

/* Positive entries of one length, either random or all but equal. */
static void split_init_length(split_t *out, slong side, slong bits, bool flat, uint64_t *seed) {
    fmpq_mat_t R;
    fmpq_mat_init(R, side, side);
    for (slong i = 0; i < side; i++)
        for (slong j = 0; j < side; j++) {
            ulong top = flat ? UWORD(0xE4E1C) << 44 : random_next(seed);
            fmpz_set_ui(fmpq_mat_entry_num(R, i, j),
                        (top >> (FLINT_BITS - bits)) + (flat && i == j ? i + 1 : 0));
        }
    split_init_dense(out, R);
    fmpq_mat_clear(R);
}

static void test_lengths(uint64_t *seed) {
    const kernel_t *kernels[] = {&portable_kernel, fma_kernel(), ifma_kernel()};
    parallel_allow(1);
    for (slong k = 0; k < COUNT_OF(kernels); k++) {
        if (!kernels[k])
            continue;
        setenv("DLCE_KERNEL", kernels[k]->name, 1);
        slong proved = 0;
        for (slong trial = 0; trial < 2L * FLINT_BITS; trial++) {
            split_t R;
            svd_t svd;
            split_init_length(&R, random_between(seed, 11, 24), 1 + trial / 2, trial % 2, seed);
            proved += prove(&svd, &R) == DLCE_OK;
            svd_clear(&svd);
            split_clear(&R);
        }
        ok(proved == 2L * FLINT_BITS, "entries of 1 to 64 bits are proved on the %s kernel",
           kernels[k]->name);
    }
}

/* It is told that a singular matrix has full rank, and so looks for a value that is not there. */
static void test_hopeless_search(void) {
    fmpq_mat_t R;
    split_t split;
    svd_t svd;
    dlce_error error;
    test_init_matrix(R, "1 2 3; 4 5 6; 7 8 9");
    split_init_dense(&split, R);
    svd_problem_t problem = {.R = &split, .rank = 3, .q = 3, .digits = DEFAULT_DIGITS};
    ok(svd_init_prove(&svd, &problem, &error) == DLCE_UNDECIDED &&
           strstr(error.message, "could not be found"),
       "a search that cannot converge ends before the limit of digits");
    svd_clear(&svd);
    split_clear(&split);
    fmpq_mat_clear(R);
}

static bool count_down(void *left) {
    return --*(slong *)left < 0;
}

/* The work is cancelled at its first question, its second, and so on, in growing steps. */
static void test_cancelling(uint64_t *seed) {
    plant_t plant;
    plant_init(&plant, DEFICIENT, seed);
    parallel_allow(1);
    slong tries = 0, stopped = 0, left = -1;
    dlce_status status = DLCE_UNDECIDED;
    for (slong questions = 0; left < 0; questions += 1 + questions / 4) {
        svd_t svd;
        left = questions;
        progress_listen(&(listener_t){.cancelled = count_down, .context = &left});
        status = prove(&svd, &plant.R);
        progress_listen(NULL);
        tries += left < 0;
        stopped += left < 0 && status == DLCE_UNDECIDED;
        svd_clear(&svd);
    }
    ok(tries > 10 && stopped == tries && status == DLCE_OK, "cancelled work is undecided (%ld of %ld)",
       stopped, tries);
    plant_clear(&plant);
}

/* The determinant is the product of the first two primes that the elimination tries. */
static void test_unlucky_primes(void) {
    fmpq_mat_t R;
    rank_witness_t witness;
    split_t split;
    slong rank;
    test_init_matrix(R, "1073741827 1073741827; 1073741831 2147483662");
    split_init_dense(&split, R);
    ok(rank_init_prove(&rank, &witness, &split, NULL) == DLCE_OK && rank == 2, "unlucky primes lose no rank");
    split_clear(&split);
    fmpq_mat_clear(R);
    fmpq_mat_clear(witness.basis);
}

int main(void) {
    uint64_t seed = test_seed();
    for (slong round = 0; round < test_rounds(SPECTRA); round++)
        test_spectrum((spectrum_kind_t)(round % SPECTRA), &seed);
    test_lengths(&seed);
    test_hopeless_search();
    test_cancelling(&seed);
    test_unlucky_primes();
    return done_testing();
}
