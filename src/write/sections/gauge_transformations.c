#include "write/sections/gauge_transformations.h"

#include "waves/waves.h"
#include "write/shared/shown.h"
#include "write/shared/slice_counts.h"

/* docs/papers.md gives this to users. */
enum { LARGEST_Q_BESIDE_STENCILS = 64 };

static void write_slice(page_t *page, slong n) {
    const global_t *global = &page->result->global;
    slong count = gauge_starting_count(global, n);
    equations_t changes = {.omitted = count};
    variables_t variables = variables_of_state(page->result->input, n);
    scalar_mat_t rows;
    if (shown_gauge_init(&rows, page->result, n, &page->options))
        equations_init_changes(&changes, &rows, count, &variables, &page->options);
    page_text(page, "%ld start%s on slice %ld:", count, count == 1 ? "s" : "", n);
    page_equations(page, &changes);
}

void section_gauge(page_t *page) {
    const global_t *global = &page->result->global;
    slong total = slice_total(global, SLICE_GAUGE);
    const waves_t *waves = page->result->waves;
    bool has_stencils =
        waves_have(waves, WAVES_BULK) && waves->bulk.has_locals && bulk_count(&waves->bulk, LOCAL_GAUGE) > 0;
    if (total == 0)
        return;
    if (has_stencils && global->system->q > LARGEST_Q_BESIDE_STENCILS && !page->options.all_values) {
        page_omit(page,
                  "The gauge transformations of the whole torus" ASIDE(": `--all-values` lists them") ".");
        return;
    }
    page_heading(page, "Gauge transformations");
    page_text(page, "Any solution may be changed by these, which leave its first and its last state alone.");
    slong others = total;
    for (slong n = 0; (n = next_gauge_slice(global, n, &page->options));
         others -= gauge_starting_count(global, n))
        write_slice(page, n);
    if (others > 0)
        page_text(page, "%ld more start%s on other slices" ASIDE("; `--all-values` lists all") ".", others,
                  others == 1 ? "s" : "");
    page_shows(page, SUBJECT_GAUGE_BASIS);
}
