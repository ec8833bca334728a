#include "history/state.h"

#include "step/formulas.h"

bool breach_find(breach_t *breach, const motion_t *motion, const fmpq *given) {
    fmpq_t value;
    fmpq_init(value);
    const svec_t *form = motion_broken_constraint(value, motion, given);
    if (form) {
        svec_clear(&breach->form);
        svec_init_shifted(&breach->form, form, 0);
        fmpq_set(breach->value, value);
        if (fmpz_sgn(form->value) < 0) {
            _fmpz_vec_neg(breach->form.value, form->value, form->count);
            fmpq_neg(breach->value, value);
        }
    }
    fmpq_clear(value);
    return form != NULL;
}

const family_t *course_family(const course_t *course, slong slice) {
    slong distance = FLINT_ABS(course->reach - slice);
    return distance == 0 ? NULL : distance == 1 ? &course->step : &course->whole;
}

static void test_own_constraints(course_t *course, const step_result_t *step, bool forward, const fmpq *y) {
    slong size = 2 * step->q;
    fmpq_mat_t constraints;
    fmpq_t value;
    fmpq_init(value);
    formula_constraints(constraints, step, forward ? SIDE_U : SIDE_V);
    for (slong k = 0; k < fmpq_mat_nrows(constraints); k++) {
        svec_t form;
        svec_init_rationals(&form, NULL, fmpq_mat_entry(constraints, k, 0), size);
        svec_dot_rationals(value, &form, y, size);
        if (!fmpq_is_zero(value) && course->broken++ == 0) {
            svec_init_shifted(&course->breach.form, &form, 0);
            fmpq_set(course->breach.value, value);
        }
        svec_clear(&form);
    }
    fmpq_mat_clear(constraints);
    fmpq_clear(value);
}

/* Whether x a = 0, or a x = 0. */
static bool is_annihilated(const fmpq *x, const fmpq_mat_t a, bool from_left) {
    slong outer = from_left ? fmpq_mat_ncols(a) : fmpq_mat_nrows(a);
    slong inner = from_left ? fmpq_mat_nrows(a) : fmpq_mat_ncols(a);
    fmpq_t sum;
    fmpq_init(sum);
    for (slong j = 0; j < outer && fmpq_is_zero(sum); j++)
        for (slong i = 0; i < inner; i++)
            fmpq_addmul(sum, x + i, from_left ? fmpq_mat_entry(a, i, j) : fmpq_mat_entry(a, j, i));
    bool zero = fmpq_is_zero(sum);
    fmpq_clear(sum);
    return zero;
}

/* On the surface, y is representative when x is in the range of R (of R^T, backward). It is null when x is
 * orthogonal to that range and p = L x (Rbar x), which is when the step's own solution ends in x' = 0
 * (lemma:surfaces). */
static void classify(course_t *course, const step_result_t *step, bool forward, const fmpq *y) {
    course->representative =
        is_annihilated(y, forward ? step_null(step, SIDE_U) : step_null(step, SIDE_V), true);
    course->null = is_annihilated(y, step_R(step->step), forward) &&
                   path_vanishes(&course->step.solution, step->q, course->reach, course->reach);
}

/* Doubles the distance until the state fails, then bisects, so that an early stop costs little. */
static void go_far(course_t *course, const system_t *system, slong slice, const fmpq *y) {
    slong sign = course->end > slice ? 1 : -1, total = sign * (course->end - slice), good = 1,
          bad = total + 1;
    budget_t budget = DISPLAY_BUDGET, left = budget;
    motion_t best = {0}, motion;
    while (good + 1 < bad && budget_holds(&budget)) {
        slong distance = bad > total ? FLINT_MIN(2 * good, total) : (good + bad) / 2;
        budget = DISPLAY_BUDGET;
        bool decided = motion_init(&motion, system, MOTION_STATE, slice, slice + sign * distance, &budget);
        if (decided && !breach_find(&course->breach, &motion, y)) {
            motion_clear(&best);
            best = motion;
            left = budget;
            good = distance;
            continue;
        }
        if (decided)
            bad = distance;
        else
            svec_clear(&course->breach.form);
        motion_clear(&motion);
    }
    course->reach = slice + sign * good;
    if (good > 1)
        family_init(&course->whole, &best, y, &left);
    motion_clear(&best);
}

static void course_init(course_t *course, const global_t *global, slong slice, bool forward, const fmpq *y) {
    *course = (course_t){.end = forward ? global->system->t : 0, .reach = slice};
    fmpq_init(course->breach.value);
    if (slice == course->end)
        return;
    const step_result_t *step = global_step(global, forward ? slice : slice - 1);
    test_own_constraints(course, step, forward, y);
    if (course->broken > 0)
        return;
    family_init_step(&course->step, global->system, step, slice, forward, y);
    course->reach = forward ? slice + 1 : slice - 1;
    classify(course, step, forward, y);
    go_far(course, global->system, slice, y);
}

static void course_clear(course_t *course) {
    svec_clear(&course->breach.form);
    fmpq_clear(course->breach.value);
    family_clear(&course->step);
    family_clear(&course->whole);
}

void state_result_init(state_result_t *result, const state_t *state, const global_t *global) {
    slong size = 2 * global->system->q;
    fmpq *y = _fmpq_vec_init(size);
    for (slong i = 0; i < size; i++)
        fmpq_set(y + i, fmpq_mat_entry(state->y, i, 0));
    *result = (state_result_t){.state = state};
    course_t *forward = &result->forward, *backward = &result->backward;
    course_init(forward, global, state->slice, true, y);
    course_init(backward, global, state->slice, false, y);
    _fmpq_vec_clear(y, size);

    result->extends = forward->reach == forward->end && backward->reach == backward->end;
    result->stops = forward->breach.form.count > 0 || backward->breach.form.count > 0;
    fmpq_init(result->action);
    if (!result->extends)
        return;
    const family_t *future = course_family(forward, state->slice),
                   *past = course_family(backward, state->slice);
    future = future ? future : past;
    past = past ? past : future;
    result->has_action = past->solved && future->solved;
    if (result->has_action)
        path_action(result->action, global->system, &past->solution, &future->solution);
}

void state_result_clear(state_result_t *result) {
    course_clear(&result->forward);
    course_clear(&result->backward);
    fmpq_clear(result->action);
}
