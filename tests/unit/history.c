/* States, boundary values and effective actions, against all equations of motion solved in one piece. */
#include "history/history.h"
#include "linalg/qmat.h"
#include "support/histories.h"

static slong rank_of(const fmpq_mat_t a) {
    return rank_of_rows(a, 0, fmpq_mat_nrows(a), 0, 0);
}

/* A vector in the span of the columns, or as often one that is off it in one entry. */
static void init_random_column(fmpq_mat_t out, const fmpq_mat_t a, uint64_t *seed) {
    fmpq_mat_t weights;
    fmpq_mat_init(weights, fmpq_mat_ncols(a), 1);
    for (slong k = 0; k < fmpq_mat_ncols(a); k++)
        fmpq_set_si(fmpq_mat_entry(weights, k, 0), random_between(seed, -3, 3),
                    (ulong)random_between(seed, 1, 2));
    qmat_init_product(out, a, weights);
    if (random_between(seed, 0, 2) == 0)
        fmpq_set_si(fmpq_mat_entry(out, random_between(seed, 0, fmpq_mat_nrows(a) - 1), 0), 5, 7);
    fmpq_mat_clear(weights);
}

/* The states on slice `at` of the solutions between it and `other`; gives the dimension of those. */
static slong init_trace(fmpq_mat_t out, const system_t *system, slong at, slong other) {
    slong size = 2 * system->q, from = FLINT_MIN(at, other);
    fmpq_mat_t all;
    one_piece_init(all, system, from, FLINT_MAX(at, other));
    qmat_init_block(out, all, (at - from) * size, 0, size, fmpq_mat_ncols(all));
    fmpq_mat_clear(all);
    return fmpq_mat_ncols(out);
}

/* Whether the form vanishes on the columns, and has its stated non-zero value on y. */
static bool surd_is(const surd_t *x, const fmpq_t rational) {
    surd_t expected = {0};
    surd_add_rational(&expected, rational);
    surd_add(&expected, -1, x);
    bool equal = surd_term_count(&expected) == 0;
    surd_clear(&expected);
    return equal;
}

static bool breach_is_true(const breach_t *breach, const fmpq_mat_t allowed, const fmpq_mat_t y) {
    fmpq_mat_t form, on_allowed, on_y;
    fmpq_mat_init(form, 1, fmpq_mat_nrows(y));
    for (slong k = 0; k < breach->form.count; k++)
        fmpz_set(fmpq_mat_entry_num(form, 0, breach->form.place[k]), breach->form.value + k);
    qmat_init_product(on_allowed, form, allowed);
    qmat_init_product(on_y, form, y);
    bool right = qmat_nonzeros(on_allowed) == 0 && qmat_nonzeros(on_y) == 1 &&
                 surd_is(&breach->value, fmpq_mat_entry(on_y, 0, 0));
    fmpq_mat_clear(form);
    fmpq_mat_clear(on_allowed);
    fmpq_mat_clear(on_y);
    return right;
}

/* Column 0 is the family's solution and the others are its modes, as stacked y. */
static void init_members(fmpq_mat_t out, const solution_set_t *family, const system_t *system) {
    slong size = 2 * system->q;
    fmpq *y = _fmpq_vec_init(size);
    fmpq_mat_init(out, (family->last - family->first + 1) * size, family->freedom + 1);
    for (slong k = 0; k <= family->freedom; k++)
        for (slong n = family->first; n <= family->last; n++) {
            trajectory_state(y, system, k == 0 ? &family->solution : family->modes + k - 1, n,
                             momentum_after(family->first, n));
            for (slong i = 0; i < size; i++)
                fmpq_set(fmpq_mat_entry(out, (n - family->first) * size + i, k), y + i);
        }
    _fmpq_vec_clear(y, size);
}

/* The family must be all solutions whose q rows from `first` and q rows from `second` are `given`. */
static bool family_is_true(const solution_set_t *family, const system_t *system, slong first, slong second,
                           const fmpq_mat_t given) {
    if (!family->solved || !family->modes)
        return false;
    slong q = system->q;
    fmpq_mat_t all, members, modes;
    one_piece_init(all, system, family->first, family->last);
    init_members(members, family, system);
    qmat_init_block(modes, members, 0, 1, fmpq_mat_nrows(members), family->freedom);
    bool right = columns_span(all, members) && rank_of(modes) == family->freedom &&
                 rank_of_rows(modes, first, q, second, q) == 0 &&
                 family->freedom + family->virtual_freedom ==
                     fmpq_mat_ncols(all) - rank_of_rows(all, first, q, second, q);
    for (slong i = 0; i < 2 * q; i++)
        right = right && fmpq_equal(fmpq_mat_entry(members, i < q ? first + i : second + i - q, 0),
                                    fmpq_mat_entry(given, i, 0));
    fmpq_mat_clear(all);
    fmpq_mat_clear(members);
    fmpq_mat_clear(modes);
    return right;
}

static bool null_is_true(const course_t *course, const system_t *system, const state_t *state, slong next) {
    fmpq_mat_t surface, omega;
    init_trace(surface, system, state->slice, next);
    omega_init(omega, surface, state->y, 0, system->q);
    bool right = course->null == (qmat_nonzeros(omega) == 0);
    fmpq_mat_clear(surface);
    fmpq_mat_clear(omega);
    return right;
}

static bool course_is_true(const course_t *course, const system_t *system, const state_t *state, slong sign) {
    const solution_set_t *families[] = {&course->step, course_solutions(course, state->slice)};
    bool right = !families[1] || (null_is_true(course, system, state, state->slice + sign) &&
                                  (sign > 0 ? families[1]->last : families[1]->first) == course->reach);
    for (slong k = 0; k < 2 && families[1]; k++) {
        slong row = 2 * system->q * (state->slice - families[k]->first);
        right = right && family_is_true(families[k], system, row, row + system->q, state->y);
    }
    if (course->reach == (sign > 0 ? system->t : 0))
        return right && course->breach.form.count == 0;
    fmpq_mat_t allowed;
    init_trace(allowed, system, state->slice, course->reach + sign);
    right = right && breach_is_true(&course->breach, allowed, state->y);
    fmpq_mat_clear(allowed);
    return right;
}

/* sum += -(x L x + 2 x R x' - x' Rbar x') / 2, where (x, x') is a column. */
static void add_action(fmpq *sum, const fmpq_mat_t L, const fmpq_mat_t R, const fmpq_mat_t Rbar,
                       const fmpq_mat_t ends) {
    slong q = fmpq_mat_nrows(R);
    fmpq_mat_t form, row, half, whole;
    fmpq_mat_init(form, 2 * q, 2 * q);
    qmat_place(form, 0, q, -1, R);
    fmpq_mat_add(form, form, form);
    qmat_place(form, 0, 0, -1, L);
    qmat_place(form, q, q, 1, Rbar);
    qmat_init_transpose(row, ends);
    qmat_init_product(half, row, form);
    qmat_init_product(whole, half, ends);
    fmpq_div_2exp(fmpq_mat_entry(whole, 0, 0), fmpq_mat_entry(whole, 0, 0), 1);
    fmpq_add(sum, sum, fmpq_mat_entry(whole, 0, 0));
    fmpq_mat_clear(form);
    fmpq_mat_clear(row);
    fmpq_mat_clear(half);
    fmpq_mat_clear(whole);
}

static void add_family_action(fmpq *sum, const solution_set_t *family, const system_t *system) {
    for (slong n = family ? family->first : 0; family && n < family->last; n++) {
        const step_t *step = system_step(system, n);
        fmpq_mat_t ends;
        fmpq_mat_init(ends, 2 * system->q, 1);
        trajectory_get_column(ends, 0, &family->solution, n * system->q);
        add_action(sum, step_L(step), step_R(step), step_Rbar(step), ends);
        fmpq_mat_clear(ends);
    }
}

static bool action_is_true(const surd_t *action, const solution_set_t *past, const solution_set_t *future,
                           const system_t *system) {
    fmpq_t sum;
    fmpq_init(sum);
    add_family_action(sum, past, system);
    add_family_action(sum, future, system);
    bool right = surd_is(action, sum);
    fmpq_clear(sum);
    return right;
}

typedef struct {
    slong states, boundaries, effectives;                         /* that agree */
    slong extends, stops_late, unsolvable, families, constrained; /* that occurred */
} tally_t;

static void try_state(tally_t *tally, const global_t *global, uint64_t *seed) {
    const system_t *system = global->system;
    state_t state = {.slice = random_between(seed, 0, system->t)};
    fmpq_mat_t surface;
    init_trace(surface, system, state.slice, random_between(seed, 0, system->t));
    init_random_column(state.y, surface, seed);
    state_result_t result;
    state_result_init(&result, &state, global);
    bool extends = result.forward.reach == system->t && result.backward.reach == 0;
    tally->states +=
        course_is_true(&result.forward, system, &state, 1) &&
        course_is_true(&result.backward, system, &state, -1) && result.extends == extends &&
        result.stops != extends && result.has_action == extends &&
        (!extends || action_is_true(&result.action, course_solutions(&result.backward, state.slice),
                                    course_solutions(&result.forward, state.slice), system));
    tally->extends += extends;
    tally->stops_late += result.forward.reach > state.slice && result.forward.reach < system->t;
    state_result_clear(&result);
    fmpq_mat_clear(surface);
    fmpq_mat_clear(state.y);
}

/* x on the first and last slice of each stacked y. */
static void init_ends(fmpq_mat_t out, const fmpq_mat_t all, slong q) {
    fmpq_mat_init(out, 2 * q, fmpq_mat_ncols(all));
    for (slong i = 0; i < 2 * q; i++)
        for (slong j = 0; j < fmpq_mat_ncols(all); j++)
            fmpq_set(fmpq_mat_entry(out, i, j),
                     fmpq_mat_entry(all, i < q ? i : fmpq_mat_nrows(all) - 3 * q + i, j));
}

static void try_boundary(tally_t *tally, const global_t *global, uint64_t *seed) {
    const system_t *system = global->system;
    slong q = system->q;
    fmpq_mat_t all, allowed, given;
    one_piece_init(all, system, 0, system->t);
    init_ends(allowed, all, q);
    init_random_column(given, allowed, seed);
    boundary_t boundary = {0};
    qmat_init_block(boundary.first, given, 0, 0, q, 1);
    qmat_init_block(boundary.last, given, q, 0, q, 1);
    findings_t findings = {0};
    history_t *history =
        history_analyse(&(dlce_case){.boundaries = &boundary, .boundary_count = 1}, global, &findings);
    const boundary_result_t *result = history->boundaries;
    bool solvable = columns_span(allowed, given);
    tally->boundaries += findings_status(&findings) == DLCE_OK &&
                         (solvable ? family_is_true(&result->set, system, 0, 2 * q * system->t, given) &&
                                         action_is_true(&result->action, &result->set, NULL, system)
                                   : breach_is_true(&result->breach, allowed, given));
    tally->unsolvable += !solvable;
    tally->families += result->set.freedom > 0;
    history_free(history);
    findings_clear(&findings);
    fmpq_mat_clear(boundary.first);
    fmpq_mat_clear(boundary.last);
    fmpq_mat_clear(all);
    fmpq_mat_clear(allowed);
    fmpq_mat_clear(given);
}

/* The sum of the steps' actions on a solution must be the effective step's on its ends. */
static bool has_effective_action(const effective_t *effective, const system_t *system,
                                 const fmpq_mat_t solution) {
    slong q = system->q;
    fmpq *sums = _fmpq_vec_init(2);
    fmpq_mat_t two_slices, ends;
    for (slong n = effective->from; n < effective->to; n++) {
        const step_t *step = system_step(system, n);
        qmat_init_block(two_slices, solution, 2 * q * (n - effective->from), 0, 4 * q, 1);
        init_ends(ends, two_slices, q);
        add_action(sums, step_L(step), step_R(step), step_Rbar(step), ends);
        fmpq_mat_clear(two_slices);
        fmpq_mat_clear(ends);
    }
    init_ends(ends, solution, q);
    add_action(sums + 1, effective->L, effective->R, effective->Rbar, ends);
    bool equal = fmpq_equal(sums, sums + 1);
    fmpq_mat_clear(ends);
    _fmpq_vec_clear(sums, 2);
    return equal;
}

static void try_effective(tally_t *tally, const global_t *global, uint64_t *seed) {
    const system_t *system = global->system;
    slong from = random_between(seed, 0, system->t - 1), to = random_between(seed, from + 1, system->t);
    effective_t *effective = effective_new(global, from, to, NULL);
    if (!effective)
        return;
    fmpq_mat_t all, allowed, image, weights, solution;
    one_piece_init(all, system, from, to);
    init_ends(allowed, all, system->q);
    qmat_init_product(image, effective->constraints, allowed);
    fmpq_mat_init(weights, fmpq_mat_ncols(all), 1);
    for (slong k = 0; k < fmpq_mat_ncols(all); k++)
        fmpq_set_si(fmpq_mat_entry(weights, k, 0), random_between(seed, -1000, 1000), 1);
    qmat_init_product(solution, all, weights);
    slong count = fmpq_mat_nrows(effective->constraints);
    tally->effectives += qmat_nonzeros(image) == 0 && rank_of(effective->constraints) == count &&
                         count == 2 * system->q - rank_of(allowed) &&
                         has_effective_action(effective, system, solution);
    tally->constrained += count > 0;
    effective_free(effective);
    fmpq_mat_clear(all);
    fmpq_mat_clear(allowed);
    fmpq_mat_clear(image);
    fmpq_mat_clear(weights);
    fmpq_mat_clear(solution);
}

int main(void) {
    uint64_t seed = test_seed();
    slong rounds = test_rounds(240);
    tally_t tally = {0};
    for (slong round = 0; round < rounds; round++) {
        char *text = random_case_text((random_family_t)(round % RANDOM_FAMILIES), &seed);
        dlce_result result;
        history_fixture_init(&result, text);
        try_state(&tally, &result.global, &seed);
        try_boundary(&tally, &result.global, &seed);
        try_effective(&tally, &result.global, &seed);
        history_fixture_clear(&result);
        flint_free(text);
    }
    ok(tally.states == rounds, "%ld of %ld states agree", tally.states, rounds);
    ok(tally.extends > 0 && tally.stops_late > 0, "%ld extend, and %ld stop at a later constraint",
       tally.extends, tally.stops_late);
    ok(tally.boundaries == rounds, "%ld boundary value problems agree", tally.boundaries);
    ok(tally.unsolvable > 0 && tally.families > 0, "%ld have no solution, and %ld a family", tally.unsolvable,
       tally.families);
    ok(tally.effectives == rounds, "%ld effective actions agree", tally.effectives);
    ok(tally.constrained > 0, "%ld constrain their boundary values", tally.constrained);
    return done_testing();
}
