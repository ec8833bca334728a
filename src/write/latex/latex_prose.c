/* The items that are sentences: the statement of what was certified, a step, and a state. */
#include "write/latex/latex_items.h"

#include "text/escape.h"
#include "write/figure/figure.h"

enum { MOST_FAILURES = 6, MOST_NOTES = 6 };

static const char *plural(slong count) {
    return count == 1 ? "" : "s";
}

static void write_escaped(FILE *out, const char *text) {
    char *latex = escape_latex(text);
    fputs(latex, out);
    flint_free(latex);
}

static slong write_failures(FILE *out, const findings_t *findings, dlce_status status, const char *heading) {
    slong count = 0;
    for (slong k = 0; k < findings->count; k++) {
        if (findings->items[k].status != status || ++count > MOST_FAILURES)
            continue;
        if (count == 1)
            fprintf(out, "\\textbf{%s:} ", heading);
        else
            fputs(";\n", out);
        write_escaped(out, findings->items[k].statement);
    }
    if (count > MOST_FAILURES)
        fprintf(out, "; and %ld more", (long)(count - MOST_FAILURES));
    fputs(count ? ".\n" : "", out);
    return count;
}

static void write_theorems(FILE *out, const dlce_result *result) {
    const dlce_case *input = result->input;
    fprintf(out, "The program dlce~%s has proved the following about \\dlce{\\dlcecase}{name}", DLCE_VERSION);
    if (figure_is_bare_matrix(result))
        fprintf(out, ", a $%ld\\times%ld$ matrix $R$, in exact and ball arithmetic.\nThe rank,",
                (long)input->matrix_rows, (long)input->matrix_cols);
    else
        fprintf(out, " (%ld time-step%s, $q=%ld$), in exact and ball arithmetic.\nIn each step, the rank,",
                (long)input->system.t, plural(input->system.t), (long)input->system.q);
    fprintf(
        out,
        " the null spaces and the pseudoinverse of $R$ are exact, and so are the multiplicities of its\n"
        "singular values. An exact decomposition $R=U\\Sigma V^T$ lies within $10^{-%ld}$ of the computed\n"
        "one, entry by entry.\n",
        (long)result->digits);
    if (figure_is_bare_matrix(result))
        return;
    slong propagating = result->global.propagating;
    fprintf(
        out,
        "The matrices $\\dot W$ and $\\ddot W$ that it gives are symplectic, and the evolution conserves\n"
        "$\\omega$ on the constraint surface. The solutions form a space of dimension~%ld, and\n"
        "%ld~degree%s of freedom propagate%s from the first slice to the last.\n",
        (long)result->global.dim_solutions, (long)propagating, plural(propagating),
        propagating == 1 ? "s" : "");
}

void latex_statement_item(FILE *out, const dlce_result *result) {
    const dlce_case *input = result->input;
    latex_begin_item(out, "statement", -1);
    write_theorems(out, result);
    slong failures = write_failures(out, &result->findings, DLCE_FALSE, "Refuted");
    failures += write_failures(out, &result->findings, DLCE_UNDECIDED, "Not decided");
    if (failures == 0 && input->claim_count == 1)
        fputs("The claim of the case file holds.\n", out);
    else if (failures == 0 && input->claim_count > 1)
        fprintf(out, "All %ld claims of the case file hold.\n", (long)input->claim_count);
    for (slong k = 0; k < FLINT_MIN(input->note_count, MOST_NOTES); k++) {
        fputs(k ? ";\n" : "\\textbf{The input was changed first:} ", out);
        write_escaped(out, input->notes[k]);
    }
    fputs(input->note_count > MOST_NOTES ? "; and more.\n" : input->note_count ? ".\n" : "", out);
    fputs("Every decimal shown is correctly rounded. The certificate, which \\texttt{dlce-check} can verify\n"
          "independently, identifies these matrices by the digest \\dlce{\\dlcecase}{digest}.",
          out);
    latex_end_item(out);
}

typedef enum { GIVEN, DECOMPOSITION, EVOLUTION, ADAPTED, NOT_SHOWN } group_t;

/* The paper numbers what belongs to the later slice n + 1. */
static const struct {
    key_id_t key;
    int offset; /* of the subscript from n, or -1 for none */
    group_t group;
} matrices[] = {{KEY_L, 0, GIVEN},
                {KEY_R, 0, GIVEN},
                {KEY_RBAR, 1, GIVEN},
                {KEY_U, -1, DECOMPOSITION},
                {KEY_SIGMA_MATRIX, -1, DECOMPOSITION},
                {KEY_V, -1, DECOMPOSITION},
                {KEY_C, 0, EVOLUTION},
                {KEY_E, 0, EVOLUTION},
                {KEY_F, 1, EVOLUTION},
                {KEY_CBAR, 1, EVOLUTION},
                {KEY_EBAR, 1, EVOLUTION},
                {KEY_FBAR, 0, EVOLUTION},
                {KEY_WDOT, 0, ADAPTED},
                {KEY_WDDOT, 1, ADAPTED},
                {KEY_PINV, 0, NOT_SHOWN},
                {KEY_NULL_R, 0, NOT_SHOWN},
                {KEY_NULL_RT, 0, NOT_SHOWN},
                {KEY_WDOT_RATIONAL, 0, NOT_SHOWN},
                {KEY_WDDOT_RATIONAL, 0, NOT_SHOWN}};

static void show(FILE *out, const char *symbol, slong subscript, matrix_style_t style, slong index,
                 const char *item) {
    fprintf(out, "\\dlceshow{%s", symbol);
    if (subscript >= 0)
        fprintf(out, "_{%ld}", (long)subscript);
    fprintf(out, "%s\\dlce[%ld]{\\dlcecase}{%s}}\n", style == MATRIX_ROUNDED ? "\\approx" : "=", (long)index,
            item);
}

static bool is_constraint(key_id_t key) {
    return key == KEY_C || key == KEY_CBAR;
}

/* A group of nothing but summaries is left out, unless it is the input. */
static void show_group(FILE *out, const char *introduction, group_t group, const matrix_style_t *styles,
                       const step_result_t *step) {
    slong n = step->step->first;
    bool any = group == GIVEN;
    for (slong k = 0; k < COUNT_OF(matrices); k++)
        any = any || (matrices[k].group == group && styles[k] <= MATRIX_ROUNDED &&
                      keys[matrices[k].key].cols != NULLITY && !is_constraint(matrices[k].key));
    if (!any)
        return;
    fprintf(out, "%s\n\\dlceflow{", introduction);
    for (slong k = 0; k < COUNT_OF(matrices); k++) {
        bool vacuous = styles[k] == MATRIX_EMPTY || (is_constraint(matrices[k].key) && step->rank == step->q);
        if (matrices[k].group == group && !vacuous)
            show(out, keys[matrices[k].key].latex, matrices[k].offset < 0 ? -1 : n + matrices[k].offset,
                 styles[k], n, keys[matrices[k].key].name);
    }
    fputs("\\unskip}\n", out);
}

static void show_constraints(FILE *out, const step_result_t *step) {
    long n = step->step->first, s = step->q - step->rank;
    if (s == 0) {
        fputs("The step is regular: it has no constraints and no free parameters.\n", out);
        return;
    }
    fprintf(out, "There %s %ld pre-constraint%s on slice~%ld,\n", s == 1 ? "is" : "are", s, plural(s), n);
    fprintf(out, "\\[\\dlcefit{\\dlce[%ld]{\\dlcecase}{pre_constraints}}\\]\n", n);
    fprintf(out, "and %ld post-constraint%s on slice~%ld,\n", s, plural(s), n + 1);
    fprintf(out, "\\[\\dlcefit{\\dlce[%ld]{\\dlcecase}{post_constraints}}\\]\n", n);
}

static void show_step(FILE *out, const dlce_result *result, slong n, const matrix_style_t *styles) {
    const system_t *system = &result->input->system;
    const step_result_t *step = result_step(result, n);
    bool bare = figure_is_bare_matrix(result);
    slong repeats = -1;
    for (slong m = n; m < system->t; m++)
        repeats += system->kind[m] == system->kind[n];
    if (bare)
        fputs("\\paragraph{The matrix.}\n", out);
    else if (repeats > 0)
        fprintf(out, "\\paragraph{Step %ld, and %ld more like it.}", (long)n, (long)repeats);
    else
        fprintf(out, "\\paragraph{Step %ld.}", (long)n);
    if (!bare)
        show_group(out, " Its matrices are", GIVEN, styles, step);
    else if (result->input->matrix_rows != result->input->matrix_cols)
        fprintf(out, "It is padded with zeros to $%ld\\times%ld$.\n", (long)step->q, (long)step->q);
    fprintf(out, "The rank of $R$ is %ld, and its singular values are\n", (long)step->rank);
    fprintf(out, "\\dlceflow{\\dlce[%ld]{\\dlcecase}{singular_values}}\n", (long)n);
    show_group(out, "The decomposition $R=U\\Sigma V^T$ has", DECOMPOSITION, styles, step);
    if (bare)
        return;
    show_constraints(out, step);
    show_group(out,
               step->rank == step->q
                   ? "The evolution is $y_{n+1}=Ey_n$ forwards and $y_n=\\bar Ey_{n+1}$ backwards, with"
                   : "The evolution is $y_{n+1}=Ey_n+F\\lambda$ where $Cy_n=0$, and "
                     "$y_n=\\bar Ey_{n+1}+\\bar F\\mu$ where $\\bar Cy_{n+1}=0$, with",
               EVOLUTION, styles, step);
    show_group(out, "The adapted coordinates are $\\dot y=\\dot Wy$ and $\\ddot y=\\ddot Wy$, with", ADAPTED,
               styles, step);
}

void latex_step_items(FILE *out, const dlce_result *result, slong n) {
    matrix_style_t styles[COUNT_OF(matrices)];
    for (slong k = 0; k < COUNT_OF(matrices); k++)
        styles[k] = latex_matrix_item(out, result, n, matrices[k].key);
    latex_count_item(out, "rank", n, result_step(result, n)->rank);
    latex_values_item(out, result, n);
    if (step_check_padding(result_step(result, n)->step, NULL) == DLCE_OK) {
        latex_constraints_item(out, result, n, SIDE_U);
        latex_constraints_item(out, result, n, SIDE_V);
    }
    latex_begin_item(out, "step", n);
    show_step(out, result, n, styles);
    fputs("\\par", out);
    latex_end_item(out);
}

void latex_state_items(FILE *out, const dlce_result *result, slong k) {
    const char *items[] = {"y", keys[KEY_YDOT].name, keys[KEY_YDDOT].name};
    const char *symbols[] = {"y", keys[KEY_YDOT].latex, keys[KEY_YDDOT].latex};
    slong n = result->input->states[k].slice;
    const bool exists[] = {true, n != result->input->system.t, n != 0};
    matrix_style_t styles[COUNT_OF(items)] = {latex_state_item(out, result, k)};
    styles[1] = exists[1] ? latex_coordinates_item(out, result, k, KEY_YDOT) : MATRIX_EMPTY;
    styles[2] = exists[2] ? latex_coordinates_item(out, result, k, KEY_YDDOT) : MATRIX_EMPTY;
    latex_begin_item(out, "state", k);
    fprintf(out, "\\paragraph{A state on slice %ld.} In canonical and adapted coordinates,\n\\dlceflow{",
            (long)n);
    for (slong i = 0; i < COUNT_OF(items); i++)
        if (exists[i])
            show(out, symbols[i], n, styles[i], k, items[i]);
    fputs("\\unskip}\\par", out);
    latex_end_item(out);
}
