/* The solver and the sweep of residues, against FLINT's dense routines and planted answers. */
#include "linalg/solver.h"

#include "dense/kernel.h"
#include "global/sweep.h"
#include "linalg/qmat.h"
#include "support/planted.h"
#include "support/tap.h"

#include <stdlib.h>

static bool init_solver(solver_t *solver, const fmpq_mat_t a, slong given, meter_t *meter) {
    svec_list_t equations = {0};
    for (slong i = 0; i < fmpq_mat_nrows(a); i++)
        svec_init_rationals(svec_list_add(&equations), NULL, fmpq_mat_entry(a, i, 0), fmpq_mat_ncols(a));
    return solver_init(solver, &equations, fmpq_mat_ncols(a), given, meter);
}

/* With the columns reversed, FLINT's echelon form holds minus each null vector, over its first entry. */
static bool is_flints_kernel(const svec_list_t *kernel, const fmpq_mat_t a) {
    slong cols = fmpq_mat_ncols(a);
    fmpq_mat_t form;
    fmpq_t expected;
    fmpq_init(expected);
    fmpq_mat_init_set(form, a);
    fmpq_mat_invert_cols(form, NULL);
    slong rank = fmpq_mat_rref(form, form);
    bool agrees = kernel->count == cols - rank;
    for (const svec_t *v = kernel->items; agrees && v && v < kernel->items + kernel->count; v++) {
        slong entries = 1;
        for (slong i = 0, pivot = 0; i < rank; i++) {
            while (fmpq_is_zero(fmpq_mat_entry(form, i, pivot)))
                pivot++;
            fmpq_mul_fmpz(expected, fmpq_mat_entry(form, i, cols - 1 - v->place[0]), v->value);
            fmpq_neg(expected, expected);
            slong k = svec_find(v, cols - 1 - pivot);
            if (!fmpq_is_zero(expected))
                agrees &= entries++ < v->count && k < v->count && v->place[k] == cols - 1 - pivot &&
                          fmpq_equal(expected, &(fmpq){v->value[k], 1});
        }
        _fmpz_vec_content(fmpq_numref(expected), v->value, v->count);
        agrees &= entries == v->count && fmpz_is_one(fmpq_numref(expected)) && fmpz_sgn(v->value) > 0;
    }
    fmpq_mat_clear(form);
    fmpq_clear(expected);
    return agrees;
}

/* `primes`, unless it is NULL, gets how many were passed over. */
static bool kernel_is_right(const fmpq_mat_t a, slong *primes) {
    meter_t meter = meter_for_display();
    solver_t solver;
    svec_list_t kernel = {0};
    bool right = init_solver(&solver, a, 0, &meter) && solver_init_kernel(&kernel, &solver, NULL, NULL) &&
                 is_flints_kernel(&kernel, a);
    if (primes)
        *primes = solver.attempt;
    svec_list_clear(&kernel);
    solver_clear(&solver);
    return right;
}

/* A product of two sparse matrices, whose entries are stretched by up to `bits` bits. */
static void init_random(fmpq_mat_t a, slong most, slong bits, uint64_t *seed) {
    slong inner = random_between(seed, 1, most), percent = random_between(seed, 5, 100);
    fmpq_mat_t left, right;
    planted_init_sparse(left, random_between(seed, 1, most), inner, percent, seed);
    planted_init_sparse(right, inner, random_between(seed, 1, most), percent, seed);
    for (slong k = 0; k < inner * fmpq_mat_ncols(right); k++) {
        fmpq *entry = right->entries + k;
        fmpq_mul_2exp(entry, entry, (ulong)random_between(seed, 0, bits));
        fmpq_add_si(entry, entry, fmpq_sgn(entry));
    }
    qmat_init_product(a, left, right);
    fmpq_mat_clear(left);
    fmpq_mat_clear(right);
}

static void test_kernels(uint64_t seed, const char *instructions) {
    slong rounds = test_rounds(80), right = 0;
    setenv("DLCE_KERNEL", instructions, 1);
    for (slong round = 0; round < rounds; round++) {
        fmpq_mat_t a;
        init_random(a, round % 10 ? 12 : 30, round % 4 ? round % 70 : 400, &seed);
        right += kernel_is_right(a, NULL);
        fmpq_mat_clear(a);
    }
    ok(right == rounds, "null vectors are those of FLINT's echelon form, with the %s kernel (%ld of %ld)",
       instructions, right, rounds);
}

static ulong first_prime(const fmpq_mat_t a) {
    meter_t meter = meter_for_display();
    solver_t solver;
    init_solver(&solver, a, 0, &meter);
    ulong prime = solver.upper.mod.n;
    solver_clear(&solver);
    return prime;
}

/* The last entry is 1000000007, and is replaced by the solver's own first prime, plus `shift`. */
static void test_unlucky(const char *matrix, ulong shift, const char *name) {
    fmpq_mat_t a;
    slong primes = 0;
    test_init_matrix(a, matrix);
    fmpq_set_ui(a->entries + fmpq_mat_nrows(a) * fmpq_mat_ncols(a) - 1, first_prime(a) + shift, 1);
    ok(kernel_is_right(a, &primes) && primes == 1, "a prime that %s is passed over", name);
    fmpq_mat_clear(a);
}

static void test_given_values(void) {
    fmpq_mat_t a;
    test_init_matrix(a, "1 0 -3; 0 1 -6");
    meter_t meter = meter_for_display();
    solver_t solver;
    svec_t x;
    fmpz_t scale;
    fmpz_init(scale);
    init_solver(&solver, a, 2, &meter);
    ok(!solver_init_solution(&x, scale, &solver, &(svec_t){2, (slong[]){0, 1}, (fmpz[]){1, 3}}) &&
           meter_holds(&meter),
       "values that break a constraint have no solution");
    svec_clear(&x);
    ok(solver_init_solution(&x, scale, &solver, &(svec_t){2, (slong[]){0, 1}, (fmpz[]){1, 2}}) &&
           x.count == 3 && x.value[0] == 3 && x.value[1] == 6 && x.value[2] == 1 && *scale == 3,
       "the same solver then finds (1, 2, 1/3)");
    svec_clear(&x);
    solver_clear(&solver);
    fmpz_clear(scale);
    fmpq_mat_clear(a);
}

static void test_meter(uint64_t seed) {
    fmpq_mat_t a;
    planted_init_sparse(a, 20, 30, 100, &seed);
    slong refused = 0, wrong = 0, decided = 0;
    for (int bits = 0; bits < 30; bits++) {
        meter_t meter =
            bits % 2 ? meter_start((double)(1 << bits), 256) : meter_start(1e10, (1 << bits) * 1e-6);
        solver_t solver;
        svec_list_t kernel = {0};
        bool done = init_solver(&solver, a, 0, &meter) && solver_init_kernel(&kernel, &solver, NULL, NULL);
        refused += !done;
        decided += done;
        wrong += done ? !is_flints_kernel(&kernel, a) : meter_holds(&meter);
        svec_list_clear(&kernel);
        solver_clear(&solver);
    }
    ok(refused > 0 && decided > 0 && wrong == 0,
       "under any limit the answer is right, or the meter has failed");
    fmpq_mat_clear(a);
}

/* Maxwell's theory on a line, at the wave vector with w = e^ik: x = (A, phi), and the action is
 * |A' - A - (w - 1) phi|^2 / 2. */
static void test_sweep_of_residues(ulong w, slong states, slong gauge) {
    const ulong prime = 101;
    nmod_mat_t L, R, S, Rbar;
    nmod_mat_struct *all[] = {L, R, S, Rbar};
    for (slong k = 0; k < COUNT_OF(all); k++)
        nmod_mat_init(all[k], 2, 2, prime);
    const ulong before[] = {1, w - 1}, adjoint[] = {1, n_invmod(w, prime) - 1};
    for (slong i = 0; i < 2; i++) {
        for (slong j = 0; j < 2; j++)
            nmod_mat_entry(L, i, j) = nmod_neg(adjoint[i] * before[j] % prime, L->mod);
        nmod_mat_entry(R, i, 0) = adjoint[i];
        nmod_mat_entry(S, 0, i) = before[i];
    }
    nmod_mat_entry(Rbar, 0, 0) = 1;
    sweep_t sweep;
    sweep_init_residues(&sweep, 2, prime);
    slong vanished = 0;
    for (slong n = 0; n < 5; n++) {
        sweep_advance_residues(&sweep, L, R, S, Rbar);
        vanished += sweep.vanished_count;
    }
    ok(sweep.count == states && vanished == gauge,
       "at w = %lu, 5 steps reach %ld states with %ld gauge solutions", w, sweep.count, vanished);
    sweep_clear(&sweep);
    for (slong k = 0; k < COUNT_OF(all); k++)
        nmod_mat_clear(all[k]);
}

int main(void) {
    const kernel_t *kernels[] = {&portable_kernel, fma_kernel(), ifma_kernel()};
    for (slong k = 0; k < COUNT_OF(kernels); k++)
        if (kernels[k])
            test_kernels(test_seed() + (uint64_t)k, kernels[k]->name);
    test_unlucky("1 1; 1 1000000007", 1, "lowers the rank");
    test_unlucky("1 1000000007", 0, "frees the wrong column");
    test_given_values();
    test_meter(test_seed());
    /* Nothing propagates at w != 1, and a gauge solution takes two slices. At w = 1, A is a free particle,
     * and phi is gauge on each of the 4 interior slices. */
    test_sweep_of_residues(7, 2, 3);
    test_sweep_of_residues(1, 1, 4);
    return done_testing();
}
