/* The sweep, its bases and the null directions, against all equations of motion solved in one piece. */
#include "global/bases.h"
#include "global/directions.h"
#include "linalg/qmat.h"
#include "support/histories.h"

static slong rank_of(const fmpq_mat_t a) {
    return rank_of_rows(a, 0, fmpq_mat_nrows(a), 0, 0);
}

/* z(n, t) and k(n, t), by their definitions. */
static void count_at_rest(slong *z, slong *k, const system_t *system, slong n) {
    slong size = 2 * system->q;
    fmpq_mat_t all;
    one_piece_init(all, system, n, system->t);
    *z = fmpq_mat_ncols(all) - rank_of_rows(all, 0, size, 0, 0);
    *k = fmpq_mat_ncols(all) - rank_of_rows(all, 0, size, fmpq_mat_nrows(all) - size, size);
    fmpq_mat_clear(all);
}

static bool parameters_agree(const global_t *global) {
    bool agree = true;
    slong z = 0, k = 0, later_z = 0, later_k = 0;
    for (slong n = global->system->t - 1; n >= 0; n--, later_z = z, later_k = k) {
        const slice_result_t *slice = global->slices + n;
        count_at_rest(&z, &k, global->system, n);
        agree = agree && slice->gauge == k - later_k && slice->gauge + slice->open == z - later_z &&
                slice->fixed ==
                    global->system->q - rank_of(step_R(system_step(global->system, n))) - (z - later_z);
    }
    return agree;
}

static bool counts_agree(const global_t *global, const fmpq_mat_t all) {
    const system_t *system = global->system;
    slong size = 2 * system->q;
    bool agree = global->dim_solutions == fmpq_mat_ncols(all);
    for (slong n = 0; n <= system->t; n++) {
        const slice_result_t *slice = global->slices + n;
        fmpq_mat_t omega;
        omega_init(omega, all, all, n * size, system->q);
        slong dim = rank_of_rows(all, n * size, size, 0, 0), paired = rank_of(omega), real = 0;
        for (slong i = 0; i < system->q; i++)
            real += !system_is_virtual(system, n, i);
        agree = agree && slice->active == real && slice->dim == dim && 2 * global->propagating == paired &&
                slice->first_class == dim - paired && slice->second_class == size - 2 * dim + paired;
        fmpq_mat_clear(omega);
    }
    return agree && parameters_agree(global);
}

static void init_stacked_states(fmpq_mat_t out, const bases_t *bases) {
    const system_t *system = bases->global->system;
    slong size = 2 * system->q;
    fmpq *y = _fmpq_vec_init(size);
    fmpq_mat_init(out, (system->t + 1) * size, bases->global->dim_solutions);
    for (slong j = 0; j < fmpq_mat_ncols(out); j++)
        for (slong n = 0; n <= system->t; n++) {
            trajectory_state(y, system, bases->solutions + j, n, momentum_after(0, n));
            for (slong i = 0; i < size; i++)
                fmpq_set(fmpq_mat_entry(out, n * size + i, j), y + i);
        }
    _fmpq_vec_clear(y, size);
}

static bool is_standard(const fmpq_mat_t omega, slong pairs) {
    for (slong i = 0; i < fmpq_mat_nrows(omega); i++)
        for (slong j = 0; j < fmpq_mat_ncols(omega); j++) {
            slong wanted = (i < pairs && j == i + pairs) - (j < pairs && i == j + pairs);
            if (fmpq_cmp_si(fmpq_mat_entry(omega, i, j), wanted) != 0)
                return false;
        }
    return true;
}

static bool is_basis_of(const fmpq_mat_t basis, const fmpq_mat_t vectors) {
    return rank_of(basis) == fmpq_mat_ncols(basis) && columns_span(basis, vectors) &&
           columns_span(vectors, basis);
}

static bool slice_bases_agree(const bases_t *bases, const fmpq_mat_t stacked, slong n) {
    slong q = bases->global->system->q, pairs = bases->global->propagating, dim = fmpq_mat_ncols(stacked);
    fmpq_mat_t omega, states, null;
    omega_init(omega, stacked, stacked, 2 * q * n, q);
    qmat_init_block(states, stacked, 2 * q * n, 0, 2 * q, dim);
    qmat_init_block(null, stacked, 2 * q * n, 2 * pairs, 2 * q, dim - 2 * pairs);
    bool agree = is_standard(omega, pairs) && is_basis_of(bases->surface + n, states) &&
                 is_basis_of(bases->null + n, null);
    fmpq_mat_clear(omega);
    fmpq_mat_clear(states);
    fmpq_mat_clear(null);
    return agree;
}

static bool bases_agree(const global_t *global, const fmpq_mat_t all) {
    bases_t bases;
    bool agree = bases_init(&bases, global, NULL) == DLCE_OK;
    if (agree) {
        fmpq_mat_t stacked;
        init_stacked_states(stacked, &bases);
        agree = is_basis_of(stacked, all);
        for (slong n = 0; n <= global->system->t; n++)
            agree = agree && slice_bases_agree(&bases, stacked, n);
        fmpq_mat_clear(stacked);
    }
    bases_clear(&bases);
    return agree;
}

static bool direction_agrees(const fmpq_mat_t basis, const system_t *system, slong n, int set) {
    const step_t *before = system_step(system, n - 1), *after = system_step(system, n);
    slong q = system->q;
    fmpq_mat_t stack, image;
    fmpq_mat_init(stack, 3 * q, q);
    for (slong i = 0; i < q; i++)
        for (slong j = 0; j < q; j++) {
            if (set & NULL_BEFORE)
                fmpq_set(fmpq_mat_entry(stack, i, j), fmpq_mat_entry(step_R(before), i, j));
            if (set & NULL_AFTER)
                fmpq_set(fmpq_mat_entry(stack, q + i, j), fmpq_mat_entry(step_R(after), j, i));
            if (set & NULL_HESSIAN)
                fmpq_sub(fmpq_mat_entry(stack, 2 * q + i, j), fmpq_mat_entry(step_Rbar(before), i, j),
                         fmpq_mat_entry(step_L(after), i, j));
        }
    qmat_init_product(image, stack, basis);
    slong dim = fmpq_mat_ncols(basis);
    bool agrees = qmat_nonzeros(image) == 0 && rank_of(basis) == dim && dim == q - rank_of(stack);
    fmpq_mat_clear(stack);
    fmpq_mat_clear(image);
    return agrees;
}

static bool directions_agree(const global_t *global) {
    directions_t directions;
    directions_init_with_bases(&directions, global);
    bool agree = true;
    for (slong n = 1; n < global->system->t; n++)
        for (int set = 1; set <= NULL_ALL; set++)
            agree =
                agree && direction_agrees(directions_at(&directions, n)->basis + set, global->system, n, set);
    directions_clear(&directions);
    return agree;
}

/* How often the random cases reached the hard branches. */
typedef struct {
    slong windows, long_gauge, later_primes;
} reached_t;

static void test_family(random_family_t family, uint64_t *seed, reached_t *reached) {
    slong rounds = test_rounds(60), counts = 0, bases = 0, directions = 0;
    for (slong round = 0; round < rounds; round++) {
        char *text = random_case_text(family, seed);
        dlce_result result;
        history_fixture_init(&result, text);
        const global_t *global = &result.global;
        fmpq_mat_t all;
        one_piece_init(all, global->system, 0, global->system->t);
        counts += counts_agree(global, all);
        bases += bases_agree(global, all);
        directions += directions_agree(global);
        reached->windows += global->witness->window_count;
        reached->later_primes += global->witness->attempt > 0;
        for (slong g = 0; g < global->witness->group_count; g++)
            reached->long_gauge += global->witness->groups[g].length > 1;
        fmpq_mat_clear(all);
        history_fixture_clear(&result);
        flint_free(text);
    }
    ok(counts == rounds, "%s: the counts agree in %ld of %ld", random_family_names[family], counts, rounds);
    ok(bases == rounds, "%s: the bases agree in %ld", random_family_names[family], bases);
    ok(directions == rounds, "%s: the null directions agree in %ld", random_family_names[family], directions);
}

static void test_example(const char *path, slong dim_solutions, const slong dims[4]) {
    dlce_result result;
    history_fixture_init_file(&result, path);
    bool right = result.global.dim_solutions == dim_solutions && result.global.propagating == 1;
    for (slong n = 0; n < 4; n++)
        right = right && result.global.slices[n].dim == dims[n];
    ok(right, "%s has the paper's dimensions", path);
    history_fixture_clear(&result);
}

/* Modulo the first prime each of these has a gauge solution, or a lower rank, that it has not in truth. */
static void test_unlucky(const char *name, const char *text, slong dim_solutions, slong propagating) {
    dlce_result result;
    history_fixture_init(&result, text);
    bool passed_over = result.global.witness->attempt > 0 || !global_prime_keeps_ranks(&result.global);
    ok(passed_over && result.global.dim_solutions == dim_solutions &&
           result.global.propagating == propagating,
       "%s: the next prime is taken", name);
    history_fixture_clear(&result);
}

/* An even ring's R has the alternating null vector, and the Hessian does not: that one mode is second class.
 */
static void test_long_ring(void) {
    dlce_result result;
    history_fixture_init(&result, "strip UDUDUDUD repeat 100000\n");
    const global_t *global = &result.global;
    const slice_result_t *middle = global->slices + 50000;
    ok(global->dim_solutions == 8 && global->propagating == 3 && middle->dim == 6 &&
           middle->second_class == 2 && middle->fixed == 1 && global->slices[99999].open == 1,
       "100,000 steps of an even ring");
    dlce_error error;
    ok(!global_surfaces(global, &error), "its bases are refused: %s", error.message);
    history_fixture_clear(&result);
}

int main(void) {
    uint64_t seed = test_seed();
    reached_t reached = {0};
    for (random_family_t family = 0; family < RANDOM_FAMILIES; family++)
        test_family(family, &seed, &reached);
    ok(reached.windows > 0 && reached.long_gauge > 0 && reached.later_primes > 0,
       "they needed %ld windows, %ld groups of long gauge solutions and %ld later primes", reached.windows,
       reached.long_gauge, reached.later_primes);
    test_example("cases/ex5.txt", 6, (slong[]){4, 2, 2, 4});
    test_example("cases/ex6.txt", 8, (slong[]){4, 4, 4, 4});
    test_unlucky("R = p", "step\nR = [2147483647]\n", 2, 1);
    test_unlucky("R = p twice", "step repeat 2\nR = [2147483647]\n", 2, 1);
    test_unlucky("a Hessian of p", "step repeat 2\nL = [2147483647]\nR = [0]\n", 2, 0);
    test_unlucky("R = 1/p", "step repeat 3\nR = [1/2147483647]\n", 2, 1);
    test_long_ring();
    return done_testing();
}
