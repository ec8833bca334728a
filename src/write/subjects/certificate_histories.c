#include "write/subjects/certificate_histories.h"

#include "history/conservation.h"
#include "history/history.h"
#include "model/sources.h"
#include "linalg/qmat.h"
#include "families/repetition.h"
#include "step/formulas.h"
#include "write/shared/shown.h"
#include "write/subjects/members.h"

/* A space of solutions of the trace form, by places. */
typedef struct {
    svec_list_t basis;
    slong from, to;           /* in order */
    const breach_t *breach;   /* or NULL */
    trajectory_t obstruction; /* the member whose constraint that is */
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

/* The forms of motion.h have the positions in the units of momenta. Evolving backward, the checker's form has
 * the other sign. */
static void find_obstruction(solution_space_t *space, const system_t *system, const motion_t *motion) {
    slong q = motion->system->q, size = 2 * q + field_degree(system->field), count = space->basis.count;
    pool_t pool = {0}, *p = &pool;
    fmpq_mat_struct *forms = pool_add(p), *wanted = pool_add(p), *weights = pool_add(p), *w = pool_add(p);
    fmpq_mat_init(forms, count, size);
    fmpq_mat_init(wanted, size, 1);
    fmpq_mat_init(w, (space->to - space->from + 1) * q, 1);
    for (slong k = 0; k < count; k++)
        motion_get_constraint(fmpq_mat_entry(forms, k, 0), motion, space->basis.items + k);
    bool is_backward = motion->problem == MOTION_AT_REST && motion->to > motion->from;
    trajectory_get_column(wanted, 0, &(trajectory_t){space->breach->form, is_backward ? -1 : 1}, 0);
    field_to_dual(wanted, system->field, 0, motion->problem == MOTION_ENDS ? 2 * q : q);
    qmat_init_solve(weights, term_transpose(p, forms), wanted);
    for (slong k = 0; k < count; k++) {
        const svec_t *mode = space->basis.items + k;
        for (slong i = 0; i < mode->count && !fmpq_is_zero(fmpq_mat_entry(weights, k, 0)); i++)
            rational_add_multiple(fmpq_mat_entry(w, mode->place[i] - space->from * q, 0),
                                  fmpq_mat_entry(weights, k, 0), mode->value + i);
    }
    trajectory_init_column(&space->obstruction, w, 0, space->from * q);
    pool_clear(p);
}

/* Always needs clearing, as by free_spaces. */
static void solution_space_init(solution_space_t *space, const dlce_result *result, motion_problem_t problem,
                                slong from, slong to, const breach_t *breach, meter_t *meter) {
    const system_t *system = &result->input->system;
    motion_t motion = {0};
    svec_list_t *basis = &space->basis;
    *space = (solution_space_t){.from = FLINT_MIN(from, to), .to = FLINT_MAX(from, to), .breach = breach};
    if (meter_holds(meter) && motion_init(&motion, system_rational(system), problem, from, to, meter) &&
        solver_init_kernel(basis, &motion.solver, NULL, NULL))
        for (slong k = 0; k < basis->count; k++)
            motion_arrange(basis->items + k, &motion);
    if (breach && meter_holds(meter))
        find_obstruction(space, system, &motion);
    motion_clear(&motion);
}

static void write_space(const draft_t *draft, const char *before, const solution_space_t *space) {
    slong q = in_trace_form(draft->result, draft->result->input->system.q);
    write_vectors(draft->out, before, space->basis.items, space->basis.count, space->from * q,
                  (space->to - space->from + 1) * q);
}

static void write_obstruction(const draft_t *draft, const solution_space_t *space) {
    const system_t *system = &draft->result->input->system;
    pool_t pool = {.field = system->field};
    fmpq_mat_struct *row = pool_add(&pool);
    breach_init_row(row, space->breach, system);
    write_path(draft, ",\n    \"obstruction\": ", &space->obstruction, space->from, space->to);
    write_exact(draft->out, ",\n    \"constraint\": ", system->field, term_transpose(&pool, row));
    pool_clear(&pool);
}

static dlce_status spaces_status(const meter_t *meter, dlce_error *error) {
    return meter_holds(meter) ? DLCE_OK : meter_refuse(meter, error, "finding a basis of the solutions");
}

static void free_spaces(solution_space_t *spaces, slong count) {
    for (slong k = 0; k < count; k++) {
        svec_list_clear(&spaces[k].basis);
        trajectory_clear(&spaces[k].obstruction);
    }
    flint_free(spaces);
}

dlce_status write_all_solutions(draft_t *draft, const char *before, dlce_error *error) {
    meter_t meter = meter_for_display();
    solution_space_t all = {0};
    if (!draft->has_solutions)
        solution_space_init(&all, draft->result, MOTION_FREE, 0, draft->result->input->system.t, NULL,
                            &meter);
    if (meter_holds(&meter))
        fputs(before, draft->out);
    if (meter_holds(&meter) && !draft->has_solutions) {
        write_space(draft, "\"solutions\": ", &all);
        fputs(",\n  ", draft->out);
        draft->has_solutions = true;
    }
    svec_list_clear(&all.basis);
    return spaces_status(&meter, error);
}

static void write_number(const draft_t *draft, const char *before, const surd_t *x) {
    const surd_field_t *field = draft->result->input->system.field;
    fmpq_mat_t a;
    surd_mat_init(a, field, 1, 1);
    surd_mat_set_entry(a, field, 0, 0, x);
    write_exact(draft->out, before, field, a);
    fmpq_mat_clear(a);
}

/* It also clears the imbalance. */
static void write_imbalance(const draft_t *draft, const char *key, imbalance_t *imbalance) {
    slong q = in_trace_form(draft->result, draft->result->input->system.q),
          from = imbalance->gauge.place[0] / q;
    fprintf(draft->out, ",\n  \"%s\": {\"from\": %ld", key, from);
    write_path(draft, ", \"x\": ", &(trajectory_t){imbalance->gauge, 1}, from,
               svec_last(&imbalance->gauge) / q);
    write_number(draft, ", \"value\": ", &imbalance->value);
    fputc('}', draft->out);
    imbalance_clear(imbalance);
}

bool has_effective(const dlce_result *result) {
    return result->history && result->history->effective;
}

static void write_effective_sources(const draft_t *draft, const effective_t *effective) {
    if (effective->is_empty) {
        imbalance_t imbalance;
        imbalance_init(&imbalance, &draft->result->global, effective->from, effective->to);
        write_imbalance(draft, "effective", &imbalance);
        return;
    }
    pool_t pool = {.field = draft->result->input->system.field};
    write_path(draft, ",\n  \"effective\": {\"x\": ", &effective->solution, effective->from, effective->to);
    write_exact(draft->out, ", \"terms\": ", pool.field, effective->sources);
    write_exact(draft->out, ", \"values\": ", pool.field,
                term_product(&pool, effective->constraints, effective->point));
    fputc('}', draft->out);
    pool_clear(&pool);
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
    fputc(']', draft->out);
    if (!draft->result->solvability->is_solvable) {
        imbalance_t imbalance;
        shown_imbalance_init(&imbalance, draft->result, draft->options);
        write_imbalance(draft, "imbalance", &imbalance);
    }
    if (draft->written & subject_bit(SUBJECT_EFFECTIVE))
        write_effective_sources(draft, draft->result->history->effective);
    fputc('}', draft->out);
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
        write_space(draft, ",\n  \"solutions\": ", &loop);
        fputs("}}", draft->out);
    }
    svec_list_clear(&loop.basis);
    return spaces_status(&meter, error);
}

static void write_solution(const draft_t *draft, const solution_set_t *set, const solution_space_t *modes) {
    write_path(draft, ",\n    \"x\": ", &set->solution, modes->from, modes->to);
    write_space(draft, ",\n    \"modes\": ", modes);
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
                            state->slice, &course->breach, meter);
}

/* R^+ x, or backward (R^+)^T x. */
static void write_preimage(const draft_t *draft, const state_t *state, bool is_backward) {
    const step_result_t *step = result_step(draft->result, state->slice - is_backward);
    pool_t pool = step_pool(step), *p = &pool;
    term_t inverse = is_backward ? term_transpose(p, step_pinv(step)) : step_pinv(step);
    write_exact(draft->out, ",\n    \"preimage\": ", p->field,
                term_product(p, inverse, term_block(p, state->y, 0, 0, step->q, 1)));
    pool_clear(p);
}

static void write_state(const draft_t *draft, slong k, const solution_space_t *spaces) {
    const state_result_t *state = draft->result->history->states + k;
    FILE *out = draft->out;
    fprintf(out, "%s\n  {\"slice\": %ld", k > 0 ? "," : "", state->state->slice);
    write_exact(out, ", \"y\": ", draft->result->input->system.field, state->state->y);
    for (slong way = 0; way < 2; way++, spaces += 2) {
        const course_t *course = course_at(draft->result->history, 2 * k + way);
        fprintf(out, ",\n   \"%s\": {\"reach\": %ld", way ? "backward" : "forward", course->reach);
        if (course->reach != state->state->slice) {
            write_preimage(draft, state->state, way);
            write_solution(draft, course_solutions(course, state->state->slice), spaces);
        }
        if (course->reach != course->end)
            write_obstruction(draft, spaces + 1);
        fputc('}', out);
    }
    if (state->extends)
        write_number(draft, ",\n    \"action\": ", &state->action);
    fputc('}', out);
}

dlce_status certificate_courses(draft_t *draft, dlce_error *error) {
    const dlce_result *result = draft->result;
    slong count = result->history->state_count;
    solution_space_t *spaces = allocate(4 * count, sizeof *spaces);
    meter_t meter = meter_for_display();
    for (slong k = 0; k < 2 * count; k++)
        find_course(spaces + 2 * k, result, k, &meter);
    if (meter_holds(&meter)) {
        fputs(",\n\"courses\": {", draft->out);
        if (has_state_pairs(result) && check_state_pairs(result, NULL) == DLCE_OK)
            write_all_solutions(draft, "", NULL);
        write_prime(draft, "\"prime\": ");
        fputs(", \"states\": [", draft->out);
        for (slong k = 0; k < count; k++)
            write_state(draft, k, spaces + 4 * k);
        fputs("]}", draft->out);
    }
    free_spaces(spaces, 4 * count);
    return spaces_status(&meter, error);
}

dlce_status certificate_state_pairs(draft_t *draft, dlce_error *error) {
    return draft->has_solutions && draft->written & subject_bit(SUBJECT_STATES)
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

static void write_boundary(const draft_t *draft, slong k, const solution_space_t *space) {
    const boundary_result_t *problem = draft->result->history->boundaries + k;
    const surd_field_t *field = draft->result->input->system.field;
    write_exact(draft->out, k > 0 ? ",\n  {\"first\": " : "\n  {\"first\": ", field,
                problem->boundary->first);
    write_exact(draft->out, ", \"last\": ", field, problem->boundary->last);
    if (problem->set.solved) {
        write_solution(draft, &problem->set, space);
        write_number(draft, ",\n    \"action\": ", &problem->action);
    } else {
        write_obstruction(draft, space);
    }
    fputc('}', draft->out);
}

dlce_status certificate_boundaries(draft_t *draft, dlce_error *error) {
    const history_t *history = draft->result->history;
    solution_space_t *spaces = allocate(history->boundary_count, sizeof *spaces);
    meter_t meter = meter_for_display();
    for (slong k = 0; k < history->boundary_count; k++)
        solution_space_init(spaces + k, draft->result, MOTION_ENDS, 0, draft->result->input->system.t,
                            history->boundaries[k].set.solved ? NULL : &history->boundaries[k].breach,
                            &meter);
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
