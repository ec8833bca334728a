#include "write/report/history_files.h"

#include "history/history.h"
#include "linalg/terms.h"
#include "text/case_file.h"
#include "text/escape.h"
#include "text/notation.h"
#include "text/text.h"

/* Each line adds one term of the action. */
static void write_terms(FILE *out, const surd_field_t *field, const fmpq_mat_t a, const char *factor,
                        const char *row_prime, const char *col_prime) {
    for (slong i = 0; i < surd_mat_rows(field, a); i++)
        for (slong j = 0; j < surd_mat_cols(field, a); j++) {
            if (surd_mat_entry_is_zero(field, a, i, j))
                continue;
            fprintf(out, "  action %s(", factor);
            surd_mat_print_entry(out, field, a, i, j);
            fputc(')', out);
            if (row_prime)
                fprintf(out, "*x[%ld]%s", i, row_prime);
            if (col_prime)
                fprintf(out, "*x[%ld]%s", j, col_prime);
            fputc('\n', out);
        }
}

/* Matrices cannot hold a source, and an action without one cannot hold a constant. */
static void write_effective_action(FILE *out, const system_t *system, const effective_t *effective) {
    pool_t pool = {.field = system->field}, *p = &pool;
    slong q = system->q;
    term_t constant = term_block(p, effective->sources, 2 * q, 0, 1, 1);
    if (fmpq_mat_is_zero(term_block(p, effective->sources, 0, 0, 2 * q, 1))) {
        if (!fmpq_mat_is_zero(constant)) {
            fputs("# It also has the constant term ", out);
            surd_mat_print_entry(out, p->field, constant, 0, 0);
            fputs(".\n", out);
        }
        case_write_step(out, p->field, effective->L, effective->R, effective->Rbar, 1);
    } else {
        fprintf(out, "variables x[%ld]\nstep\n", q);
        write_terms(out, p->field, effective->L, "-1/2*", "", "");
        write_terms(out, p->field, effective->R, "-", "", "'");
        write_terms(out, p->field, effective->Rbar, "1/2*", "'", "'");
        write_terms(out, p->field, term_block(p, effective->sources, 0, 0, q, 1), "", "", NULL);
        write_terms(out, p->field, term_block(p, effective->sources, q, 0, q, 1), "", "'", NULL);
        write_terms(out, p->field, constant, "", NULL, NULL);
    }
    pool_clear(p);
}

dlce_status effective_case_write(FILE *out, const dlce_result *result, dlce_error *error) {
    const dlce_case *input = result->input;
    const effective_t *effective = result->history ? result->history->effective : NULL;
    if (input->system.parameter_count > 0)
        return case_require_value(input, "an effective action", error);
    if (input->effective_to == input->effective_from)
        return fail(error, DLCE_BAD_INPUT,
                    "%s: no effective action is asked for; add a line such as \"effective 0 %ld\"",
                    input->path, input->system.t);
    if (!effective)
        return fail(error, DLCE_UNDECIDED, "%s: the effective action is past a limit, so it is not written",
                    input->path);
    if (effective->is_empty)
        return fail(
            error, DLCE_BAD_INPUT,
            "%s: the sources are not conserved between slices %ld and %ld, so there is no effective action",
            input->path, effective->from, effective->to);
    slong count = surd_mat_rows(input->system.field, effective->constraints);
    if (count > 0)
        return fail(
            error, DLCE_BAD_INPUT,
            "%s: the effective action from slice %ld to slice %ld has %ld constraint%s on its boundary "
            "values, which one step cannot express",
            input->path, effective->from, effective->to, count, text_plural(count));
    fprintf(out, "# The effective action of %s from slice %ld to slice %ld.\n", input->name, effective->from,
            effective->to);
    for (slong k = 0; k < result->findings.note_count; k++)
        fprintf(out, "# Note: %s\n", result->findings.notes[k]);
    write_effective_action(out, &input->system, effective);
    return DLCE_OK;
}

/* A family of solutions, and the line of the case that asked for it. */
typedef struct {
    const solution_set_t *set;
    slong line;
    const char *problem;
} answer_t;

static void add_answer(answer_t *answers, slong *count, const solution_set_t *set, slong line,
                       const char *problem) {
    if (set)
        answers[(*count)++] = (answer_t){set, line, problem};
}

static slong collect_answers(answer_t *answers, const history_t *history) {
    slong count = 0;
    for (slong k = 0; k < history->state_count; k++) {
        const state_result_t *result = history->states + k;
        const state_t *state = result->state;
        add_answer(answers, &count, course_solutions(&result->forward, state->slice), state->line, "forward");
        add_answer(answers, &count, course_solutions(&result->backward, state->slice), state->line,
                   "backward");
    }
    for (slong k = 0; k < history->boundary_count; k++) {
        const boundary_result_t *result = history->boundaries + k;
        if (result->breach.form.count == 0)
            add_answer(answers, &count, &result->set, result->boundary->line, "boundary");
    }
    return count;
}

/* Only a case with names has a column for them. */
static bool has_names(const dlce_case *input) {
    return input->variables || (input->lattice && input->lattice->named);
}

static void end_row(FILE *out, const dlce_case *input, slong slice, slong i) {
    const char *name = case_variable_name(input, slice, i);
    char *field = name ? escape_csv(name) : NULL;
    fprintf(out, "%s%s\n", has_names(input) ? "," : "", field ? field : "");
    flint_free(field);
}

/* A mode is local as a rule, so the slices on which its y is zero are left out. */
static void write_trajectory(FILE *out, const dlce_case *input, const answer_t *answer, slong parameter) {
    const system_t *system = &input->system;
    const solution_set_t *set = answer->set;
    const trajectory_t *trajectory = parameter == 0 ? &set->solution : set->modes + parameter - 1;
    slong q = system->q;
    for (slong n = set->first; n <= set->last; n++) {
        if (parameter > 0 && trajectory_vanishes(trajectory, system_rational(system)->q, n - 1, n + 1))
            continue;
        fmpq_mat_t y;
        trajectory_init_state(y, system, trajectory, n, momentum_after(set->first, n),
                              parameter == 0 ? set->sourcing : WITHOUT_SOURCES);
        bool wanted = parameter == 0 || !fmpq_mat_is_zero(y);
        for (slong i = 0; i < q && wanted; i++) {
            fprintf(out, "%ld,%s,%ld,%ld,%ld,", answer->line, answer->problem, parameter, n, i + 1);
            surd_mat_print_entry(out, system->field, y, i, 0);
            fputc(',', out);
            surd_mat_print_entry(out, system->field, y, q + i, 0);
            end_row(out, input, n, i);
        }
        fmpq_mat_clear(y);
    }
}

dlce_status solutions_write(FILE *out, const dlce_result *result, dlce_error *error) {
    const dlce_case *input = result->input;
    if (input->system.parameter_count > 0)
        return case_require_value(input, "a file of solutions", error);
    if (input->state_count + input->boundary_count == 0)
        return fail(error, DLCE_BAD_INPUT, "%s: there is no \"state\" or \"boundary\" line to solve for",
                    input->path);
    if (!result->history)
        return fail(error, DLCE_UNDECIDED, "%s: the solutions are past a limit, so they are not written",
                    input->path);
    answer_t *answers = allocate(2 * input->state_count + input->boundary_count, sizeof(answer_t));
    slong count = collect_answers(answers, result->history);
    dlce_status status = DLCE_OK;
    for (slong k = 0; k < count && status == DLCE_OK; k++)
        if (!answers[k].set->solved || !answers[k].set->modes)
            status = fail(error, DLCE_UNDECIDED,
                          "%s:%ld:1: its exact solutions are too large to write; try fewer steps",
                          input->path, answers[k].line);
    if (status == DLCE_OK)
        fprintf(out, "line,problem,parameter,slice,variable,x,p%s\n", has_names(input) ? ",name" : "");
    for (slong k = 0; k < count && status == DLCE_OK; k++)
        for (slong parameter = 0; parameter <= answers[k].set->freedom; parameter++)
            write_trajectory(out, input, answers + k, parameter);
    flint_free(answers);
    return status;
}
