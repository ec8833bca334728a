/* The report on the effective action, the states and the boundary value problems. */
#include "write/report/report_paths.h"

#include "result/result.h"
#include "history/history.h"
#include "write/report/report_closed_form.h"
#include "text/text.h"

enum { MOST_TERMS = 12, MOST_CONSTRAINTS = 8 };

static void write_effective(FILE *out, const effective_t *effective) {
    slong count = fmpq_mat_nrows(effective->constraints), q = fmpq_mat_nrows(effective->R);
    fprintf(out, "\nEffective action, from x on slice %ld to x′ on slice %ld\n", effective->from,
            effective->to);
    if (count == 0)
        fputs("  All boundary values have a solution, and its action is that of one step:\n", out);
    else
        fprintf(out, "  There is a solution exactly when the boundary values meet %ld constraint%s:\n", count,
                text_plural(count));
    for (slong k = 0; k < FLINT_MIN(count, MOST_CONSTRAINTS); k++) {
        char *form = text_linear_form(effective->constraints, k, q, "x", "x′", MOST_TERMS);
        fprintf(out, "    %s = 0\n", form);
        flint_free(form);
    }
    if (count > MOST_CONSTRAINTS)
        fprintf(out, "    and %ld more, which are in the certificate\n", count - MOST_CONSTRAINTS);
    if (count > 0)
        fputs("  Its action is then that of this step:\n", out);
    text_write_exact(out, "L", effective->L);
    text_write_exact(out, "R", effective->R);
    text_write_exact(out, "R̄", effective->Rbar);
}

static void write_breach(path_writer_t *writer, const breach_t *breach, const char *second) {
    slong q = writer->system->q;
    fmpq_mat_t row;
    fmpq_mat_init(row, 1, 2 * q);
    for (slong k = 0; k < breach->form.count; k++)
        fmpz_set(fmpq_mat_entry_num(row, 0, breach->form.place[k]), breach->form.value + k);
    char *form = text_linear_form(row, 0, q, "x", second, MOST_TERMS);
    char *value = path_writer_number(writer, breach->value);
    fprintf(writer->out, "    %s must be 0, and is %s\n", form, value);
    flint_free(form);
    flint_free(value);
    fmpq_mat_clear(row);
}

static void write_freedom(FILE *out, slong real, slong virtual) {
    const char *kind = virtual > 0 ? "physical " : "";
    if (real == 0)
        fprintf(out, "no %sfree parameter", kind);
    else
        fprintf(out, "%ld %sfree parameter%s", real, kind, text_plural(real));
}

static void write_surface(path_writer_t *writer, const course_t *course, const char *side) {
    FILE *out = writer->out;
    if (course->broken > 0) {
        fprintf(out, "  It is off the %s-constraint surface, and breaks %ld constraint%s%s:\n", side,
                course->broken, text_plural(course->broken), course->broken > 1 ? ", such as" : "");
        write_breach(writer, &course->breach, "p");
        return;
    }
    bool regular = course->step.freedom + course->step.virtual_freedom == 0;
    fprintf(out, "  It is on the %s-constraint surface%s.\n", side,
            regular                  ? ", which is all of phase space"
            : course->null           ? ", in its ω-null space"
            : course->representative ? ", in its representative space"
                                     : ", with a part in its ω-null space");
}

static void write_family(path_writer_t *writer, const family_t *family, const char *title, slong next,
                         slong reach, const char *symbol) {
    fprintf(writer->out, "  %s to slice %ld, with ", title, reach);
    write_freedom(writer->out, family->freedom, family->virtual_freedom);
    fputs(":\n", writer->out);
    path_writer_family(writer, family, next, reach, symbol);
}

static void write_course(path_writer_t *writer, const course_t *course, slong slice, bool forward) {
    const family_t *family = course_family(course, slice);
    if (!family)
        return;
    slong sign = forward ? 1 : -1;
    const char *symbol = forward ? "λ" : "μ";
    /* Later constraints may fix what the first step leaves free, so then that step is worth seeing alone. */
    if (family != &course->step && course->step.freedom > 0)
        write_family(writer, &course->step, forward ? "One step forward," : "One step backward,",
                     slice + sign, slice + sign, symbol);
    write_family(writer, family, forward ? "Forward" : "Backward", slice + sign, course->reach, symbol);
    if (course->breach.form.count > 0) {
        fprintf(writer->out, "  It cannot reach slice %ld, because of this constraint on slice %ld:\n",
                course->reach + sign, slice);
        write_breach(writer, &course->breach, "p");
    } else if (course->reach != course->end) {
        fputs("  Whether it gets further is undecided.\n", writer->out);
    }
}

static void write_verdict(path_writer_t *writer, const state_result_t *result) {
    FILE *out = writer->out;
    slong slice = result->state->slice, real = 0, virtual = 0;
    char *surface = text_subscripted("D", slice);
    if (result->stops)
        fprintf(out, "  It is not on %s: no global solution passes through it.\n", surface);
    if (result->extends) {
        const family_t *families[] = {course_family(&result->forward, slice),
                                      course_family(&result->backward, slice)};
        for (slong k = 0; k < COUNT_OF(families); k++) {
            real += families[k] ? families[k]->freedom : 0;
            virtual += families[k] ? families[k]->virtual_freedom : 0;
        }
        fprintf(out, "  It is on %s: it extends to a global solution, with ", surface);
        write_freedom(out, real, virtual);
        fputs(".\n", out);
    }
    if (result->has_action) {
        char *action = path_writer_number(writer, result->action);
        fprintf(out, "  The action on that solution%s is %s.\n",
                real > 0 ? ", with the parameters at zero," : "", action);
        flint_free(action);
    }
    flint_free(surface);
}

static void write_legend(const path_writer_t *writer) {
    path_writer_legend(writer);
    if (writer->abbreviated && !writer->too_large)
        fputs("  (This is shortened; --solutions FILE writes the solutions in full.)\n", writer->out);
}

static void write_given(path_writer_t *writer, const char *name, const fmpq_mat_t a, slong first) {
    char *text = path_writer_vector(writer, a, 0, first, writer->system->q);
    fprintf(writer->out, "  %s = %s\n", name, text);
    flint_free(text);
}

static void write_state(FILE *out, const dlce_result *whole, const state_result_t *result) {
    const state_t *state = result->state;
    path_writer_t writer = {.out = out, .system = &whole->input->system};
    fprintf(out, "\nState on slice %ld (line %ld)\n", state->slice, state->line);
    write_given(&writer, "x", state->y, 0);
    write_given(&writer, "p", state->y, writer.system->q);
    writer.abbreviated = false;
    report_adapted_coordinates(out, whole, state->slice, state->y);
    if (state->slice < writer.system->t)
        write_surface(&writer, &result->forward, "pre");
    if (state->slice > 0)
        write_surface(&writer, &result->backward, "post");
    write_course(&writer, &result->forward, state->slice, true);
    write_course(&writer, &result->backward, state->slice, false);
    write_verdict(&writer, result);
    write_legend(&writer);
}

static void write_boundary_solutions(path_writer_t *writer, const boundary_result_t *result) {
    const family_t *family = &result->family;
    fprintf(writer->out, "  There is %s, with ",
            family->freedom > 0 ? "a family of solutions" : "one solution");
    write_freedom(writer->out, family->freedom, family->virtual_freedom);
    fputs(":\n", writer->out);
    path_writer_family(writer, family, 0, writer->system->t, "λ");
    if (!family->solved)
        return;
    char *action = path_writer_number(writer, result->action);
    fprintf(writer->out, "  The action is %s%s.\n", action, family->freedom > 0 ? " on all of them" : "");
    flint_free(action);
}

static void write_boundary(FILE *out, const system_t *system, const boundary_result_t *result) {
    path_writer_t writer = {.out = out, .system = system};
    fprintf(out, "\nBoundary values, x on slice 0 and x′ on slice %ld (line %ld)\n", system->t,
            result->boundary->line);
    write_given(&writer, "x ", result->boundary->first, 0);
    write_given(&writer, "x′", result->boundary->last, 0);
    writer.abbreviated = false;
    if (!result->decided) {
        fputs("  Whether there is a solution is undecided.\n", out);
    } else if (result->breach.form.count > 0) {
        fputs("  There is no solution, because of this constraint:\n", out);
        write_breach(&writer, &result->breach, "x′");
        return;
    } else {
        write_boundary_solutions(&writer, result);
    }
    write_legend(&writer);
}

void report_history(FILE *out, const dlce_result *result) {
    const history_t *history = result->history;
    if (!history)
        return;
    if (history->effective)
        write_effective(out, history->effective);
    for (slong k = 0; k < history->state_count; k++)
        write_state(out, result, history->states + k);
    for (slong k = 0; k < history->boundary_count; k++)
        write_boundary(out, &result->input->system, history->boundaries + k);
}
