#include "history/state.h"

#include "history/conservation.h"
#include "model/sources.h"
#include "step/formulas.h"

void given_init(fmpq_mat_t out, const surd_field_t *field, motion_problem_t problem,
                const fmpq_mat_t values) {
    surd_mat_init_coordinates(out, field, values);
    if (problem != MOTION_ENDS)
        field_to_dual(out, field, fmpq_mat_nrows(out) / 2, fmpq_mat_nrows(out));
}

void breach_init_row(fmpq_mat_t out, const breach_t *breach, const system_t *system) {
    pool_t pool = {.field = system->field}, *p = &pool;
    fmpq_mat_struct *coordinates = pool_add(p), *column = pool_add(p);
    fmpq_mat_init(coordinates, (2 * system->q + 1) * field_degree(p->field), 1);
    trajectory_get_column(coordinates, 0, &(trajectory_t){breach->form, 1}, 0);
    surd_mat_init_from_coordinates(column, p->field, coordinates);
    pool_finish(out, p, term_transpose(p, column));
}

void breach_clear(breach_t *breach) {
    svec_clear(&breach->form);
    surd_clear(&breach->value);
}

/* The constraint is a column in block form, whose last entry is the constant. */
static void breach_set(breach_t *breach, const surd_field_t *field, term_t constraint,
                       const fmpq_mat_t values) {
    pool_t pool = {.field = field}, *p = &pool;
    fmpq_mat_struct *coordinates = pool_add(p), *whole = pool_add(p);
    fmpz denominator = 1;
    surd_mat_init_coordinates(coordinates, field, constraint);
    breach_clear(breach);
    svec_init_rationals(&breach->form, &denominator, coordinates->entries, fmpq_mat_nrows(coordinates));
    fmpq_mat_init_set(whole, constraint);
    fmpq_mat_scalar_mul_fmpz(whole, whole, &denominator);
    fmpz_clear(&denominator);
    surd_mat_init_entry(&breach->value, field,
                        term_product(p, term_transpose(p, whole), term_above(p, values, term_identity(p, 1))),
                        0, 0);
    pool_clear(p);
}

/* A form on the trace form's values is the trace of a constraint c, whose coordinates it holds in the units
 * of momenta wherever the value is a position (lemma:trace-form). */
static void init_constraint(fmpq_mat_t out, const surd_field_t *field, const motion_t *motion,
                            const svec_t *form) {
    slong size = 2 * motion->system->q, positions = motion->problem == MOTION_ENDS ? size : size / 2;
    fmpq_mat_t coordinates;
    fmpq_mat_init(coordinates, size + field_degree(field), 1);
    for (slong k = 0; k < form->count; k++) {
        fmpq *entry = fmpq_mat_entry(coordinates, form->place[k], 0);
        fmpz_mul_si(fmpq_numref(entry), form->value + k, fmpz_sgn(form->value));
    }
    field_from_dual(coordinates, field, 0, positions);
    surd_mat_init_from_coordinates(out, field, coordinates);
    surd_mat_primitive_columns(out, field);
    fmpq_mat_clear(coordinates);
}

static void init_shortest_broken(svec_t *out, const svec_list_t *modes, const motion_t *motion,
                                 const fmpq_mat_t given) {
    fmpq_t value;
    fmpq_init(value);
    *out = (svec_t){0};
    for (slong k = 0; k < modes->count; k++) {
        svec_t form;
        motion_init_constraint(&form, motion, modes->items + k);
        svec_dot_rationals(value, &form, given->entries, fmpq_mat_nrows(given));
        slong constant = svec_find(&form, fmpq_mat_nrows(given));
        if (constant < form.count && form.place[constant] == fmpq_mat_nrows(given))
            fmpq_add_fmpz(value, value, form.value + constant);
        if (!fmpq_is_zero(value) && (out->count == 0 || svec_words(&form) < svec_words(out))) {
            svec_clear(out);
            svec_init_shifted(out, &form, 0);
        }
        svec_clear(&form);
    }
    fmpq_clear(value);
}

static void init_imbalance(svec_t *out, const global_t *global, const motion_t *motion) {
    imbalance_t imbalance;
    if (imbalance_init(&imbalance, global, FLINT_MIN(motion->from, motion->to),
                       FLINT_MAX(motion->from, motion->to))) {
        svec_init(out, 1);
        svec_push(out, 2 * motion->system->q, &(fmpz){1});
    }
    imbalance_clear(&imbalance);
}

/* lemma:given-values */
bool breach_find(breach_t *breach, const global_t *global, motion_t *motion, const fmpq_mat_t values) {
    const surd_field_t *field = global->system->field;
    fmpq_mat_t given, constraint;
    svec_list_t modes = {0};
    svec_t form = {0};
    meter_t before = *motion->solver.meter;
    given_init(given, field, motion->problem, values);
    init_imbalance(&form, global, motion);
    if (form.count == 0 && motion_init_modes(&modes, motion, global_rational(global)->witness))
        init_shortest_broken(&form, &modes, motion, given);
    bool broken = form.count > 0;
    if (broken) {
        init_constraint(constraint, field, motion, &form);
        breach_set(breach, field, constraint, values);
        fmpq_mat_clear(constraint);
    }
    svec_clear(&form);
    svec_list_clear(&modes);
    fmpq_mat_clear(given);
    meter_release(motion->solver.meter, &before);
    return broken;
}

const solution_set_t *course_solutions(const course_t *course, slong slice) {
    slong distance = FLINT_ABS(course->reach - slice);
    return distance == 0 ? NULL : distance == 1 ? &course->step : &course->whole;
}

static void test_own_constraints(course_t *course, const step_result_t *step, side_t side, const fmpq_mat_t y,
                                 const fmpq_mat_t origin) {
    pool_t pool = step_pool(step), *p = &pool;
    fmpq_mat_struct *constraints = pool_add(p);
    formula_constraints(constraints, step, side);
    term_t values = term_product(p, constraints, term_difference(p, y, origin));
    for (slong k = 0; k < surd_mat_rows(p->field, values); k++)
        if (!surd_mat_entry_is_zero(p->field, values, k, 0) && course->broken++ == 0) {
            term_t row = term_block(p, constraints, k, 0, 1, 2 * step->q);
            breach_set(&course->breach, p->field,
                       term_above(p, term_transpose(p, row), term_minus(p, term_product(p, row, origin))), y);
        }
    pool_clear(p);
}

/* On the surface, y is representative when x is in the range of R (of R^T, backward). It is null when x is
 * orthogonal to that range and p = L x (Rbar x), which is when the step's own solution ends in x' = 0
 * (lemma:surfaces). */
static void classify(course_t *course, const step_result_t *step, side_t side, const fmpq_mat_t y) {
    pool_t pool = step_pool(step), *p = &pool;
    term_t x = term_block(p, y, 0, 0, step->q, 1), row = term_transpose(p, x), R = step_R(step->step);
    course->representative = fmpq_mat_is_zero(term_product(p, row, step_null(step, side)));
    course->null =
        fmpq_mat_is_zero(side == SIDE_U ? term_product(p, row, R) : term_product(p, R, x)) &&
        trajectory_vanishes(&course->step.solution, fmpq_mat_nrows(x), course->reach, course->reach);
    pool_clear(p);
}

/* Doubles the distance until the state fails, then bisects, so that an early stop costs little. */
static void go_far(course_t *course, const global_t *global, slong slice, const fmpq_mat_t y) {
    const system_t *system = global->system, *rational = system_rational(system);
    slong sign = course->end > slice ? 1 : -1, total = sign * (course->end - slice), good = 1,
          bad = total + 1, nullity = 0;
    motion_t motion;
    course->meter = meter_for_display();
    while (good + 1 < bad && meter_holds(&course->meter)) {
        slong distance = bad > total ? FLINT_MIN(2 * good, total) : (good + bad) / 2;
        course->meter = meter_for_display();
        if (motion_init(&motion, rational, MOTION_AT_REST, slice + sign * distance, slice, &course->meter) &&
            breach_find(&course->breach, global, &motion, y)) {
            bad = distance;
        } else if (meter_holds(&course->meter)) {
            good = distance;
            nullity = solver_nullity(&motion.solver);
        } else {
            svec_clear(&course->breach.form);
        }
        motion_clear(&motion);
    }
    course->reach = slice + sign * good;
    if (good == 1)
        return;
    fmpq_mat_t given;
    meter_t meter = meter_for_display();
    given_init(given, system->field, MOTION_STATE, y);
    motion_init(&motion, rational, MOTION_STATE, slice, course->reach, &meter);
    solution_set_init(&course->whole, system->field, &motion, given->entries, nullity);
    if (meter_holds(&course->meter))
        course->meter = meter;
    fmpq_mat_clear(given);
    motion_clear(&motion);
}

static void course_init(course_t *course, const global_t *global, slong slice, side_t side,
                        const fmpq_mat_t y) {
    bool forward = side == SIDE_U;
    *course = (course_t){.end = forward ? global->system->t : 0, .reach = slice};
    if (slice == course->end)
        return;
    const step_result_t *step = global_step(global, forward ? slice : slice - 1);
    pool_t pool = step_pool(step), *p = &pool;
    fmpq_mat_struct *origin = pool_add(p);
    sources_init_origin(origin, global->system, forward ? slice : slice - 1, side);
    test_own_constraints(course, step, side, y, origin);
    if (course->broken == 0) {
        term_t relative = term_difference(p, y, origin);
        solution_set_init_step(&course->step, global->system, step, slice, side, relative);
        course->reach = forward ? slice + 1 : slice - 1;
        classify(course, step, side, relative);
        go_far(course, global, slice, y);
    }
    pool_clear(p);
}

static void course_clear(course_t *course) {
    breach_clear(&course->breach);
    solution_set_clear(&course->step);
    solution_set_clear(&course->whole);
}

void state_result_init(state_result_t *result, const state_t *state, const global_t *global) {
    *result = (state_result_t){.state = state};
    course_t *forward = &result->forward, *backward = &result->backward;
    course_init(forward, global, state->slice, SIDE_U, state->y);
    course_init(backward, global, state->slice, SIDE_V, state->y);

    result->extends = forward->reach == forward->end && backward->reach == backward->end;
    result->stops = forward->breach.form.count > 0 || backward->breach.form.count > 0;
    if (!result->extends)
        return;
    const solution_set_t *halves[] = {course_solutions(forward, state->slice),
                                      course_solutions(backward, state->slice)};
    result->has_action = (!halves[0] || halves[0]->solved) && (!halves[1] || halves[1]->solved);
    surd_init(&result->action, global->system->field, NULL);
    for (slong k = 0; k < COUNT_OF(halves) && result->has_action; k++) {
        surd_t part = {0};
        if (halves[k])
            trajectory_init_action(&part, global->system, &halves[k]->solution, halves[k]->first,
                                   halves[k]->last);
        for (slong s = 0; halves[k] && s < field_degree(part.field); s++)
            fmpq_add(result->action.coordinates + s, result->action.coordinates + s, part.coordinates + s);
        surd_clear(&part);
    }
}

void state_result_clear(state_result_t *result) {
    course_clear(&result->forward);
    course_clear(&result->backward);
    surd_clear(&result->action);
}
