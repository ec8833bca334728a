/* What the lemmas promise about a step, recomputed from the matrices that the public API gives. */
#include "linalg/qmat.h"
#include "support/planted.h"
#include "support/tap.h"

enum { PRECISION = 256, DIGITS = 20 };

/* Matrices that live until forget_all, so that identities can be written as expressions. */
static fmpq_mat_t pool[256];
static slong used;

static fmpq_mat_struct *zero(slong rows, slong cols) {
    fmpq_mat_init(pool[used], rows, cols);
    return pool[used++];
}

static void forget_all(void) {
    while (used > 0)
        fmpq_mat_clear(pool[--used]);
}

static fmpq_mat_struct *times(const fmpq_mat_t a, const fmpq_mat_t b) {
    fmpq_mat_struct *product = zero(fmpq_mat_nrows(a), fmpq_mat_ncols(b));
    fmpq_mat_mul_direct(product, a, b);
    return product;
}

static fmpq_mat_struct *transposed(const fmpq_mat_t a) {
    qmat_init_transpose(pool[used], a);
    return pool[used++];
}

static fmpq_mat_struct *exact(const proved_t *proved, const char *key) {
    fmpq_mat_struct *matrix = zero(0, 0);
    dlce_result_exact(matrix, proved->result, key, 0, NULL);
    return matrix;
}

/* J, or diag(1_r, 0_s, 1_r, 0_s) */
static fmpq_mat_struct *pattern(slong q, slong rank, bool symplectic) {
    fmpq_mat_struct *a = zero(2 * q, 2 * q);
    for (slong i = 0; i < rank; i++) {
        fmpq_one(fmpq_mat_entry(a, i, symplectic ? q + i : i));
        fmpq_set_si(fmpq_mat_entry(a, q + i, symplectic ? i : q + i), symplectic ? -1 : 1, 1);
    }
    return a;
}

static fmpq_mat_struct *omega(const fmpq_mat_t states) {
    slong q = fmpq_mat_nrows(states) / 2;
    return times(transposed(states), times(pattern(q, q, true), states));
}

static fmpq_mat_struct *random_symmetric(slong q, uint64_t *seed) {
    planted_init_sparse(pool[used], q, q, 60, seed);
    fmpq_mat_struct *a = pool[used++];
    fmpq_mat_add(a, a, transposed(a));
    return a;
}

/* `evolution` carries every state of `from` to the state of `to`, up to a direction that `back` forgets. */
static bool evolves(const fmpq_mat_t evolution, const fmpq_mat_t back, const fmpq_mat_t from,
                    const fmpq_mat_t to, const fmpq_mat_t surface) {
    fmpq_mat_struct *image = times(evolution, from);
    return fmpq_mat_equal(omega(image), omega(from)) && fmpq_mat_is_zero(times(surface, image)) &&
           fmpq_mat_equal(times(back, image), times(back, to));
}

/* The columns of `before` and `after` are y and y' of all the solutions, from the defining equations. */
static bool evolution_is_right(const proved_t *proved) {
    slong q = proved->step->q;
    fmpq_mat_struct *before = zero(2 * q, 2 * q), *after = zero(2 * q, 2 * q), *R = exact(proved, "R");
    for (slong i = 0; i < q; i++) {
        fmpq_one(fmpq_mat_entry(before, i, i));
        fmpq_one(fmpq_mat_entry(after, i, q + i));
    }
    qmat_place(before, q, 0, 1, exact(proved, "L"));
    qmat_place(before, q, q, 1, R);
    qmat_place(after, q, 0, -1, transposed(R));
    qmat_place(after, q, q, 1, exact(proved, "Rbar"));
    fmpq_mat_struct *C = exact(proved, "C"), *Cbar = exact(proved, "Cbar"), *E = exact(proved, "E"),
                    *Ebar = exact(proved, "Ebar");
    return fmpq_mat_is_zero(times(C, before)) && fmpq_mat_is_zero(times(Cbar, after)) &&
           qmat_rank(C) == q - proved->step->rank && qmat_rank(Cbar) == q - proved->step->rank &&
           evolves(E, Ebar, before, after, Cbar) && evolves(Ebar, E, after, before, C);
}

static bool rational_pair_is_adapted(const proved_t *proved) {
    slong q = proved->step->q;
    fmpq_mat_struct *pre = exact(proved, "Wdot_rational"), *post = exact(proved, "Wddot_rational");
    return fmpq_mat_equal(omega(pre), pattern(q, q, true)) &&
           fmpq_mat_equal(omega(post), pattern(q, q, true)) &&
           fmpq_mat_equal(times(post, exact(proved, "E")), times(pattern(q, proved->step->rank, false), pre));
}

/* Necessary, though no proof: W^T J W contains J, and the radii are small. */
static bool could_be_symplectic(const proved_t *proved, const char *key) {
    slong q = proved->step->q;
    arb_mat_t W, product, J;
    arb_mat_init(W, 0, 0);
    arb_mat_init(product, 2 * q, 2 * q);
    arb_mat_init(J, 2 * q, 2 * q);
    dlce_result_balls(W, proved->result, key, 0, NULL);
    arb_mat_set_fmpq_mat(J, pattern(q, q, true), PRECISION);
    arb_mat_transpose(product, W);
    arb_mat_mul(product, product, J, PRECISION);
    arb_mat_mul(product, product, W, PRECISION);
    bool holds = arb_mat_contains(product, J);
    for (slong k = 0; k < 4 * q * q; k++)
        holds &= mag_get_d(arb_radref(arb_mat_entry(W, k / (2 * q), k % (2 * q)))) <= 1e-20;
    arb_mat_clear(W);
    arb_mat_clear(product);
    arb_mat_clear(J);
    return holds;
}

static void test_random_steps(uint64_t seed) {
    slong rounds = test_rounds(100), evolutions = 0, pairs = 0, balls = 0;
    for (slong round = 0; round < rounds; round++) {
        slong q = random_between(&seed, 1, 6);
        planted_init_sparse(pool[used], q, q, random_between(&seed, 0, 80), &seed);
        fmpq_mat_struct *R = pool[used++], *L = random_symmetric(q, &seed);
        proved_t proved = proved_step(L, R, random_symmetric(q, &seed), DIGITS);
        evolutions += proved.step && evolution_is_right(&proved);
        pairs += proved.step && rational_pair_is_adapted(&proved);
        balls += proved.step && could_be_symplectic(&proved, "Wdot") && could_be_symplectic(&proved, "Wddot");
        proved_clear(&proved);
        forget_all();
    }
    ok(evolutions == rounds, "C, E and their twins describe the step's solutions and conserve omega");
    ok(pairs == rounds, "the rational bases are symplectic and make E diagonal");
    ok(balls == rounds, "Wdot and Wddot are tight, and consistent with being symplectic");
}

static void test_refusals(void) {
    proved_t proved = proved_step(NULL, zero(2, 3), NULL, DIGITS);
    dlce_result *none = NULL;
    ok(dlce_result_count(proved.result, "q", 0) == 3 && dlce_result_count(proved.result, "rank", 0) == 0 &&
           dlce_result_count(proved.result, "rank", 1) == -1 &&
           dlce_result_count(proved.result, "ranks", 0) == -1,
       "counts are given by key and step");
    ok(dlce_result_exact(zero(0, 0), proved.result, "U", 0, NULL) == DLCE_BAD_INPUT &&
           dlce_result_exact(zero(0, 0), proved.result, "E", -1, NULL) == DLCE_BAD_INPUT,
       "a wrong key or step is refused");
    ok(dlce_analyse(&none, proved.input, 0, 1, NULL, NULL, NULL) == DLCE_BAD_INPUT &&
           dlce_analyse(&none, proved.input, LIMIT_DIGITS + 1, 1, NULL, NULL, NULL) == DLCE_UNDECIDED &&
           !none,
       "too few and too many digits are refused");
    proved_clear(&proved);
    forget_all();
}

int main(void) {
    test_random_steps(test_seed());
    test_refusals();
    return done_testing();
}
