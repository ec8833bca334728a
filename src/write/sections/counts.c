#include "write/sections/counts.h"

#include <string.h>

#include "stability/longer.h"
#include "text/text.h"
#include "write/shared/shown.h"
#include "write/shared/slice_counts.h"

/* The slices first..last, or all the others. */
typedef struct {
    slong first, last;
    bool outside;
} slices_t;

/* How many of them are constrained, and how. */
typedef struct {
    slong slices, constrained, last; /* the last that is */
    slong least, most, first_class, second_class;
} census_of_slices_t;

static census_of_slices_t count_constraints(const global_t *global, slices_t which) {
    census_of_slices_t all = {.least = WORD_MAX};
    for (slong n = 0, counts[SLICE_COUNTS]; n <= global->system->t; n++) {
        if ((n < which.first || n > which.last) != which.outside)
            continue;
        slice_counts(counts, global, n);
        slong count = counts[SLICE_FIRST_CLASS] + counts[SLICE_SECOND_CLASS];
        all.slices++;
        all.constrained += count > 0;
        all.last = count > 0 ? n : all.last;
        all.least = count > 0 ? FLINT_MIN(all.least, count) : all.least;
        all.most = FLINT_MAX(all.most, count);
        all.first_class += counts[SLICE_FIRST_CLASS];
        all.second_class += counts[SLICE_SECOND_CLASS];
    }
    return all;
}

/* "2 to 4 constraints each, all first class". */
static char *constraints_text(const census_of_slices_t *all, bool each) {
    if (all->most == 0)
        return string_printf("no constraints");
    char *text = all->least == 0          ? string_printf("up to ")
                 : all->least < all->most ? string_printf("%ld to ", all->least)
                                          : NULL;
    string_append(&text, "%ld constraint%s%s, ", all->most, text_plural(all->most), each ? " each" : "");
    if (all->first_class > 0 && all->second_class > 0)
        string_append(&text, "some first class and some second class");
    else
        string_append(&text, "%s %s class", all->most > 1 ? "all" : "which is",
                      all->first_class ? "first" : "second");
    return text;
}

static bool same_constraints(const global_t *global, slong a, slong b) {
    slong first[SLICE_COUNTS], second[SLICE_COUNTS];
    slice_counts(first, global, a);
    slice_counts(second, global, b);
    return first[SLICE_FIRST_CLASS] == second[SLICE_FIRST_CLASS] &&
           first[SLICE_SECOND_CLASS] == second[SLICE_SECOND_CLASS];
}

/* The slices round the middle whose constraints repeat as the steps do. All of them, if the steps do not. */
static slices_t find_bulk(const global_t *global, slong period) {
    slong t = global->system->t;
    slices_t bulk = {(t - period + 1) / 2, (t - period + 1) / 2 + period - 1, false};
    if (t < 2 * period)
        return (slices_t){0, t, false};
    while (bulk.first > 0 && same_constraints(global, bulk.first - 1, bulk.first - 1 + period))
        bulk.first--;
    while (bulk.last < t && same_constraints(global, bulk.last + 1, bulk.last + 1 - period))
        bulk.last++;
    return bulk;
}

/* As constraints_text, but "up to 4" if some of the slices have none. */
static char *slices_text(const global_t *global, slices_t which, bool each) {
    census_of_slices_t all = count_constraints(global, which);
    all.least = all.constrained < all.slices ? 0 : all.least;
    return constraints_text(&all, each);
}

static void summarise_bulk_and_ends(page_t *page, slices_t bulk, const char *place) {
    const global_t *global = &page->result->global;
    slong inner = bulk.last - bulk.first + 1, outer = global->system->t + 1 - inner;
    char *within = slices_text(global, bulk, inner > 1);
    char *beyond = slices_text(global, (slices_t){bulk.first, bulk.last, true}, outer > 1);
    if (inner == 1)
        page_text(page, "In the %s, slice %ld has %s.", place, bulk.first, within);
    else
        page_text(page, "In the %s, slices %ld %s %ld have %s.", place, bulk.first, inner == 2 ? "and" : "to",
                  bulk.last, within);
    if (outer == 1)
        page_text(page, "At the end, slice %ld has %s.", bulk.first > 0 ? 0 : global->system->t, beyond);
    else if (bulk.first == 1 && outer == 2)
        page_text(page, "The first and the last slice have %s.", beyond);
    else
        page_text(page, "The %ld slices near the ends have %s.", outer, beyond);
    flint_free(within);
    flint_free(beyond);
}

static void summarise_all_slices(page_t *page) {
    const global_t *global = &page->result->global;
    census_of_slices_t all = count_constraints(global, (slices_t){0, global->system->t, false});
    char *text = constraints_text(&all, all.constrained > 1 && all.constrained < all.slices);
    if (all.constrained == 0)
        page_text(page, "There are no constraints%s.",
                  slice_total(global, SLICE_VIRTUAL) ? ", but for those of virtual variables" : "");
    else if (all.constrained == all.slices)
        page_text(page, "Every slice has %s.", text);
    else if (all.constrained == 1)
        page_text(page, "Slice %ld alone is constrained: it has %s.", all.last, text);
    else
        page_text(page, "Of the %ld slices, %ld have %s.", all.slices, all.constrained, text);
    flint_free(text);
}

static const char *doubt_about(page_t *page, const longer_t *longer) {
    if (!longer->proved)
        return " (found, but not proved)";
    page_shows(page, SUBJECT_LONGER_COUNTS);
    return "";
}

/* If the steps are too few to show the bulk, a longer history does. */
static void summarise_constraints(page_t *page, const longer_t *longer, slong period) {
    const global_t *global = &page->result->global;
    slong t = global->system->t;
    slices_t bulk = find_bulk(global, period);
    bool shows_bulk = t >= longer->bulk_steps;
    if (!shows_bulk && t >= 2 * period && longer->has_global) {
        char *own = slices_text(global, bulk, false),
             *text = slices_text(&longer->global, find_bulk(&longer->global, period), false);
        shows_bulk = strcmp(own, text) == 0;
        if (!shows_bulk)
            page_text(page,
                      "In the bulk a slice has %s%s. It takes %ld steps to show that: here every slice feels "
                      "the ends.",
                      text, doubt_about(page, longer), longer->bulk_steps);
        bulk = shows_bulk ? bulk : (slices_t){0, t, false};
        flint_free(own);
        flint_free(text);
    }
    if (bulk.first > 0 || bulk.last < t)
        summarise_bulk_and_ends(page, bulk, shows_bulk ? "bulk" : "middle");
    else
        summarise_all_slices(page);
}

static void summarise_repeats(page_t *page) {
    const global_t *global = &page->result->global;
    slong period = sequel_period(page->result->input);
    if (period == 0) {
        summarise_all_slices(page);
        return;
    }
    longer_t longer;
    longer_init(&longer, global, period);
    if (longer.propagating < global->propagating)
        page_text(page, "More steps would lower that: over %ld steps it is %ld%s.", longer.steps,
                  longer.propagating, doubt_about(page, &longer));
    summarise_constraints(page, &longer, period);
    longer_clear(&longer);
}

static void summarise_parameters(page_t *page) {
    slong gauge = slice_total(&page->result->global, SLICE_GAUGE),
          open = slice_total(&page->result->global, SLICE_OPEN);
    char *first = gauge ? string_printf("%ld free %s gauge, with no effect on the last slice.", gauge,
                                        gauge == 1 ? "parameter is" : "parameters are")
                        : string_printf("Nothing is gauge.");
    page_text(page, "%s", first);
    if (open > 0)
        page_text(page, "%ld %s%s open, and %s the last slice.", open,
                  gauge       ? "more "
                  : open == 1 ? "free parameter "
                              : "free parameters ",
                  open == 1 ? "stays" : "stay", open == 1 ? "changes" : "change");
    flint_free(first);
}

void summarise_propagating(page_t *page) {
    const global_t *global = &page->result->global;
    page_text(page, "%ld %s from slice 0 to slice %ld.", global->propagating,
              global->propagating == 1 ? "degree of freedom propagates" : "degrees of freedom propagate",
              global->system->t);
}

void summarise_counts(page_t *page) {
    summarise_propagating(page);
    summarise_repeats(page);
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
    bool is_split = global->dim_solutions > parts->count;
    page_text(page, "The solutions over all steps form a space with $dim S = %ld$.%s", global->dim_solutions,
              is_split ? " Its dimensions are:" : "");
    for (slong k = 0; k < COUNT_OF(parts) && is_split; k++)
        if (parts[k].count > 0) {
            char *count = string_printf("%ld", parts[k].count);
            page_display(page, count, "%s", parts[k].meaning);
            flint_free(count);
        }
}

static void fill_counts(slong *counts, const void *global, slong n) {
    slice_counts(counts, global, n);
}

bool counts_init_table(table_t *table, const page_t *page) {
    if (!result_has_counts(page->result))
        return false;
    const global_t *global = &page->result->global;
    bool virtual = slice_total(global, SLICE_VIRTUAL) > 0;
    const table_column_t full[1 + SLICE_COUNTS] = {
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
    /* A paper leaves out what follows from q, and has a short title over a single column. */
    int kinds = !!slice_total(global, SLICE_FIXED) + !!slice_total(global, SLICE_GAUGE) +
                !!slice_total(global, SLICE_OPEN);
    const table_column_t narrow[1 + SLICE_COUNTS] = {
        {.title = "$n$"},
        [1 + SLICE_ACTIVE] = {.title = virtual ? "active" : NULL},
        [1 + SLICE_DIM] = {.title = "$dim Dₙ$"},
        [1 + SLICE_PRE] = {.title = "pre", .group = "constraints"},
        [1 + SLICE_POST] = {.title = "post"},
        [1 + SLICE_FIRST_CLASS] = {.title = "1st"},
        [1 + SLICE_SECOND_CLASS] = {.title = "2nd"},
        [1 + SLICE_RANK] = {.title = "rank", .group = ""},
        [1 + SLICE_FIXED] = {.title = "fixed", .group = kinds > 1 ? "parameters" : "par."},
        [1 + SLICE_GAUGE] = {.title = "gauge"},
        [1 + SLICE_OPEN] = {.title = "open"}};
    table_init(table, page->medium->for_paper ? narrow : full, COUNT_OF(full));
    table_add_slices(table, &(slice_rows_t){0, global->system->t, fill_counts, global, page_most_rows(page)});
    return true;
}

void section_counts(page_t *page) {
    page_heading(page, "Global solutions");
    const sites_t *sites = page->result->input->sites;
    if (sites && sites_volume(sites) == 0)
        page_text(page, "Every count is per site, at a generic wave vector.");
    write_dimensions(page);
    page_text(page, "Slice by slice, with $Dₙ$ for the states on slice $n$ that lie on a solution:");
    table_t table;
    counts_init_table(&table, page);
    page_table(page, &table);
    if (slice_total(&page->result->global, SLICE_PRE) + slice_total(&page->result->global, SLICE_POST) > 0)
        page_text(page,
                  "Pre- and post-constraints come from the step after and the step before alone. The classes "
                  "count all the constraints of $Dₙ$. A free parameter of the step from a slice is fixed by "
                  "later constraints, or is gauge, or stays open and changes the last slice.%s",
                  page->medium->for_paper ? " A column of zeros is left out." : "");
    if (slice_total(&page->result->global, SLICE_VIRTUAL) > 0)
        page_text(
            page,
            "A virtual variable has any $x$, and $p = 0$. It counts as no constraint and no parameter.");
}
