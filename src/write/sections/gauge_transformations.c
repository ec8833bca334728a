#include "write/sections/gauge_transformations.h"

#include "write/shared/slice_counts.h"
#include "write/shared/sparse_basis.h"

/* Of those that start on a slice, without the virtual variables. */
static slong starting_count(const global_t *global, slong n) {
    slong counts[SLICE_COUNTS];
    slice_counts(counts, global, n - 1);
    return counts[SLICE_GAUGE];
}

static void write_slice(page_t *page, slong n) {
    const global_t *global = &page->result->global;
    slong count = starting_count(global, n);
    equations_t changes = {.omitted = count};
    fmpq_mat_t rows;
    if (gauge_rows_init(rows, global, n, &page->options)) {
        variables_t variables = variables_of_state(page->result->input, n);
        equations_init_changes(&changes, rows, count, &variables, &page->options);
        fmpq_mat_clear(rows);
    }
    page_text(page, "%ld start%s on slice %ld:", count, count == 1 ? "s" : "", n);
    page_equations(page, &changes);
}

/* The slice on which the most start, and of those the nearest to the middle. */
static slong typical_slice(const global_t *global) {
    slong t = global->system->t, best = 1;
    for (slong n = 2; n < t; n++) {
        slong more = starting_count(global, n) - starting_count(global, best);
        if (more > 0 || (more == 0 && FLINT_ABS(2 * n - t) < FLINT_ABS(2 * best - t)))
            best = n;
    }
    return best;
}

void section_gauge(page_t *page) {
    const global_t *global = &page->result->global;
    slong total = slice_total(global, SLICE_GAUGE);
    if (total == 0)
        return;
    if (global->trace) {
        page_omit(page, "The gauge transformations: they are not listed with irrational entries.");
        return;
    }
    page_heading(page, "Gauge transformations");
    page_text(page, "Any solution may be changed by these, which leave its first and its last state alone.");
    slong typical = typical_slice(global), others = total - starting_count(global, typical);
    for (slong n = 1; n < global->system->t; n++)
        if (page->options.all_values ? starting_count(global, n) > 0 : n == typical)
            write_slice(page, n);
    if (others > 0 && !page->options.all_values)
        page_text(page, "%ld more start%s on other slices" ASIDE("; `--all-values` lists all") ".", others,
                  others == 1 ? "s" : "");
    page_shows(page, SUBJECT_GAUGE_BASIS);
}
