#include "write/subjects/certificate_histories.h"

#include "history/conservation.h"
#include "history/history.h"
#include "model/sources.h"
#include "linalg/qmat.h"
#include "families/repetition.h"
#include "write/subjects/members.h"

/* A space of solutions of the trace form, by places. */
typedef struct {
    svec_list_t basis;
    slong from, to; /* in order */
} solution_space_t;

/* The checker's sweep over so many steps, and its rank of so many solutions. */
static double checker_work(const dlce_result *result, slong steps, slong solutions) {
    const system_t *system = system_rational(&result->input->system);
    double q = (double)system->q, entries = 0;
    for (const step_t *step = system->distinct; step < system->distinct + system->distinct_count; step++)
        entries = FLINT_MAX(entries, (double)(qsparse_count(&step->L) + qsparse_count(&step->R)));
    return (double)steps *
           (q * (17 * q * q + 18 * entries + 100 * q + 1000) + 5000 + 100 * q * (double)solutions);
}

static slong in_trace_form(const dlce_result *result, slong count) {
    return count * field_degree(result->input->system.field);
}

/* Always needs svec_list_clear of the basis. With `given`, it keeps one solution whose constraint they break.
 */
static void solution_space_init(solution_space_t *space, const dlce_result *result, motion_problem_t problem,
                                slong from, slong to, const fmpq_mat_struct *given, meter_t *meter) {
    const system_t *system = &result->input->system;
    motion_t motion = {0};
    svec_list_t *basis = &space->basis;
    *space = (solution_space_t){.from = FLINT_MIN(from, to), .to = FLINT_MAX(from, to)};
    if (meter_holds(meter) && motion_init(&motion, system_rational(system), problem, from, to, meter) &&
        solver_init_kernel(basis, &motion.solver, NULL, NULL))
        for (slong k = 0; k < basis->count; k++)
            motion_arrange(basis->items + k, &motion);
    if (given && meter_holds(meter)) {
        fmpq_mat_t values;
        fmpq_t value;
        given_init(values, system->field, problem, given);
        fmpq_init(value);
        for (; basis->count > 0; svec_clear(basis->items + --basis->count)) {
            svec_t form;
            motion_init_constraint(&form, &motion, basis->items + basis->count - 1);
            svec_dot_rationals(value, &form, values->entries, fmpq_mat_nrows(values));
            slong constant = svec_find(&form, fmpq_mat_nrows(values));
            if (constant < form.count && form.place[constant] == fmpq_mat_nrows(values))
                fmpq_add_fmpz(value, value, form.value + constant);
            svec_clear(&form);
            if (!fmpq_is_zero(value))
                break;
        }
        fmpq_mat_clear(values);
        fmpq_clear(value);
    }
    motion_clear(&motion);
}

/* All of its basis, or only the last. */
static void write_space(const draft_t *draft, const char *before, const solution_space_t *space,
                        bool only_last) {
    slong q = in_trace_form(draft->result, draft->result->input->system.q);
    slong first = only_last ? space->basis.count - 1 : 0;
    write_vectors(draft->out, before, first > 0 ? space->basis.items + first : space->basis.items,
                  space->basis.count - first, space->from * q, (space->to - space->from + 1) * q);
}

static dlce_status spaces_status(const meter_t *meter, dlce_error *error) {
    return meter_holds(meter) ? DLCE_OK : meter_refuse(meter, error, "finding a basis of the solutions");
}

static void free_spaces(solution_space_t *spaces, slong count) {
    for (slong k = 0; k < count; k++)
        svec_list_clear(&spaces[k].basis);
    flint_free(spaces);
}

bool has_sources(const dlce_result *result) {
    return result->input->system.sources;
}

dlce_status certificate_sources(draft_t *draft, dlce_error *error) {
    const system_t *system = &draft->result->input->system;
    (void)error;
    fprintf(draft->out, ",\n\"sources\": {\"solvable\": %d, \"runs\": [",
            draft->result->solvability->is_solvable);
    for (slong n = 0, end = 0; n < system->t; n = end) {
        fmpq_mat_t terms;
        while (end < system->t && sources_agree(system, n, end))
            end++;
        sources_init_column(terms, system, n);
        fprintf(draft->out, "%s\n  {\"repeat\": %ld", n > 0 ? "," : "", end - n);
        write_exact(draft->out, ", \"terms\": ", system->field, terms);
        fputc('}', draft->out);
        fmpq_mat_clear(terms);
    }
    fputs("]}", draft->out);
    return DLCE_OK;
}

bool has_periodic(const dlce_result *result) {
    return result->repetition->periodic;
}

dlce_status check_loop(const dlce_result *result, dlce_error *error) {
    slong dim =
        in_trace_form(result, result->repetition->periodic->dim < 0 ? result->global.dim_solutions
                                                                    : result->repetition->periodic->dim);
    return check_work(checker_work(result, result->input->system.t, dim), error);
}

dlce_status certificate_periodic(draft_t *draft, dlce_error *error) {
    meter_t meter = meter_for_display();
    solution_space_t loop;
    solution_space_init(&loop, draft->result, MOTION_LOOP, 0, draft->result->input->system.t, NULL, &meter);
    loop.to--;
    if (meter_holds(&meter)) {
        fprintf(draft->out, ",\n\"periodic\": {\"dim\": %ld",
                loop.basis.count / field_degree(draft->result->input->system.field));
        write_prime(draft, ", \"witness\": {\"prime\": ");
        write_space(draft, ",\n  \"solutions\": ", &loop, false);
        fputs("}}", draft->out);
    }
    svec_list_clear(&loop.basis);
    return spaces_status(&meter, error);
}

static void write_solution(const draft_t *draft, const solution_set_t *set, const solution_space_t *modes) {
    const surd_field_t *field = draft->result->input->system.field;
    slong q = in_trace_form(draft->result, draft->result->input->system.q);
    fmpq_mat_t coordinates, x;
    fmpq_mat_init(coordinates, (modes->to - modes->from + 1) * q, 1);
    trajectory_get_column(coordinates, 0, &set->solution, modes->from * q);
    surd_mat_init_from_coordinates(x, field, coordinates);
    write_exact(draft->out, ",\n    \"x\": ", field, x);
    write_space(draft, ",\n    \"modes\": ", modes, false);
    fmpq_mat_clear(coordinates);
    fmpq_mat_clear(x);
}

static void write_action(const draft_t *draft, const surd_t *action) {
    const surd_field_t *field = draft->result->input->system.field;
    fmpq_mat_t a;
    surd_mat_init(a, field, 1, 1);
    surd_mat_set_entry(a, field, 0, 0, action);
    write_exact(draft->out, ",\n    \"action\": ", field, a);
    fmpq_mat_clear(a);
}

static dlce_status refuse_unsolved(dlce_error *error, slong line) {
    return fail(error, DLCE_UNDECIDED, "the solution for line %ld is past a limit", line);
}

bool has_states(const dlce_result *result) {
    return result->history && result->history->state_count > 0;
}

bool has_state_pairs(const dlce_result *result) {
    const state_t *states = result->input->states;
    bool found = false;
    bool *is_taken = allocate(result->input->system.t + 1, sizeof(bool));
    for (slong k = 0; has_states(result) && k < result->history->state_count && !found; k++) {
        found = is_taken[states[k].slice];
        is_taken[states[k].slice] = true;
    }
    flint_free(is_taken);
    return found;
}

/* Course 2 k is that of state k forward, and the next is backward. */
static const course_t *course_at(const history_t *history, slong k) {
    return k % 2 ? &history->states[k / 2].backward : &history->states[k / 2].forward;
}

dlce_status check_courses(const dlce_result *result, dlce_error *error) {
    double work = 0;
    for (slong k = 0; k < 2 * result->history->state_count; k++) {
        const state_t *state = result->history->states[k / 2].state;
        const course_t *course = course_at(result->history, k);
        const solution_set_t *set = course_solutions(course, state->slice);
        if ((set && !set->solved) || (course->reach != course->end && course->breach.form.count == 0))
            return refuse_unsolved(error, state->line);
        if (set)
            work += checker_work(result, FLINT_ABS(course->reach - state->slice),
                                 in_trace_form(result, set->freedom + set->virtual_freedom));
    }
    return check_work(work, error);
}

dlce_status check_state_pairs(const dlce_result *result, dlce_error *error) {
    dlce_status status = check_courses(result, error);
    slong dim = in_trace_form(result, result->global.dim_solutions);
    return status == DLCE_OK ? check_work(4 * checker_work(result, result->input->system.t, dim), error)
                             : status;
}

/* Its modes, and then its obstruction. */
static void find_course(solution_space_t *spaces, const dlce_result *result, slong k, meter_t *meter) {
    const state_t *state = result->history->states[k / 2].state;
    const course_t *course = course_at(result->history, k);
    if (course->reach != state->slice)
        solution_space_init(spaces, result, MOTION_AT_REST, state->slice, course->reach, NULL, meter);
    if (course->reach != course->end)
        solution_space_init(spaces + 1, result, MOTION_AT_REST, course->reach + (k % 2 ? -1 : 1),
                            state->slice, state->y, meter);
}

static void write_state(const draft_t *draft, slong k, const solution_space_t *spaces) {
    const state_result_t *state = draft->result->history->states + k;
    FILE *out = draft->out;
    fprintf(out, "%s\n  {\"slice\": %ld", k > 0 ? "," : "", state->state->slice);
    write_exact(out, ", \"y\": ", draft->result->input->system.field, state->state->y);
    for (slong way = 0; way < 2; way++, spaces += 2) {
        const course_t *course = course_at(draft->result->history, 2 * k + way);
        fprintf(out, ",\n   \"%s\": {\"reach\": %ld", way ? "backward" : "forward", course->reach);
        if (course->reach != state->state->slice)
            write_solution(draft, course_solutions(course, state->state->slice), spaces);
        if (course->reach != course->end)
            write_space(draft, ",\n    \"obstruction\": ", spaces + 1, true);
        fputc('}', out);
    }
    if (state->extends)
        write_action(draft, &state->action);
    fputc('}', out);
}

dlce_status certificate_courses(draft_t *draft, dlce_error *error) {
    const dlce_result *result = draft->result;
    slong count = result->history->state_count;
    solution_space_t *spaces = allocate(4 * count + 1, sizeof *spaces), *all = spaces + 4 * count;
    meter_t meter = meter_for_display(), pairs = meter;
    for (slong k = 0; k < 2 * count; k++)
        find_course(spaces + 2 * k, result, k, &meter);
    if (meter_holds(&meter)) {
        write_prime(draft, ",\n\"courses\": {\"prime\": ");
        fputs(", \"states\": [", draft->out);
        for (slong k = 0; k < count; k++)
            write_state(draft, k, spaces + 4 * k);
        fputc(']', draft->out);
        if (has_state_pairs(result) && check_state_pairs(result, NULL) == DLCE_OK)
            solution_space_init(all, result, MOTION_FREE, 0, result->input->system.t, NULL, &pairs);
        if (all->basis.count > 0 && meter_holds(&pairs)) {
            write_space(draft, ",\n  \"solutions\": ", all, false);
            draft->written |= subject_bit(SUBJECT_STATE_PAIRS);
        }
        fputc('}', draft->out);
    }
    free_spaces(spaces, 4 * count + 1);
    return spaces_status(&meter, error);
}

dlce_status certificate_state_pairs(draft_t *draft, dlce_error *error) {
    return draft->written & subject_bit(SUBJECT_STATE_PAIRS)
               ? DLCE_OK
               : fail(error, DLCE_UNDECIDED, "a basis of the solutions is past a limit");
}

bool has_boundaries(const dlce_result *result) {
    return result->history && result->history->boundary_count > 0;
}

dlce_status check_boundaries(const dlce_result *result, dlce_error *error) {
    double work = 0;
    for (slong k = 0; k < result->history->boundary_count; k++) {
        const boundary_result_t *problem = result->history->boundaries + k;
        const solution_set_t *set = &problem->set;
        if (!problem->decided || (problem->breach.form.count == 0 && !set->solved))
            return refuse_unsolved(error, problem->boundary->line);
        if (set->solved)
            work += checker_work(result, result->input->system.t,
                                 in_trace_form(result, set->freedom + set->virtual_freedom));
    }
    return check_work(work, error);
}

static void find_boundary(solution_space_t *space, const dlce_result *result,
                          const boundary_result_t *problem, meter_t *meter) {
    const boundary_t *boundary = problem->boundary;
    slong rows = fmpq_mat_nrows(boundary->first);
    fmpq_mat_t values;
    fmpq_mat_init(values, 2 * rows, fmpq_mat_ncols(boundary->first));
    qmat_place(values, 0, 0, 1, boundary->first);
    qmat_place(values, rows, 0, 1, boundary->last);
    solution_space_init(space, result, MOTION_ENDS, 0, result->input->system.t,
                        problem->set.solved ? NULL : values, meter);
    fmpq_mat_clear(values);
}

static void write_boundary(const draft_t *draft, slong k, const solution_space_t *space) {
    const boundary_result_t *problem = draft->result->history->boundaries + k;
    const surd_field_t *field = draft->result->input->system.field;
    write_exact(draft->out, k > 0 ? ",\n  {\"first\": " : "\n  {\"first\": ", field,
                problem->boundary->first);
    write_exact(draft->out, ", \"last\": ", field, problem->boundary->last);
    if (problem->set.solved) {
        write_solution(draft, &problem->set, space);
        write_action(draft, &problem->action);
    } else {
        write_space(draft, ",\n    \"obstruction\": ", space, true);
    }
    fputc('}', draft->out);
}

dlce_status certificate_boundaries(draft_t *draft, dlce_error *error) {
    const history_t *history = draft->result->history;
    solution_space_t *spaces = allocate(history->boundary_count, sizeof *spaces);
    meter_t meter = meter_for_display();
    for (slong k = 0; k < history->boundary_count; k++)
        find_boundary(spaces + k, draft->result, history->boundaries + k, &meter);
    if (meter_holds(&meter)) {
        write_prime(draft, ",\n\"boundaries\": {\"prime\": ");
        fputs(", \"problems\": [", draft->out);
        for (slong k = 0; k < history->boundary_count; k++)
            write_boundary(draft, k, spaces + k);
        fputs("]}", draft->out);
    }
    free_spaces(spaces, history->boundary_count);
    return spaces_status(&meter, error);
}
