#include "write/sections/generic_steps.h"

#include "parameter/generic_step.h"
#include "result/formula_keys.h"
#include "text/text.h"
#include "write/sections/steps.h"

/* docs/parameter.md gives these to users. */
enum { MOST_LISTED_ENTRIES = 36 };

static void write_entries(page_t *page, const char *symbol, const scalar_mat_t *a) {
    symbol_names_t names;
    parameter_symbols_init(&names, page->result->input);
    for (slong k = 0; k < a->rows * a->cols; k++) {
        if (scalar_is_zero(a->entries + k))
            continue;
        char *entry = notation_series(a->entries + k, &names);
        if (a->rows == 1)
            page_display(page, "", "$%s = %s$", symbol, entry);
        else
            page_display(page, "", "$%s(%ld,%ld) = %s$", symbol, k / a->cols + 1, k % a->cols + 1, entry);
        flint_free(entry);
    }
    parameter_symbols_clear(&names);
}

/* One that is too wide for the page is listed entry by entry. */
static void write_matrix(page_t *page, key_id_t key, slong n) {
    scalar_mat_t a;
    if (key_init_formula(&a, key, page->result, n, NULL) != DLCE_OK)
        page_text(page, "The formula for $%s$ is past the limits.", keys[key].symbol);
    else if (page_functions(page, keys[key].symbol, &a))
        page_shows(page, SUBJECT_FORMULAS);
    else if (page->options.all_values || a.rows * a.cols <= MOST_LISTED_ENTRIES)
        write_entries(page, keys[key].symbol, &a);
    else
        page_text(page, "$%s$ is too large to show" ASIDE("; `--all-values` lists its entries") ".",
                  keys[key].symbol);
    scalar_mat_clear(&a);
}

static void write_step(page_t *page, slong n, const char *parameter) {
    slong rank = result_step(page->result, n)->rank, q = page->result->input->system.q;
    page_heading(page, "Step %ld, for generic $%s$: %s, rank %ld of %ld", n, parameter,
                 rank == q ? "regular" : "irregular", rank, q);
    write_matrix(page, KEY_L, n);
    write_matrix(page, KEY_R, n);
    write_matrix(page, KEY_RBAR, n);
    if (rank < q) {
        write_step_constraints(page, n, SIDE_U);
        write_step_constraints(page, n, SIDE_V);
    }
    page_text(page, rank < q ? "Wherever $R$ has this rank, $y′ = Ey + Fλ$ with"
                             : "Wherever $R$ has this rank, $y′ = Ey$ with");
    write_matrix(page, KEY_E, n);
}

bool shows_generic_steps(const page_t *page) {
    const system_t *system = &page->result->input->system;
    return page->options.all_values || generic_is_shown(system);
}

void section_generic_steps(page_t *page) {
    const system_t *system = &page->result->input->system;
    char *parameter = parameter_symbol(page->result->input);
    if (!shows_generic_steps(page))
        page_omit(page,
                  "The constraints and $E$ of each step, as formulas in $%s$" ASIDE(
                      ": `--all-values` shows them") ".",
                  parameter);
    for (slong k = 0; k < system->distinct_count && shows_generic_steps(page); k++)
        write_step(page, system->distinct[k].first, parameter);
    flint_free(parameter);
}
