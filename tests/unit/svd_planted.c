/* Spectra planted between rational orthogonal matrices. The conventional U and V follow exactly from the
 * planted projectors, by Gram-Schmidt over Q. */
#include "linalg/qmat.h"
#include "linalg/zmat.h"
#include "support/planted.h"
#include "support/tap.h"
#include "svd/verify.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    slong q, rank;
    fmpq *sigma;
    fmpq_mat_t left, right, R; /* all padded to q x q, the first two with the identity */
} plant_t;

static int descending(const void *a, const void *b) {
    return fmpq_cmp(b, a);
}

/* A repeat of the last value, one very near it, or a new one at any scale. */
static void random_value(fmpq_t value, const fmpq_t last, uint64_t *seed) {
    static const slong decades[] = {0, 0, 0, 3, 8, 16, 40, 400};
    slong kind = random_between(seed, last ? 0 : 4, 7);
    fmpq_set_si(value, random_between(seed, 1, 9), 1);
    power_of_ten(fmpq_denref(value), decades[random_between(seed, 0, COUNT_OF(decades) - 1)]);
    fmpq_canonicalise(value);
    if (kind < 2)
        fmpq_set(value, last);
    else if (kind < 4)
        fmpq_add(value, value, last);
    else if (kind == 4)
        fmpq_inv(value, value);
}

static void init_padded_orthogonal(fmpq_mat_t out, slong size, slong q, uint64_t *seed) {
    fmpq_mat_t corner;
    planted_init_orthogonal(corner, size, seed);
    qmat_init_identity(out, q);
    qmat_place(out, 0, 0, 1, corner);
    fmpq_mat_clear(corner);
}

static void plant_init(plant_t *plant, slong most, uint64_t *seed) {
    slong rows = random_between(seed, 1, most),
          cols = random_between(seed, 0, 1) ? rows : random_between(seed, 1, most);
    slong q = plant->q = FLINT_MAX(rows, cols), rank = random_between(seed, 0, most);
    plant->rank = FLINT_MIN(rank, FLINT_MIN(rows, cols));
    plant->sigma = _fmpq_vec_init(q);
    for (slong k = 0; k < plant->rank; k++)
        random_value(plant->sigma + k, k ? plant->sigma + k - 1 : NULL, seed);
    qsort(plant->sigma, (size_t)q, sizeof(fmpq), descending);
    init_padded_orthogonal(plant->left, rows, q, seed);
    init_padded_orthogonal(plant->right, cols, q, seed);
    fmpq_mat_t scaled;
    qmat_init_transpose(scaled, plant->right);
    for (slong k = 0; k < q * q; k++)
        fmpq_mul(fmpq_mat_entry(scaled, k / q, k % q), fmpq_mat_entry(scaled, k / q, k % q),
                 plant->sigma + k / q);
    qmat_init_product(plant->R, plant->left, scaled);
    fmpq_mat_clear(scaled);
}

static void plant_clear(plant_t *plant) {
    _fmpq_vec_clear(plant->sigma, plant->q);
    fmpq_mat_clear(plant->left);
    fmpq_mat_clear(plant->right);
    fmpq_mat_clear(plant->R);
}

/* Whether column k of the balls holds the vector / sqrt(square). */
static bool holds_column(const arb_mat_t balls, slong k, const fmpq_mat_t vector, const fmpq_t square,
                         slong precision) {
    arb_t length, entry;
    arb_init(length);
    arb_init(entry);
    arb_set_fmpq(length, square, precision);
    arb_sqrt(length, length, precision);
    bool inside = true;
    for (slong i = 0; i < arb_mat_nrows(balls); i++) {
        arb_set_fmpq(entry, fmpq_mat_entry(vector, i, 0), precision);
        arb_div(entry, entry, length, precision);
        inside &= arb_contains(arb_mat_entry(balls, i, k), entry) != 0;
    }
    arb_clear(length);
    arb_clear(entry);
    return inside;
}

/* a b^T, for columns first..end-1 of each. */
static void init_outer(fmpq_mat_t out, const fmpq_mat_t a, const fmpq_mat_t b, slong first, slong end) {
    slong q = fmpq_mat_nrows(a);
    fmpq_mat_init(out, q, q);
    for (slong e = 0; e < q * q; e++)
        for (slong k = first; k < end; k++)
            fmpq_addmul(fmpq_mat_entry(out, e / q, e % q), fmpq_mat_entry(a, e / q, k),
                        fmpq_mat_entry(b, e % q, k));
}

/* Columns first..end-1 of `balls` hold the conventional basis of those of `source`, carried over to `target`.
 */
static bool holds_basis(const arb_mat_t balls, const fmpq_mat_t target, const fmpq_mat_t source, slong first,
                        slong end, slong precision) {
    slong q = fmpq_mat_nrows(source), k = first;
    fmpq_mat_t projector, carry, vector, image, used;
    fmpq_t square;
    fmpq_init(square);
    init_outer(projector, source, source, first, end);
    init_outer(carry, target, source, first, end);
    bool inside = true;
    for (slong i = 0; i < q; i++) {
        fmpq_set(square, fmpq_mat_entry(projector, i, i));
        if (fmpq_get_d(square) * M_PI * (double)q < 1)
            continue;
        qmat_init_block(vector, projector, 0, i, q, 1);
        qmat_init_product(image, carry, vector);
        inside &= holds_column(balls, k++, image, square, precision);
        init_outer(used, vector, vector, 0, 1);
        for (slong e = 0; e < q * q; e++)
            fmpq_div(fmpq_mat_entry(used, e / q, e % q), fmpq_mat_entry(used, e / q, e % q), square);
        fmpq_mat_sub(projector, projector, used);
        fmpq_mat_clear(vector);
        fmpq_mat_clear(image);
        fmpq_mat_clear(used);
    }
    fmpq_mat_clear(projector);
    fmpq_mat_clear(carry);
    fmpq_clear(square);
    return inside && k == end;
}

static bool holds_values(const svd_t *svd, const plant_t *plant) {
    arb_mat_t sigma;
    svd_init_sigma(sigma, svd);
    bool right = svd->rank == plant->rank;
    slong distinct = 0;
    for (slong k = 0; right && k < plant->q; k++) {
        right = arb_contains_fmpq(arb_mat_entry(sigma, k, 0), plant->sigma + k);
        distinct += k < plant->rank && (k == 0 || !fmpq_equal(plant->sigma + k, plant->sigma + k - 1));
    }
    arb_mat_clear(sigma);
    return right && distinct == svd->values;
}

static bool holds_vectors(const svd_t *svd, const plant_t *plant) {
    slong precision = 2 * svd_precision(svd);
    arb_mat_t U, V;
    svd_init_vectors(U, svd, &svd->U, 0, svd->q);
    svd_init_vectors(V, svd, &svd->V, 0, svd->q);
    bool right = true;
    for (slong first = 0, end = 0; first < plant->q; first = end) {
        while (end < plant->q && fmpq_equal(plant->sigma + end, plant->sigma + first))
            end++;
        right = right && holds_basis(V, plant->right, plant->right, first, end, precision) &&
                holds_basis(U, plant->left, first < plant->rank ? plant->right : plant->left, first, end,
                            precision);
    }
    arb_mat_clear(U);
    arb_mat_clear(V);
    return right;
}

static void test_planted(uint64_t seed) {
    static const slong digits[] = {1, 5, 30, 30, 100};
    slong rounds = test_rounds(250), values = 0, vectors = 0;
    for (slong round = 0; round < rounds; round++) {
        plant_t plant;
        plant_init(&plant, round % 50 == 0 ? 18 : 7, &seed);
        proved_t proved = proved_step(NULL, plant.R, NULL, digits[round % COUNT_OF(digits)]);
        values += proved.step && holds_values(&proved.step->svd, &plant);
        vectors += proved.step && holds_vectors(&proved.step->svd, &plant);
        proved_clear(&proved);
        plant_clear(&plant);
    }
    ok(values == rounds, "ranks, multiplicities and values are the planted ones (%ld of %ld)", values,
       rounds);
    ok(vectors == rounds, "U and V hold the conventional basis at every precision (%ld of %ld)", vectors,
       rounds);
}

static bool verifies(const svd_t *svd, const fmpq_mat_t R) {
    qsparse_t sparse;
    split_t split;
    qsparse_init_dense(&sparse, R);
    split_init(&split, &sparse, sparse.rows, sparse.cols);
    bool proved = svd_verify_enclosure(svd, &split, NULL) && svd_verify_multiplicities(svd, &split);
    split_clear(&split);
    qsparse_clear(&sparse);
    return proved;
}

/* Moves a midpoint by 10^exponent, and back. */
static bool verifies_moved(const svd_t *svd, const fmpq_mat_t R, fmpz *midpoint, slong exponent) {
    fmpz_t shift;
    fmpz_init(shift);
    power_of_ten(shift, exponent);
    fmpz_add(midpoint, midpoint, shift);
    bool proved = verifies(svd, R);
    fmpz_sub(midpoint, midpoint, shift);
    fmpz_clear(shift);
    return proved;
}

/* Likewise for entry (i, j) of a block of U or V, by ten radii. */
static bool verifies_entry_moved(const svd_t *svd, const fmpq_mat_t R, const wmat_t *block, slong i,
                                 slong j) {
    fmpz_t entry, moved;
    fmpz_init(entry);
    fmpz_init(moved);
    wmat_get_fmpz(entry, block, i, j);
    power_of_ten(moved, svd->places - svd->digits + 1);
    fmpz_add(moved, moved, entry);
    wmat_set_fmpz(block, i, j, moved);
    bool proved = verifies(svd, R);
    wmat_set_fmpz(block, i, j, entry);
    fmpz_clear(entry);
    fmpz_clear(moved);
    return proved;
}

static void copy_column(const wmat_t *block, slong to, slong from) {
    wmat_t target = wmat_columns(block, to, 1), source = wmat_columns(block, from, 1);
    wmat_zero(&target);
    wmat_add(&target, &source);
}

static void test_wrong_answers(void) {
    fmpq_mat_t R;
    fmpq_t tiny;
    test_init_matrix(R, "2 0 0 2; 2 2 0 0; 0 2 2 0; 0 0 2 2");
    proved_t proved = proved_step(NULL, R, NULL, 30);
    svd_t *svd = &proved.result->steps->svd;
    slong accepted = 0;
    for (slong k = 0; k < 16; k++) {
        accepted += verifies_entry_moved(svd, R, svd->U.blocks, k / 4, k % 4);
        accepted += verifies_entry_moved(svd, R, svd->V.blocks, k / 4, k % 4);
    }
    for (slong j = 0; j < svd->values; j++)
        accepted += verifies_moved(svd, R, svd->sigma + j, svd->sigma_places - svd->sigma_digits + 1);
    ok(verifies(svd, R) && accepted == 0, "the proof fails when any midpoint moves by ten radii");

    wmat_t column = wmat_columns(svd->U.blocks, 1, 1);
    wmat_negate(&column);
    ok(!verifies(svd, R), "the proof fails when U and V are not paired");
    wmat_negate(&column);
    copy_column(svd->U.blocks, 2, 1);
    copy_column(svd->V.blocks, 2, 1);
    ok(!verifies(svd, R), "the proof fails when one vector is used twice");
    proved_clear(&proved);
    fmpq_mat_clear(R);

    /* The SVD of the identity, offered for diag(1, 1 + 1e-70) with the polynomial of its first value. */
    qmat_init_identity(R, 2);
    proved = proved_step(NULL, R, NULL, 30);
    svd = &proved.result->steps->svd;
    fmpq_init(tiny);
    fmpq_one(tiny);
    power_of_ten(fmpq_denref(tiny), 70);
    fmpq_add(fmpq_mat_entry(R, 1, 1), fmpq_mat_entry(R, 1, 1), tiny);
    power_of_ten(svd->polynomial->coeffs, 140);
    fmpz_neg(svd->polynomial->coeffs, svd->polynomial->coeffs);
    ok(!verifies(svd, R), "the proof fails when two close values pose as one");
    proved_clear(&proved);
    fmpq_mat_clear(R);
    fmpq_clear(tiny);
}

int main(void) {
    test_planted(test_seed());
    test_wrong_answers();
    return done_testing();
}
