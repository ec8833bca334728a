#include "write/sections/counts.h"

#include "text/text.h"
#include "write/shared/slice_counts.h"

static void summarise_constraints(page_t *page) {
    const global_t *global = &page->result->global;
    slong slices = global->system->t + 1, constrained = 0, least = WORD_MAX, most = 0, last = 0,
          counts[SLICE_COUNTS];
    for (slong n = 0; n < slices; n++) {
        slice_counts(counts, global, n);
        slong count = counts[SLICE_FIRST_CLASS] + counts[SLICE_SECOND_CLASS];
        constrained += count > 0;
        last = count > 0 ? n : last;
        least = count > 0 ? FLINT_MIN(least, count) : least;
        most = FLINT_MAX(most, count);
    }
    if (constrained == 0) {
        page_text(page, "There are no constraints%s.",
                  slice_total(global, SLICE_VIRTUAL) ? ", but for those of virtual variables" : "");
        return;
    }
    char *line = constrained == slices ? string_printf("Every slice has ")
                 : constrained == 1    ? string_printf("Slice %ld alone is constrained: it has ", last)
                                       : string_printf("Of the %ld slices, %ld have ", slices, constrained);
    if (least < most)
        string_append(&line, "%ld to ", least);
    const char *class = !slice_total(global, SLICE_SECOND_CLASS)  ? "first class"
                        : !slice_total(global, SLICE_FIRST_CLASS) ? "second class"
                                                                  : NULL;
    page_text(page, "%s%ld constraint%s%s, %s%s.", line, most, text_plural(most),
              constrained > 1 && constrained < slices ? " each" : "",
              !class     ? ""
              : most > 1 ? "all "
                         : "which is ",
              class ? class : "some first class and some second class");
    flint_free(line);
}

static void summarise_parameters(page_t *page) {
    slong gauge = slice_total(&page->result->global, SLICE_GAUGE),
          open = slice_total(&page->result->global, SLICE_OPEN);
    char *line = gauge ? string_printf("%ld free %s gauge, with no effect on the last slice.", gauge,
                                       gauge == 1 ? "parameter is" : "parameters are")
                       : string_printf("Nothing is gauge.");
    if (open > 0)
        string_append(&line, " %ld %s%s open, and %s the last slice.", open,
                      gauge       ? "more "
                      : open == 1 ? "free parameter "
                                  : "free parameters ",
                      open == 1 ? "stays" : "stay", open == 1 ? "changes" : "change");
    page_text(page, "%s", line);
    flint_free(line);
}

void summarise_counts(page_t *page) {
    const global_t *global = &page->result->global;
    page_text(page, "%ld %s from slice 0 to slice %ld.", global->propagating,
              global->propagating == 1 ? "degree of freedom propagates" : "degrees of freedom propagate",
              global->system->t);
    summarise_constraints(page);
    summarise_parameters(page);
}

/* The states on the first and the last slice take up 2q dimensions (lemma:duality), and the others are gauge.
 */
static void write_dimensions(page_t *page) {
    const global_t *global = &page->result->global;
    slong virtual = slice_total(global, SLICE_VIRTUAL), gauge = slice_total(global, SLICE_GAUGE);
    const struct {
        slong count;
        const char *meaning;
    } parts[] = {{2 * global->propagating,
                  "for what propagates: a position and a momentum for each degree of freedom"},
                 {global->dim_solutions - 2 * global->propagating - gauge - virtual,
                  "ω-null, though they change the first or the last slice"},
                 {gauge, "gauge: they change neither the first slice nor the last"},
                 {virtual, "for the virtual variables, which occur in neither step next to their slice"}};
    page_text(page, "The solutions over all steps form a space with $dim S = %ld$. Its dimensions are:",
              global->dim_solutions);
    for (slong k = 0; k < COUNT_OF(parts); k++)
        if (parts[k].count > 0) {
            char *count = string_printf("%ld", parts[k].count);
            page_display(page, count, "%s", parts[k].meaning);
            flint_free(count);
        }
}

static void fill_counts(slong *counts, const void *global, slong n) {
    slice_counts(counts, global, n);
}

void counts_init_table(table_t *table, const page_t *page) {
    const global_t *global = &page->result->global;
    bool virtual = slice_total(global, SLICE_VIRTUAL) > 0;
    const table_column_t columns[1 + SLICE_COUNTS] = {
        {.title = "slice"},
        [1 + SLICE_ACTIVE] = {.title = virtual ? "active" : "variables", .group = virtual ? "variables" : ""},
        [1 + SLICE_VIRTUAL] = {.title = virtual ? "virtual" : NULL},
        [1 + SLICE_DIM] = {.title = virtual ? "all" : "$dim Dₙ$", .group = virtual ? "$dim Dₙ$" : ""},
        [1 + SLICE_ACTIVE_DIM] = {.title = virtual ? "active" : NULL},
        [1 + SLICE_PRE] = {.title = "pre", .group = "constraints"},
        [1 + SLICE_POST] = {.title = "post"},
        [1 + SLICE_FIRST_CLASS] = {.title = "1st", .group = "class"},
        [1 + SLICE_SECOND_CLASS] = {.title = "2nd"},
        [1 + SLICE_RANK] = {.title = "rank", .group = "step"},
        [1 + SLICE_FIXED] = {.title = "fixed", .group = "its free parameters"},
        [1 + SLICE_GAUGE] = {.title = "gauge"},
        [1 + SLICE_OPEN] = {.title = "open"}};
    table_init(table, columns, COUNT_OF(columns));
    table_add_slices(table, &(slice_rows_t){0, global->system->t, fill_counts, global, page_most_rows(page)});
}

void section_counts(page_t *page) {
    page_heading(page, "Global solutions");
    write_dimensions(page);
    page_text(page, "Slice by slice, with $Dₙ$ for the states on slice $n$ that lie on a solution:");
    table_t table;
    counts_init_table(&table, page);
    page_table(page, &table);
    page_text(
        page,
        "Pre- and post-constraints come from the step after and the step before alone. The classes count all "
        "the constraints of $Dₙ$. A free parameter of the step from a slice is fixed by later constraints, "
        "or is gauge, or stays open and changes the last slice.");
    if (slice_total(&page->result->global, SLICE_VIRTUAL) > 0)
        page_text(
            page,
            "A virtual variable has any $x$, and $p = 0$. It counts as no constraint and no parameter.");
}
