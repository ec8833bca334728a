#include "write/sections/generic_steps.h"

#include "parameter/generic_step.h"
#include "result/formula_keys.h"
#include "text/text.h"
#include "write/sections/steps.h"

/* docs/parameter.md gives these to users. */
enum { MOST_LISTED_ENTRIES = 36 };

/* In a paper, a few functions are listed rather than shrunk to the characters of one column. */
enum { MOST_ENTRIES_IN_COLUMN = 16, COLUMN_WIDTH = 52 };

static void write_entries(page_t *page, const char *symbol, const scalar_mat_t *a) {
    for (slong k = 0; k < a->rows * a->cols; k++) {
        if (scalar_is_zero(a->entries + k))
            continue;
        char *entry = notation_series(a->entries + k, &page->symbols);
        if (a->rows == 1)
            page_display(page, "", "$%s = %s$", symbol, entry);
        else
            page_display(page, "", "$%s(%ld,%ld) = %s$", symbol, k / a->cols + 1, k % a->cols + 1, entry);
        flint_free(entry);
    }
}

/* One that is too wide for the page is listed entry by entry. `lead` is an equation to name first, or NULL.
 */
static void write_matrix(page_t *page, const char *lead, key_id_t key, slong n) {
    scalar_mat_t a;
    bool is_known = key_init_formula(&a, key, page->result, n, NULL) == DLCE_OK;
    bool is_listed = page->options.all_values || a.rows * a.cols <= MOST_LISTED_ENTRIES;
    matrix_text_t text;
    room_t room = page->medium->room;
    room.width =
        page->medium->for_paper && a.rows * a.cols <= MOST_ENTRIES_IN_COLUMN ? COLUMN_WIDTH : room.width;
    matrix_text_init_functions(&text, &a, page->result->input, &room);
    if (!is_known) {
        page_text(page, "The formula for $%s$ is past the limits.", keys[key].symbol);
    } else if (!text.cells && !is_listed) {
        page_text(page,
                  "The formula for $%s$ is too large to show" ASIDE("; `--all-values` lists its entries") ".",
                  keys[key].symbol);
    } else {
        if (lead)
            page_text(page, "Wherever $R$ has this rank, $%s$ with", lead);
        if (!page_matrix(page, keys[key].symbol, &text))
            write_entries(page, keys[key].symbol, &a);
        page_shows(page, SUBJECT_FORMULAS);
    }
    scalar_mat_clear(&a);
}

static void write_step(page_t *page, slong n) {
    slong rank = result_step(page->result, n)->rank, q = page->result->input->system.q;
    page_heading(page, "Step %ld, for generic $%s$: %s, rank %ld of %ld", n, page->parameters,
                 rank == q ? "regular" : "irregular", rank, q);
    write_matrix(page, NULL, KEY_L, n);
    write_matrix(page, NULL, KEY_R, n);
    write_matrix(page, NULL, KEY_RBAR, n);
    if (rank < q) {
        write_step_constraints(page, n, SIDE_U);
        write_step_constraints(page, n, SIDE_V);
    }
    write_matrix(page, rank < q ? "y′ = Ey + Fλ" : "y′ = Ey", KEY_E, n);
}

bool shows_generic_steps(const page_t *page) {
    const system_t *system = &page->result->input->system;
    return page->options.all_values || generic_is_shown(system);
}

void section_generic_steps(page_t *page) {
    const system_t *system = &page->result->input->system;
    if (!shows_generic_steps(page))
        page_omit(page,
                  "The constraints and $E$ of each step, as formulas in $%s$" ASIDE(
                      ": `--all-values` shows them") ".",
                  page->parameters);
    for (slong k = 0; k < system->distinct_count && shows_generic_steps(page); k++)
        write_step(page, system->distinct[k].first);
}
