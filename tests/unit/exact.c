/* The exact layer against FLINT's dense routines and the Penrose conditions. */
#include "linalg/qmat.h"
#include "support/planted.h"
#include "support/tap.h"

static void init_plain_product(fmpq_mat_t out, const fmpq_mat_t a, const fmpq_mat_t b) {
    fmpq_mat_init(out, fmpq_mat_nrows(a), fmpq_mat_ncols(b));
    fmpq_mat_mul_direct(out, a, b);
}

static bool product_is(const fmpq_mat_t a, const fmpq_mat_t b, const fmpq_mat_t expected) {
    fmpq_mat_t product;
    init_plain_product(product, a, b);
    bool equal = fmpq_mat_equal(product, expected);
    fmpq_mat_clear(product);
    return equal;
}

/* a x a = a, and a x is symmetric. */
static bool half_of_penrose(const fmpq_mat_t a, const fmpq_mat_t x) {
    fmpq_mat_t projector;
    slong row = 0, col = 0;
    init_plain_product(projector, a, x);
    bool holds = qmat_is_symmetric(&row, &col, projector) && product_is(projector, a, a);
    fmpq_mat_clear(projector);
    return holds;
}

static bool echelon_agrees(const fmpq_mat_t a) {
    fmpq_mat_t ours, theirs, top;
    fmpq_mat_init(theirs, fmpq_mat_nrows(a), fmpq_mat_ncols(a));
    slong rank = fmpq_mat_rref(theirs, a);
    qmat_init_block(top, theirs, 0, 0, rank, fmpq_mat_ncols(a));
    bool agrees = qmat_init_rref(ours, NULL, a) == rank && fmpq_mat_equal(ours, top);
    fmpq_mat_clear(ours);
    fmpq_mat_clear(theirs);
    fmpq_mat_clear(top);
    return agrees;
}

static void test_random(uint64_t seed) {
    slong products = 0, echelons = 0, inverses = 0, solves = 0, rounds = test_rounds(120);
    for (slong round = 0; round < rounds; round++) {
        /* The large ones reach the dense fallbacks. */
        slong most = round % 60 == 0 ? 50 : 9, least = round % 60 == 0 ? 42 : 1;
        slong rows = random_between(&seed, least, most), inner = random_between(&seed, 1, most);
        slong cols = random_between(&seed, least, most), percent = random_between(&seed, 10, 100);
        fmpq_mat_t left, right, a, pinv, kernel, cokernel, x;
        planted_init_sparse(left, rows, inner, percent, &seed);
        planted_init_sparse(right, inner, cols, percent, &seed);
        qmat_init_product(a, left, right);
        products += product_is(left, right, a);
        echelons += echelon_agrees(a);
        inverses += qmat_init_pinv(pinv, kernel, cokernel, a) && half_of_penrose(a, pinv) &&
                    half_of_penrose(pinv, a) && fmpq_mat_ncols(kernel) == cols - qmat_rank(a);
        solves += qmat_init_solve(x, left, a) && product_is(left, x, a);
        fmpq_mat_struct *all[] = {left, right, a, pinv, kernel, cokernel, x};
        for (slong k = 0; k < COUNT_OF(all); k++)
            fmpq_mat_clear(all[k]);
    }
    ok(products == rounds, "products agree with FLINT's");
    ok(echelons == rounds, "echelon forms agree with FLINT's");
    ok(inverses == rounds, "pseudoinverses satisfy the four Penrose conditions");
    ok(solves == rounds, "consistent systems are solved");
}

static void test_pinv(const char *matrix, const char *expected_text) {
    fmpq_mat_t a, expected, pinv, kernel, cokernel;
    test_init_matrix(a, matrix);
    test_init_matrix(expected, expected_text);
    ok(qmat_init_pinv(pinv, kernel, cokernel, a) && fmpq_mat_equal(pinv, expected),
       "the pseudoinverse of [%s]", matrix);
    fmpq_mat_struct *all[] = {a, expected, pinv, kernel, cokernel};
    for (slong k = 0; k < COUNT_OF(all); k++)
        fmpq_mat_clear(all[k]);
}

/* Dense, so FLINT solves it; with a row repeated, FLINT's solver must give way to its echelon form. */
static void test_dense_wide(uint64_t seed) {
    fmpq_mat_t a;
    planted_init_sparse(a, 45, 50, 100, &seed);
    ok(echelon_agrees(a), "a dense wide matrix of full rank has FLINT's echelon form");
    for (slong j = 0; j < 45; j++)
        fmpq_set(fmpq_mat_entry(a, 1, j), fmpq_mat_entry(a, 0, j));
    ok(echelon_agrees(a), "so has one whose leading square is singular");
    fmpq_mat_clear(a);
    fmpq_mat_init(a, 45, 47);
    fmpq_mat_hilbert_matrix(a);
    ok(echelon_agrees(a), "so has one whose solution is far shorter than Hadamard's bound");
    fmpq_mat_clear(a);
}

int main(void) {
    test_dense_wide(test_seed());
    test_random(test_seed());
    test_pinv("2 1 1; 1 0 -1; 3 1 0", "2/33 5/33 7/33; 5/33 -4/33 1/33; 13/33 -17/33 -4/33");
    test_pinv("1/10 1/10 0; 1/10 1/10 0; 0 0 0", "5/2 5/2 0; 5/2 5/2 0; 0 0 0");
    test_pinv("0 0", "0; 0");
    fmpq_mat_t a, b, x;
    test_init_matrix(a, "1 1; 2 2");
    test_init_matrix(b, "1; 3");
    ok(!qmat_init_solve(x, a, b), "an inconsistent system has no solution");
    fmpq_mat_clear(a);
    fmpq_mat_clear(b);
    fmpq_mat_clear(x);
    return done_testing();
}
