#include "write/sections/steps.h"

#include <float.h>

#include "model/sources.h"
#include "step/closed_form.h"
#include "text/text.h"
#include "write/shared/singular_values.h"
#include "write/shared/slice_counts.h"
#include "write/sources/source_section.h"
#include "write/subjects/certificate_spectra.h"
#include "write/sections/trajectories.h"

/* docs/papers.md gives these to users. */
enum { MOST_DETAILED_STEPS = 4, MOST_TABLE_ROWS = 12, TABLE_DIGITS = 10, MOST_NAMES = 16 };

/* "σ₃", "σ₃, σ₄" or "σ₃ … σ₉". */
static char *value_names(const value_text_t *value) {
    char *text = text_subscripted("σ", value->first + 1),
         *last = text_subscripted("σ", value->first + value->count);
    if (value->count > 1)
        string_append(&text, "%s%s", value->count == 2 ? ", " : " … ", last);
    flint_free(last);
    return text;
}

static void write_value(page_t *page, const value_text_t *value) {
    char *formula = value_names(value);
    if (value->exact)
        string_append(&formula, " = %s", value->exact);
    if (value->decimal)
        string_append(&formula, " ≈ %s", value->decimal);
    char *line = markup("$%s$%s", formula, value->decimal ? "" : " exactly");
    if (value->polynomial)
        markup_append(&line, ", root of $%s$", value->polynomial);
    else if (value->degree > 0)
        markup_append(&line, ", algebraic of degree %ld", value->degree);
    if (value->count > 1 && !value->is_cluster)
        markup_append(&line, " (multiplicity %ld)", value->count);
    page_display(page, "", "%s", line);
    flint_free(formula);
    flint_free(line);
}

void write_singular_values(page_t *page, const step_result_t *step) {
    if (!step_values(step)) {
        page_display(page, "", "undecided");
        return;
    }
    values_text_t values;
    bool has_degrees = false;
    values_text_init(&values, page->result, step, &page->options, page->digits);
    for (const value_text_t *value = values.items; value < values.items + values.count; value++) {
        if (value->omitted > 0)
            page_display(page, "", "… %s%ld more distinct values" ASIDE(", which `--all-values` lists"),
                         value->is_cluster ? "at least " : "", value->omitted);
        write_value(page, value);
        has_degrees = has_degrees || value->degree > 0;
        bool is_exact =
            value->first < step_rank(step) && (value->exact || value->polynomial || value->degree > 0);
        if (is_exact && (is_lean_only(page->result) || !step_closed_form(step)))
            page_shows(page, spectrum_is_certified(step) ? SUBJECT_EXACT_VALUES : SUBJECT_LONG_POLYNOMIALS);
        if (value->polynomial || value->degree > 0)
            page_shows(page, SUBJECT_IRREDUCIBLE);
    }
    for (slong k = 0; k < values.definition_count; k++)
        page_display(page, "", "%s $%s$", k ? "and" : "where", values.definitions[k]);
    if (step->svd_failure)
        page_text(page, "Whether values that share their digits are exactly equal is undecided.");
    if (has_degrees)
        page_text(page,
                  ASIDE("`--minimal-polynomials` gives the polynomials that are too long to show here."));
    values_text_clear(&values);
}

void write_float_warning(page_t *page, const step_result_t *step, const char *where) {
    if (step->svd_failure)
        return;
    slong rank = svd_approx_float_rank(&step->svd, step->q);
    arb_t largest;
    arb_init(largest);
    if (step->rank > 0)
        svd_get_value(largest, &step->svd, 0);
    if (arf_cmp_2exp_si(arb_midref(largest), DBL_MAX_EXP) >= 0)
        page_text(page, "Floating point would overflow%s: $σ₁$ is beyond the range of a double.", where);
    else if (rank != step->rank)
        page_text(page,
                  "Floating point would see rank %ld%s, not %ld (with the threshold of NumPy and MATLAB).",
                  rank, where, step->rank);
    arb_clear(largest);
}

static void write_input(page_t *page, slong n) {
    static const key_id_t input[] = {KEY_L, KEY_R, KEY_RBAR};
    query_t at = query_of_step(page->result, n);
    char *left_out = NULL;
    page_keys(page, &left_out, input, COUNT_OF(input), &at);
    if (left_out)
        page_text(page,
                  "Too large to show: $%s$ ($%ld×%ld$; $R$ has %ld non-zero entries)." ASIDE(
                      " `dlce-gen export` writes every matrix."),
                  left_out, at.step->q, at.step->q, qsparse_count(&at.step->step->R));
    flint_free(left_out);
}

/* A variable may be virtual next to one copy of a step and not next to another. This tells of the first later
 * copy that therefore has another number of constraints. */
static void write_other_count(page_t *page, slong n, side_t side, const char *kind) {
    const global_t *global = &page->result->global;
    slong shift = side == SIDE_V;
    for (slong m = n + 1; m < global->system->t; m++) {
        slong active = global->slices[m + shift].active, count = active - global_step(global, n)->rank;
        if (global->system->kind[m] == global->system->kind[n] &&
            active != global->slices[n + shift].active) {
            if (count == 0)
                page_text(page, "On slice %ld the variables of these equations are virtual, so it has no %s.",
                          m + shift, kind);
            else
                page_text(page,
                          "On slice %ld, where %s variables are virtual, the same equations make %ld %s%s.",
                          m + shift, active > global->slices[n + shift].active ? "fewer" : "more", count,
                          kind, text_plural(count));
            return;
        }
    }
}

slong write_step_constraints(page_t *page, slong n, side_t side) {
    const char *kind = side == SIDE_U ? "pre-constraint" : "post-constraint";
    slong slice = n + (side == SIDE_V), virtual = slice_virtual_count(&page->result->global, slice);
    equations_t equations;
    equations_init_constraints(&equations, page->result, n, side, &page->options);
    slong count = equations.count + equations.omitted;
    char *line = count ? markup("%ld %s%s", count, kind, text_plural(count)) : markup("No %s", kind);
    markup_append(&line, " on slice %ld", slice);
    if (virtual > 0) {
        char *momenta = virtual_momenta(page->result->input, n, side);
        markup_append(&line, ", apart from $%s = 0$ (%ld virtual variable%s)", momenta, virtual,
                      text_plural(virtual));
        flint_free(momenta);
    }
    page_text(page, "%s%s", line, count ? ":" : ".");
    page_equations(page, &equations);
    if (equations.count > 0)
        page_shows(page, page->result->special ? SUBJECT_FORMULAS : SUBJECT_INVERSES);
    write_other_count(page, n, side, kind);
    flint_free(line);
    return count;
}

static void write_freedom(page_t *page, const char *way, const char *equation, slong count, slong virtual) {
    char *freedom = freedom_text(count);
    page_text(page, "%s, $%s$ has %s%s.", way, equation, freedom,
              virtual > 0 ? ", apart from the virtual variables" : "");
    flint_free(freedom);
}

static void write_evolution(page_t *page, slong n) {
    const step_result_t *step = result_step(page->result, n);
    slong nullity = step->q - step->rank;
    if (nullity == 0) {
        page_text(page, "There are no constraints and no free parameters: $y′ = Ey$, and $y = Ēy′$.");
        return;
    }
    slong pre = write_step_constraints(page, n, SIDE_U), post = write_step_constraints(page, n, SIDE_V);
    write_freedom(page, "Forward", "y′ = Ey + Fλ", post, nullity - post);
    write_freedom(page, "Backward", "y = Ēy′ + F̄μ", pre, nullity - pre);
}

void section_step(page_t *page, slong n) {
    const system_t *system = &page->result->input->system;
    const step_result_t *step = result_step(page->result, n);
    slong copies = 0;
    for (slong m = n + 1; m < system->t; m++)
        copies += system->kind[m] == system->kind[n] && sources_agree(system, n, m);
    char *heading = string_printf("Step %ld, from slice %ld to %ld", n, n, n + 1);
    if (copies > 0)
        string_append(&heading, ", and %ld equal step%s", copies, text_plural(copies));
    page_heading(page, "%s: %s, rank %ld of %ld", heading, step->rank == step->q ? "regular" : "irregular",
                 step->rank, step->q);
    flint_free(heading);
    write_input(page, n);
    page_text(page, "Singular values of $R$:");
    write_singular_values(page, step);
    write_float_warning(page, step, "");
    write_evolution(page, n);
    write_source_shift(page);
}

static void add_value_cell(table_t *table, const page_t *page, const svd_t *svd, slong j) {
    char *value =
        svd->values ? text_singular_value(svd, j, FLINT_MIN(TABLE_DIGITS, page->result->digits)) : NULL;
    if (value)
        table_add(table, "$%s$", value);
    else
        table_add(table, "none");
    flint_free(value);
}

static void write_overview(page_t *page) {
    static const table_column_t columns[] = {{"step", NULL, FLUSH_RIGHT},
                                             {"rank", NULL, FLUSH_RIGHT},
                                             {"distinct", "non-zero singular values", FLUSH_RIGHT},
                                             {"largest", NULL, FLUSH_LEFT},
                                             {"smallest", NULL, FLUSH_LEFT}};
    const system_t *system = &page->result->input->system;
    table_t table;
    table_init(&table, columns, COUNT_OF(columns));
    for (slong k = 0; k < FLINT_MIN(system->distinct_count, MOST_TABLE_ROWS); k++) {
        const svd_t *svd = &page->result->steps[k].svd;
        table_add(&table, "%ld", system->distinct[k].first);
        table_add(&table, "%ld", page->result->steps[k].rank);
        for (int column = 0; page->result->steps[k].svd_failure && column < 3; column++)
            table_add(&table, "undecided");
        if (page->result->steps[k].svd_failure)
            continue;
        table_add(&table, "%ld", svd->values);
        add_value_cell(&table, page, svd, 0);
        add_value_cell(&table, page, svd, svd->values - 1);
    }
    if (system->distinct_count > MOST_TABLE_ROWS)
        table_add_remark(&table, "%ld more", system->distinct_count - MOST_TABLE_ROWS);
    page_heading(page, "%ld different steps", system->distinct_count);
    page_table(page, &table);
    page_text(page, "The values are rounded." ASIDE(
                        " `--all-values` shows every step, with its singular values and its constraints."));
    for (slong k = 0; k < system->distinct_count; k++) {
        char *where = string_printf(" in step %ld", system->distinct[k].first);
        write_float_warning(page, page->result->steps + k, where);
        flint_free(where);
    }
}

void section_variables(page_t *page) {
    const dlce_case *input = page->result->input;
    variables_t variables = variables_of_state(input, 0);
    slong q = input->system.q;
    if (variables_are_vertices(input) && input->lattice->of_simplices) {
        page_heading(page, "Variables");
        page_text(page,
                  "Each $x$ is the change of the squared length of the edge that it names. A slice lists its "
                  "edges to fixed points, then those within it, and then those to the next slice.");
    } else if (variables_are_vertices(input)) {
        page_heading(page, "Variables");
        page_text(page,
                  "The $x$ and the $p$ at a vertex carry its %s. Vectors and matrices take the vertices of a "
                  "slice in order.",
                  input->lattice->named ? "name"
                                        : "number, counted on from slice to slice with the virtual ones");
    }
    if (!input->variables || q == 1)
        return;
    char *list = NULL, *first = variable_symbol(&variables, 0), *momentum = variable_symbol(&variables, q);
    for (slong i = 0; i < q; i++) {
        if (q > MOST_NAMES && i == 2) {
            string_append(&list, ", …");
            i = q - 1;
        }
        char *symbol = variable_symbol(&variables, i);
        string_append(&list, "%s%s", i ? ", " : "", symbol);
        flint_free(symbol);
    }
    page_heading(page, "Variables");
    page_text(page, "The vector $x$ stands for $(%s)$, and $p$ for the momenta. That of $%s$ is $%s$.", list,
              first, momentum);
    flint_free(list);
    flint_free(first);
    flint_free(momentum);
}

/* A step with the matrices of an earlier one may have other sources, and so other constraints. */
static void write_other_sources(page_t *page) {
    const system_t *system = &page->result->input->system;
    for (slong n = 1, count = 0; n < system->t && system->sources; n++) {
        if (result_step(page->result, n)->rank == system->q ||
            sources_agree(system, system_step(system, n)->first, n) ||
            (system->kind[n - 1] == system->kind[n] && sources_agree(system, n - 1, n)))
            continue;
        if (count++ == MOST_DETAILED_STEPS && !page->options.all_values) {
            page_omit(page, "The constraints of the later steps with other sources" ASIDE(
                                ": `--all-values` lists them") ".");
            return;
        }
        page_heading(page, "Step %ld has the matrices of step %ld, and other sources", n,
                     system_step(system, n)->first);
        write_step_constraints(page, n, SIDE_U);
        write_step_constraints(page, n, SIDE_V);
    }
}

void section_steps(page_t *page) {
    const system_t *system = &page->result->input->system;
    if (system->distinct_count > MOST_DETAILED_STEPS && !page->options.all_values &&
        !page->options.minimal_polynomials) {
        write_overview(page);
        return;
    }
    for (slong k = 0; k < system->distinct_count; k++)
        section_step(page, system->distinct[k].first);
    write_other_sources(page);
}
