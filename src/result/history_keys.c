#include "result/history_keys.h"

#include "history/conservation.h"
#include "history/history.h"
#include "linalg/qmat.h"
#include "linalg/terms.h"

static const system_t *system_of(const query_t *at) {
    return &at->result->input->system;
}

static const state_result_t *state_of(const query_t *at) {
    return at->result->history->states + at->slice;
}

static const boundary_result_t *boundary_of(const query_t *at) {
    return at->result->history->boundaries + at->slice;
}

static dlce_status require(bool holds, const char *otherwise, dlce_error *error) {
    return holds ? DLCE_OK : fail(error, DLCE_UNDECIDED, "%s", otherwise);
}

dlce_status check_history(const dlce_result *result, dlce_error *error) {
    dlce_status status = check_solutions(result, error);
    return status == DLCE_OK ? require(result->history, "the histories are past their limits", error)
                             : status;
}

static void init_number(fmpq_mat_t out, const query_t *at, const surd_t *x) {
    surd_mat_init(out, system_of(at)->field, 1, 1);
    surd_mat_set_entry(out, system_of(at)->field, 0, 0, x);
}

/* Puts y on these slices into the rows from `row` on. */
static void place_states(fmpq_mat_t out, slong row, const system_t *system, const solution_set_t *set,
                         const trajectory_t *trajectory, slong first, slong last) {
    for (slong n = first; n <= last; n++) {
        fmpq_mat_t y, across;
        trajectory_init_state(y, system, trajectory, n, momentum_after(set->first, n), WITH_SOURCES);
        surd_mat_init_transpose(across, system->field, y);
        qmat_place(out, (row + n - first) * field_degree(system->field), 0, 1, across);
        fmpq_mat_clear(y);
        fmpq_mat_clear(across);
    }
}

/* Puts the x of each mode, from slice `first` on, into the columns from `column` on. */
static void place_modes(fmpq_mat_t out, slong column, const system_t *system, const solution_set_t *set,
                        slong first) {
    slong d = field_degree(system->field);
    for (slong k = 0; set && k < set->freedom; k++) {
        fmpq_mat_t coordinates, mode;
        fmpq_mat_init(coordinates, fmpq_mat_nrows(out), 1);
        trajectory_get_column(coordinates, 0, set->modes + k, first * system->q * d);
        surd_mat_init_from_coordinates(mode, system->field, coordinates);
        qmat_place(out, 0, (column + k) * d, 1, mode);
        fmpq_mat_clear(coordinates);
        fmpq_mat_clear(mode);
    }
}

static slong freedom_of(const solution_set_t *set) {
    return set ? set->freedom : 0;
}

/* Whether the solution, and its modes if they are wanted, are computed and small enough. A NULL set passes.
 */
static dlce_status check_held(const query_t *at, const solution_set_t *set, bool with_modes,
                              dlce_error *error) {
    if (!set)
        return DLCE_OK;
    if (!set->solved || (with_modes && set->freedom > 0 && !set->modes))
        return fail(error, DLCE_UNDECIDED, "the exact numbers are too long to hold");
    return check_entries(at->result, (set->last - set->first + 1) * system_of(at)->q,
                         with_modes ? set->freedom : 2, error);
}

static dlce_status check_rigid(slong freedom, dlce_error *error) {
    return require(freedom == 0, "it has free parameters, so it is not unique and cannot be claimed", error);
}

static const solution_set_t *past_of(const query_t *at) {
    return course_solutions(&state_of(at)->backward, state_of(at)->state->slice);
}

static const solution_set_t *future_of(const query_t *at) {
    return course_solutions(&state_of(at)->forward, state_of(at)->state->slice);
}

static slong slices_reached(const query_t *at) {
    return state_of(at)->forward.reach - state_of(at)->backward.reach + 1;
}

static bool has_ended(const course_t *course) {
    return course->reach == course->end || course->breach.form.count > 0;
}

dlce_status check_extends(const query_t *at, dlce_error *error) {
    return state_of(at)->stops ? DLCE_OK : check_reach(at, error);
}

dlce_status check_reach(const query_t *at, dlce_error *error) {
    return require(has_ended(&state_of(at)->forward) && has_ended(&state_of(at)->backward),
                   "how far the state gets is past the limits", error);
}

static dlce_status check_both_ways(const query_t *at, bool with_modes, dlce_error *error) {
    dlce_status status = check_reach(at, error);
    if (status == DLCE_OK)
        status = check_held(at, past_of(at), with_modes, error);
    return status == DLCE_OK ? check_held(at, future_of(at), with_modes, error) : status;
}

dlce_status check_trajectory(const query_t *at, dlce_error *error) {
    return check_both_ways(at, false, error);
}

dlce_status check_trajectory_modes(const query_t *at, dlce_error *error) {
    return check_both_ways(at, true, error);
}

dlce_status check_action(const query_t *at, dlce_error *error) {
    return require(state_of(at)->has_action,
                   state_of(at)->stops ? "no global solution passes through the state"
                                       : "the solution is past the limits",
                   error);
}

dlce_status check_one_trajectory(const query_t *at, dlce_error *error) {
    return check_rigid(freedom_of(past_of(at)) + freedom_of(future_of(at)), error);
}

void init_broken(fmpq_mat_t out, const query_t *at) {
    init_pair(out, state_of(at)->forward.broken, state_of(at)->backward.broken);
}

dlce_status check_state_class(const dlce_result *result, dlce_error *error) {
    dlce_status status = check_history(result, error);
    return status == DLCE_OK
               ? require(!result->solvability, "it is defined only for an action without sources", error)
               : status;
}

static slong class_of(const course_t *course, slong slice) {
    return slice == course->end || course->broken > 0 ? 0 : course->null ? 1 : course->representative ? 2 : 3;
}

void init_state_class(fmpq_mat_t out, const query_t *at) {
    const state_result_t *result = state_of(at);
    init_pair(out, class_of(&result->forward, result->state->slice),
              class_of(&result->backward, result->state->slice));
}

/* A row for each of the two that is broken. The second may be NULL. */
static void init_breaches(fmpq_mat_t out, const system_t *system, const breach_t *first,
                          const breach_t *second) {
    const breach_t *broken[2];
    slong count = 0;
    if (first->form.count > 0)
        broken[count++] = first;
    if (second && second->form.count > 0)
        broken[count++] = second;
    surd_mat_init(out, system->field, count, 2 * system->q + 1);
    for (slong k = 0; k < count; k++) {
        fmpq_mat_t row;
        breach_init_row(row, broken[k], system);
        qmat_place(out, k * field_degree(system->field), 0, 1, row);
        fmpq_mat_clear(row);
    }
}

void init_obstacles(fmpq_mat_t out, const query_t *at) {
    init_breaches(out, system_of(at), &state_of(at)->forward.breach, &state_of(at)->backward.breach);
}

void init_extends(fmpq_mat_t out, const query_t *at) {
    init_count(out, state_of(at)->extends);
}

void init_reach(fmpq_mat_t out, const query_t *at) {
    init_pair(out, state_of(at)->backward.reach, state_of(at)->forward.reach);
}

void init_freedom(fmpq_mat_t out, const query_t *at) {
    init_count(out, freedom_of(past_of(at)) + freedom_of(future_of(at)));
}

void init_trajectory(fmpq_mat_t out, const query_t *at) {
    const system_t *system = system_of(at);
    const state_result_t *result = state_of(at);
    slong first = result->backward.reach, slice = result->state->slice;
    fmpq_mat_t given;
    surd_mat_init(out, system->field, slices_reached(at), 2 * system->q);
    surd_mat_init_transpose(given, system->field, result->state->y);
    qmat_place(out, (slice - first) * field_degree(system->field), 0, 1, given);
    fmpq_mat_clear(given);
    if (past_of(at))
        place_states(out, 0, system, past_of(at), &past_of(at)->solution, first, slice - 1);
    if (future_of(at))
        place_states(out, slice + 1 - first, system, future_of(at), &future_of(at)->solution, slice + 1,
                     result->forward.reach);
}

void init_trajectory_modes(fmpq_mat_t out, const query_t *at) {
    const system_t *system = system_of(at);
    slong ahead = freedom_of(future_of(at)), first = state_of(at)->backward.reach;
    surd_mat_init(out, system->field, slices_reached(at) * system->q, ahead + freedom_of(past_of(at)));
    place_modes(out, 0, system, future_of(at), first);
    place_modes(out, ahead, system, past_of(at), first);
}

void init_action(fmpq_mat_t out, const query_t *at) {
    init_number(out, at, &state_of(at)->action);
}

dlce_status check_boundary(const query_t *at, dlce_error *error) {
    return require(boundary_of(at)->decided, "whether there is a solution is past the limits", error);
}

dlce_status check_boundary_freedom(const query_t *at, dlce_error *error) {
    dlce_status status = check_boundary(at, error);
    return status == DLCE_OK ? require(boundary_of(at)->breach.form.count == 0, "there is no solution", error)
                             : status;
}

dlce_status check_boundary_solution(const query_t *at, dlce_error *error) {
    dlce_status status = check_boundary_freedom(at, error);
    return status == DLCE_OK ? check_held(at, &boundary_of(at)->set, false, error) : status;
}

dlce_status check_boundary_modes(const query_t *at, dlce_error *error) {
    dlce_status status = check_boundary_freedom(at, error);
    return status == DLCE_OK ? check_held(at, &boundary_of(at)->set, true, error) : status;
}

dlce_status check_one_boundary_solution(const query_t *at, dlce_error *error) {
    return check_rigid(boundary_of(at)->set.freedom, error);
}

void init_boundary_solvable(fmpq_mat_t out, const query_t *at) {
    init_count(out, boundary_of(at)->breach.form.count == 0);
}

void init_boundary_obstacles(fmpq_mat_t out, const query_t *at) {
    init_breaches(out, system_of(at), &boundary_of(at)->breach, NULL);
}

void init_boundary_freedom(fmpq_mat_t out, const query_t *at) {
    init_count(out, boundary_of(at)->set.freedom);
}

void init_boundary_solution(fmpq_mat_t out, const query_t *at) {
    const system_t *system = system_of(at);
    const solution_set_t *set = &boundary_of(at)->set;
    surd_mat_init(out, system->field, system->t + 1, 2 * system->q);
    place_states(out, 0, system, set, &set->solution, 0, system->t);
}

void init_boundary_modes(fmpq_mat_t out, const query_t *at) {
    const system_t *system = system_of(at);
    surd_mat_init(out, system->field, (system->t + 1) * system->q, boundary_of(at)->set.freedom);
    place_modes(out, 0, system, &boundary_of(at)->set, 0);
}

void init_boundary_action(fmpq_mat_t out, const query_t *at) {
    init_number(out, at, &boundary_of(at)->action);
}

dlce_status check_effective(const dlce_result *result, dlce_error *error) {
    if (result->input->effective_to == 0)
        return fail(error, DLCE_BAD_INPUT, "it needs the statement \"effective\" in the case");
    dlce_status status = check_history(result, error);
    if (status == DLCE_OK)
        status = require(result->history->effective, "the effective action is past its limits", error);
    return status == DLCE_OK
               ? require(!result->history->effective->is_empty, "the sources are not conserved", error)
               : status;
}

dlce_status check_one_effective(const query_t *at, dlce_error *error) {
    return require(fmpq_mat_nrows(at->result->history->effective->constraints) == 0,
                   "any multiple of a constraint may be added to the action, so it cannot be claimed", error);
}

void init_effective_L(fmpq_mat_t out, const query_t *at) {
    fmpq_mat_init_set(out, at->result->history->effective->L);
}

void init_effective_R(fmpq_mat_t out, const query_t *at) {
    fmpq_mat_init_set(out, at->result->history->effective->R);
}

void init_effective_Rbar(fmpq_mat_t out, const query_t *at) {
    fmpq_mat_init_set(out, at->result->history->effective->Rbar);
}

void init_effective_constraints(fmpq_mat_t out, const query_t *at) {
    fmpq_mat_init_set(out, at->result->history->effective->constraints);
}

void init_effective_values(fmpq_mat_t out, const query_t *at) {
    const effective_t *effective = at->result->history->effective;
    pool_t pool = {.field = system_of(at)->field};
    pool_finish(out, &pool, term_product(&pool, effective->constraints, effective->point));
}

void init_effective_sources(fmpq_mat_t out, const query_t *at) {
    fmpq_mat_init_set(out, at->result->history->effective->sources);
}

void init_solvable(fmpq_mat_t out, const query_t *at) {
    init_count(out, !at->result->solvability || at->result->solvability->is_solvable);
}

dlce_status check_solvable(const dlce_result *result, dlce_error *error) {
    const solvability_t *answer = result->solvability;
    return !answer || answer->is_decided ? DLCE_OK
                                         : fail(error, DLCE_UNDECIDED, "%s", answer->failure.message);
}

dlce_status check_imbalance(const dlce_result *result, dlce_error *error) {
    dlce_status status = check_solutions(result, error);
    return status == DLCE_OK ? check_solvable(result, error) : status;
}

void init_imbalance(fmpq_mat_t out, const query_t *at) {
    const system_t *system = system_of(at);
    const solvability_t *answer = at->result->solvability;
    trajectory_t gauge = {answer ? answer->imbalance.gauge : (svec_t){0}, 1};
    solution_set_t set = {.freedom = gauge.x.count > 0, .modes = &gauge};
    surd_mat_init(out, system->field, (system->t + 1) * system->q, set.freedom);
    place_modes(out, 0, system, &set, 0);
}
