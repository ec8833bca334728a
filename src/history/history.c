#include "history/history.h"

#include "linalg/terms.h"

static void boundary_result_init(boundary_result_t *result, const boundary_t *boundary,
                                 const global_t *global) {
    const system_t *system = global->system;
    *result = (boundary_result_t){.boundary = boundary, .meter = meter_for_display()};
    pool_t pool = {.field = system->field}, *p = &pool;
    term_t ends = term_above(p, boundary->first, boundary->last);
    fmpq_mat_struct *given = pool_add(p);
    given_init(given, p->field, MOTION_ENDS, ends);
    motion_t motion;
    bool broken = motion_init(&motion, system_rational(system), MOTION_ENDS, 0, system->t, &result->meter) &&
                  breach_find(&result->breach, global, &motion, ends);
    result->decided = meter_holds(&result->meter);
    if (result->decided && !broken)
        solution_set_init(&result->set, p->field, &motion, given->entries, solver_nullity(&motion.solver));
    if (result->set.solved)
        trajectory_init_action(&result->action, system, &result->set.solution, 0, system->t);
    motion_clear(&motion);
    pool_clear(p);
}

static void boundary_result_clear(boundary_result_t *result) {
    breach_clear(&result->breach);
    surd_clear(&result->action);
    solution_set_clear(&result->set);
}

static void add_too_large(findings_t *findings, const meter_t *meter, const char *what, slong line) {
    dlce_error reason;
    meter_refuse(meter, &reason, "the exact numbers");
    findings_add(findings, DLCE_UNDECIDED, "%s of line %ld", what, line)->detail =
        string_printf("%s; try fewer steps", reason.message);
}

static bool is_held(const course_t *course, slong slice) {
    const solution_set_t *set = course_solutions(course, slice);
    return (!set || set->solved) && (course->reach == course->end || course->breach.form.count > 0);
}

static void add_state_findings(findings_t *findings, const state_result_t *result) {
    const state_t *state = result->state;
    if (result->extends || result->stops)
        findings_add(findings, DLCE_OK, "the state of line %ld, on slice %ld, %s global solution",
                     state->line, state->slice, result->extends ? "extends to a" : "extends to no");
    const course_t *course = is_held(&result->forward, state->slice) ? &result->backward : &result->forward;
    if (!is_held(course, state->slice))
        add_too_large(findings, &course->meter, "the whole evolution of the state", state->line);
}

static void add_boundary_findings(findings_t *findings, const boundary_result_t *result) {
    bool none = result->breach.form.count > 0;
    const char *answer = result->set.freedom > 0           ? "a family of solutions"
                         : result->set.virtual_freedom > 0 ? "one solution, apart from virtual variables"
                                                           : "exactly one solution";
    if (result->decided)
        findings_add(findings, DLCE_OK, "the boundary values of line %ld have %s", result->boundary->line,
                     none ? "no solution" : answer);
    if (!none && !result->set.solved)
        add_too_large(findings, &result->meter, "the solution with the boundary values",
                      result->boundary->line);
}

static effective_t *find_effective(const dlce_case *input, const global_t *global, findings_t *findings) {
    dlce_error reason;
    effective_t *effective = effective_new(global, input->effective_from, input->effective_to, &reason);
    finding_t *finding = findings_add(findings, effective ? DLCE_OK : DLCE_UNDECIDED,
                                      "the effective action from slice %ld to slice %ld",
                                      input->effective_from, input->effective_to);
    if (!effective)
        finding->detail = string_printf("%s", reason.message);
    return effective;
}

history_t *history_analyse(const dlce_case *input, const global_t *global, findings_t *findings) {
    history_t *history = allocate(1, sizeof(history_t));
    *history = (history_t){.states = allocate(input->state_count, sizeof(state_result_t)),
                           .boundaries = allocate(input->boundary_count, sizeof(boundary_result_t)),
                           .state_count = input->state_count,
                           .boundary_count = input->boundary_count};
    if (input->effective_to > input->effective_from)
        history->effective = find_effective(input, global, findings);
    for (slong k = 0; k < input->state_count; k++) {
        state_result_init(history->states + k, input->states + k, global);
        add_state_findings(findings, history->states + k);
    }
    for (slong k = 0; k < input->boundary_count; k++) {
        boundary_result_init(history->boundaries + k, input->boundaries + k, global);
        add_boundary_findings(findings, history->boundaries + k);
    }
    return history;
}

void history_free(history_t *history) {
    if (!history)
        return;
    for (slong k = 0; k < history->state_count; k++)
        state_result_clear(history->states + k);
    for (slong k = 0; k < history->boundary_count; k++)
        boundary_result_clear(history->boundaries + k);
    effective_free(history->effective);
    flint_free(history->states);
    flint_free(history->boundaries);
    flint_free(history);
}
