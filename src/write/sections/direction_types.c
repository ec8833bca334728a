#include "write/sections/direction_types.h"

#include "global/directions.h"
#include "write/sections/trajectories.h"
#include "write/shared/shown.h"
#include "write/shared/slice_counts.h"

/* docs/histories.md gives this to users. The work goes as the different steps times q^2. */
enum { MOST_WORK_UNASKED = 1 << 20 };

static const struct {
    int type;
    const char *title, *above, *below; /* a paper has the title on two lines */
} types[] = {{0, "none", "", "none"},
             {NULL_BEFORE, "before", NULL, "before"},
             {NULL_AFTER, "after", NULL, "after"},
             {NULL_HESSIAN, "Hessian", NULL, "Hessian"},
             {NULL_BEFORE | NULL_AFTER, "before+after", "before and", "after"},
             {NULL_BEFORE | NULL_HESSIAN, "before+Hessian", NULL, "Hessian"},
             {NULL_AFTER | NULL_HESSIAN, "after+Hessian", "after and", "Hessian"},
             {NULL_ALL, "all", "", "all"},
             {TYPE_PLANE, "planes", "", "planes"}};

/* A virtual variable is null for all three. */
static void fill_counts(slong *row, const void *source, slong n) {
    const directions_t *directions = source;
    slong counts[DIRECTION_TYPES];
    directions_count_types(counts, directions_at(directions, n), directions->global->system->q);
    counts[NULL_ALL] -= slice_virtual_count(directions->global, n);
    for (slong c = 0; c < COUNT_OF(types); c++)
        row[c] = counts[types[c].type];
}

static bool has_null_directions(const global_t *global, const null_directions_t *item) {
    return item->dim_sum > slice_virtual_count(global, item->slice);
}

static void write_table(page_t *page, const directions_t *directions) {
    table_column_t columns[1 + COUNT_OF(types)] = {{.title = "slice"}};
    for (slong c = 0; c < COUNT_OF(types); c++)
        columns[1 + c] =
            page->medium->for_paper
                ? (table_column_t){.title = types[c].below, .group = types[c].above}
                : (table_column_t){.title = types[c].title, .group = types[c].type % TYPE_PLANE ? NULL : ""};
    table_t table;
    table_init(&table, columns, COUNT_OF(columns));
    table_add_slices(&table, &(slice_rows_t){1, directions->global->system->t - 1, fill_counts, directions,
                                             page_most_rows(page)});
    page_table(page, &table);
}

static void write_planes(vector_writer_t *writer, const typed_basis_t *basis) {
    for (slong j = 0; j < fmpq_mat_ncols(basis->of_type + TYPE_PLANE); j++) {
        char *before = vector_writer_vector(writer, basis->of_type + TYPE_PLANE, j, 0);
        char *after = vector_writer_vector(writer, basis->plane_after, j, 0);
        page_display(writer->page, "plane", "before $x = %s$, after $x = %s$, Hessian their sum", before,
                     after);
        flint_free(before);
        flint_free(after);
    }
}

static void write_basis(page_t *page, const directions_t *directions, slong k) {
    const null_directions_t *item = directions->items + k;
    vector_writer_t writer = {.page = page};
    slong others = 0;
    for (slong n = item->slice + 1; n < directions->global->system->t; n++)
        others += directions->item_of[n] == k;
    if (others > 0)
        page_text(page, "A basis on slice %ld, and on %ld more between the same steps:", item->slice, others);
    else
        page_text(page, "A basis on slice %ld:", item->slice);
    typed_basis_t basis;
    typed_basis_init(&basis, item);
    for (slong c = 0; types[c].type != TYPE_PLANE; c++)
        vector_writer_columns(&writer, types[c].title, basis.of_type + types[c].type, item->slice);
    write_planes(&writer, &basis);
    typed_basis_clear(&basis);
}

static void write_types(page_t *page, const directions_t *directions) {
    page_text(
        page,
        "A direction of $x$ may be null for the step before its slice ($Rx = 0$), for the step after it "
        "($Rᵀx = 0$), or for the Hessian $R̄ - L$. Each vector of a suitable basis has one type, named by "
        "all that it is null for:");
    write_table(page, directions);
    bool names_planes = !page->medium->for_paper;
    for (slong k = 0, counts[DIRECTION_TYPES]; k < directions->count && !names_planes; k++) {
        directions_count_types(counts, directions->items + k, directions->global->system->q);
        names_planes = counts[TYPE_PLANE] > 0;
    }
    if (names_planes)
        page_text(page,
                  "A plane holds one null line of each of the three kinds, and takes two basis vectors. With "
                  "that, a row adds up to the %svariables of its slice.",
                  slice_total(directions->global, SLICE_VIRTUAL) > 0 ? "active " : "");
    if (!directions->items->basis || directions->count > TYPED_BASIS_SLICES)
        return;
    for (slong k = 0; k < directions->count; k++)
        if (has_null_directions(directions->global, directions->items + k))
            write_basis(page, directions, k);
}

void section_directions(page_t *page) {
    const global_t *global = &page->result->global;
    slong q = global->system->q;
    if (global->system->t == 1)
        return;
    if (!page->options.all_values && global->system->distinct_count * q * q > MOST_WORK_UNASKED) {
        page_omit(page, "The types of directions on each slice" ASIDE(": `--all-values` counts them") ".");
        return;
    }
    page_heading(page, "Types of directions");
    directions_t directions;
    if (types_have_vectors(global->system))
        directions_init_with_bases(&directions, global);
    else
        directions_init(&directions, global);
    bool any = false;
    for (slong k = 0; k < directions.count; k++)
        any = any || has_null_directions(global, directions.items + k);
    if (any) {
        write_types(page, &directions);
    } else {
        page_text(page,
                  "No direction of $x$%s is null for the step before its slice, the step after it or the "
                  "Hessian $R̄ - L$.",
                  slice_total(global, SLICE_VIRTUAL) > 0 ? ", unless it is virtual," : "");
    }
    page_shows(page, SUBJECT_TYPES);
    directions_clear(&directions);
}
