#include "write/sections/boundaries.h"

#include "linalg/terms.h"
#include "text/text.h"
#include "write/sections/trajectories.h"

static void write_effective_step(page_t *page, const effective_t *effective) {
    const fmpq_mat_struct *matrices[] = {
        [KEY_L] = effective->L, [KEY_R] = effective->R, [KEY_RBAR] = effective->Rbar};
    bool all_shown = true;
    for (slong key = 0; key < COUNT_OF(matrices); key++)
        all_shown &= page_exact(page, keys[key].symbol, matrices[key]);
    if (!all_shown && !page_is_certified(page, SUBJECT_EFFECTIVE))
        page_text(page, "It is too large to show in full%s.",
                  fmpq_mat_nrows(effective->constraints) ? "" : "; the effective case has it");
    else if (!all_shown)
        page_text(page, "What is too large to show is in a compact or full certificate%s.",
                  fmpq_mat_nrows(effective->constraints) ? "" : ", and in the effective case");
}

static void write_effective_sources(page_t *page, const effective_t *effective) {
    pool_t pool = {.field = page->result->input->system.field};
    char *form =
        linear_form(term_transpose(&pool, effective->sources),
                    &(variables_t){page->result->input, effective->from, effective->to}, &page->options);
    page_text(page, "The sources add to it:");
    page_form(page, "", form);
    pool_clear(&pool);
}

void section_effective(page_t *page) {
    const effective_t *effective = page->result->history ? page->result->history->effective : NULL;
    if (!effective)
        return;
    slong count = surd_mat_rows(page->result->input->system.field, effective->constraints);
    page_heading(page, "Effective action, from $x$ on slice %ld to $x′$ on slice %ld", effective->from,
                 effective->to);
    page_shows(page, SUBJECT_EFFECTIVE);
    if (effective->is_empty) {
        page_text(page,
                  "No boundary values have a solution: the sources are not conserved between these slices.");
        return;
    }
    if (count > 0) {
        page_text(page, "There is a solution exactly when the boundary values meet %ld constraint%s:", count,
                  text_plural(count));
        equations_t equations;
        equations_init(&equations, effective->constraints, effective->point,
                       &(variables_t){page->result->input, effective->from, effective->to}, &page->options);
        page_equations(page, &equations);
    }
    page_text(page, "%s action is that of one step, $-(xᵀLx + 2xᵀRx′ - x′ᵀR̄x′)/2$:",
              count > 0 ? "Its" : "All boundary values have a solution, and its");
    write_effective_step(page, effective);
    if (page->result->solvability)
        write_effective_sources(page, effective);
}

static void write_solutions(vector_writer_t *writer, const boundary_result_t *result) {
    const solution_set_t *set = &result->set;
    char *freedom = freedom_text(set->freedom);
    page_text(writer->page,
              "There is %s, with %s:", set->freedom > 0 ? "a family of solutions" : "one solution", freedom);
    flint_free(freedom);
    vector_writer_solutions(writer, set, 0, writer->page->result->input->system.t, "λ");
    if (!set->solved)
        return;
    char *action = vector_writer_number(writer, &result->action);
    page_text(writer->page, "The action is $%s$%s.", action, set->freedom > 0 ? " on all of them" : "");
    flint_free(action);
}

static void write_boundary(page_t *page, const boundary_result_t *result) {
    const dlce_case *input = page->result->input;
    vector_writer_t writer = {.page = page};
    page_heading(page, "Boundary values, $x$ on slice 0 and $x′$ on slice %ld (line %ld)", input->system.t,
                 result->boundary->line);
    vector_writer_given(&writer, "x ", result->boundary->first, 0);
    vector_writer_given(&writer, "x′", result->boundary->last, 0);
    if (!result->decided) {
        page_text(page, "Whether there is a solution is undecided.");
    } else if (result->breach.form.count > 0) {
        page_text(page, "There is no solution, because of this constraint:");
        vector_writer_breach(&writer, &result->breach, &(variables_t){input, 0, input->system.t});
    } else {
        write_solutions(&writer, result);
    }
    vector_writer_finish(&writer);
    page_shows(page, SUBJECT_BOUNDARIES);
}

void section_boundaries(page_t *page) {
    const history_t *history = page->result->history;
    for (slong k = 0; history && k < history->boundary_count; k++)
        write_boundary(page, history->boundaries + k);
}
