#include "write/sections/generic_steps.h"

#include <string.h>

#include "number/evaluate.h"
#include "parameter/generic_step.h"
#include "parameter/special.h"
#include "text/notation.h"
#include "text/text.h"

/* docs/parameter.md gives these to users. */
enum { MOST_STEPS = 4, LARGEST_Q_UNASKED = 8, LONGEST_FORMULA = 400, MOST_LISTED_ENTRIES = 36 };

typedef struct {
    page_t *page;
    const step_t *step;
    slong n, q;
    const char *parameter;
    symbol_names_t names;
} generic_writer_t;

static void write_entries(const generic_writer_t *writer, const char *symbol, const scalar_mat_t *a) {
    for (slong k = 0; k < a->rows * a->cols; k++) {
        if (scalar_is_zero(a->entries + k))
            continue;
        char *entry = notation_function(a->entries + k, &writer->names);
        page_display(writer->page, "", "$%s(%ld,%ld) = %s$", symbol, k / a->cols + 1, k % a->cols + 1, entry);
        flint_free(entry);
    }
}

/* One that is too wide for the page is listed entry by entry. */
static void write_matrix(const generic_writer_t *writer, generic_matrix_t which, key_id_t key) {
    page_t *page = writer->page;
    scalar_mat_t a;
    if (!generic_init_matrix(&a, which, writer->step))
        page_text(page, "The formula for $%s$ is past the limits.", keys[key].symbol);
    else if (page_functions(page, keys[key].symbol, &a, &writer->names))
        page_shows(page, SUBJECT_FORMULAS);
    else if (page->options.all_values || a.rows * a.cols <= MOST_LISTED_ENTRIES)
        write_entries(writer, keys[key].symbol, &a);
    else
        page_text(page, "$%s$ is too large to show" ASIDE("; `--all-values` lists its entries") ".",
                  keys[key].symbol);
    scalar_mat_clear(&a);
}

/* The sign that is written before its highest term. */
static int leading_sign(const scalar_t *polynomial) {
    slong count;
    scalar_monomial_t *terms = scalar_monomials(&count, polynomial);
    int sign = surd_leading_sign(&terms->coefficient);
    scalar_monomials_free(terms, count);
    return sign;
}

/* The coefficient is times `sign`. */
static void append_term(char **sum, int sign, const scalar_t *coefficient, const symbol_names_t *names,
                        const char *variable) {
    scalar_t size;
    scalar_init(&size);
    (leading_sign(coefficient) < 0 ? scalar_neg : scalar_set)(&size, coefficient);
    bool negative = leading_sign(coefficient) != sign;
    char *text = notation_terms(&size, names);
    bool is_sum = strpbrk(text, "+-") && scalar_symbols(&size),
         bare_product = !is_sum && scalar_symbols(&size) && *variable != *MARK_NAME;
    notation_append_term(
        sum,
        string_printf(is_sum ? "%s(%s)%s" : "%s%s%s", negative ? "-" : "", text, bare_product ? " " : ""),
        variable);
    flint_free(text);
    scalar_clear(&size);
}

/* NULL if it only says that p = 0 at a virtual variable. */
static char *constraint_text(const generic_writer_t *writer, const scalar_t *row, slong slice) {
    const dlce_case *input = writer->page->result->input;
    variables_t variables = variables_of_state(input, slice);
    char *sum = NULL;
    int sign = 0;
    for (slong j = 0; j < 2 * writer->q; j++) {
        if (scalar_is_zero(row + j) || system_is_virtual(&input->system, slice, j % writer->q))
            continue;
        sign = sign ? sign : leading_sign(row + j);
        char *symbol = variable_symbol(&variables, j);
        append_term(&sum, sign, row + j, &writer->names, symbol);
        flint_free(symbol);
    }
    return sum;
}

static void write_constraints(const generic_writer_t *writer, side_t side) {
    page_t *page = writer->page;
    slong slice = writer->n + (side == SIDE_V);
    slong count = page->result->global.slices[slice].active - result_step(page->result, writer->n)->rank;
    const char *kind = side == SIDE_U ? "pre-constraint" : "post-constraint";
    if (count == 0) {
        page_text(page, "No %s on slice %ld.", kind, slice);
        return;
    }
    page_text(page, "%ld %s%s on slice %ld:", count, kind, text_plural(count), slice);
    scalar_mat_t rows;
    if (!generic_init_constraints(&rows, side, writer->step))
        page_text(page, "Their formulas are past the limits.");
    equations_t equations = {.forms = allocate(rows.rows, sizeof(char *))};
    for (slong i = 0; i < rows.rows; i++) {
        char *form = constraint_text(writer, scalar_mat_entry(&rows, i, 0), slice);
        if (form && (strlen(form) <= LONGEST_FORMULA || page->options.all_values)) {
            equations.forms[equations.count++] = form;
        } else {
            equations.omitted += form != NULL;
            flint_free(form);
        }
    }
    page_equations(page, &equations);
    scalar_mat_clear(&rows);
}

static void write_step(const generic_writer_t *writer) {
    page_t *page = writer->page;
    slong rank = result_step(page->result, writer->n)->rank;
    page_heading(page, "Step %ld, for generic $%s$: %s, rank %ld of %ld", writer->n, writer->parameter,
                 rank == writer->q ? "regular" : "irregular", rank, writer->q);
    write_matrix(writer, GENERIC_L, KEY_L);
    write_matrix(writer, GENERIC_R, KEY_R);
    write_matrix(writer, GENERIC_RBAR, KEY_RBAR);
    if (rank < writer->q) {
        write_constraints(writer, SIDE_U);
        write_constraints(writer, SIDE_V);
    }
    page_text(page, rank < writer->q ? "Wherever $R$ has this rank, $y′ = Ey + Fλ$ with"
                                     : "Wherever $R$ has this rank, $y′ = Ey$ with");
    write_matrix(writer, GENERIC_E, KEY_E);
}

void section_generic_steps(page_t *page) {
    const system_t *system = &page->result->input->system;
    char *parameter = parameter_symbol(page->result->input);
    symbol_names_t names;
    parameter_symbols_init(&names, page->result->input);
    if (!page->options.all_values && (system->distinct_count > MOST_STEPS || system->q > LARGEST_Q_UNASKED))
        page_omit(page,
                  "The constraints and $E$ of each step, as formulas in $%s$" ASIDE(
                      ": `--all-values` shows them") ".",
                  parameter);
    else
        for (slong n = 0, kind = 0; n < system->t; n++)
            if (system->kind[n] == kind)
                write_step(
                    &(generic_writer_t){page, system->distinct + kind++, n, system->q, parameter, names});
    parameter_symbols_clear(&names);
    flint_free(parameter);
}
