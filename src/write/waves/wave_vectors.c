#include "write/waves/wave_vectors.h"

#include "text/text.h"
#include "write/waves/wave_notation.h"

enum { MOST_NAMED = 4, MOST_CLASSES = 12 };

char *lattice_text(const sites_t *sites) {
    bool is_torus = sites_volume(sites) > 0;
    char *text = string_printf(is_torus ? "the " : "the endless lattice in ");
    for (int axis = 0; axis < sites->axis_count; axis++)
        if (is_torus)
            string_append(&text, "%s%ld", axis ? "×" : "", sites->sides[axis]);
        else
            string_append(&text, "%s%s", text_separator(axis, sites->axis_count), sites->names[axis]);
    string_append(&text, "%s", is_torus ? " torus" : "");
    return text;
}

static slong propagating_of(const slong *profile, slong slice, slong q) {
    return q - profile[slice * NULLITY_COUNT + PAST_Z] + profile[slice * NULLITY_COUNT + PAST_K];
}

void summarise_lattice(page_t *page) {
    const waves_t *waves = page->result->waves;
    const global_t *global = &page->result->global;
    bool is_torus = sites_volume(waves->sites) > 0;
    slong t = global->system->t, q = waves->theory.q;
    page_text(page, "%s%ld %s from slice 0 to slice %ld.", is_torus ? "" : "Per site, ", global->propagating,
              global->propagating == 1 ? "degree of freedom propagates" : "degrees of freedom propagate", t);
    slong lasting =
        waves->has[WAVES_BULK] ? propagating_of(waves->bulk.forward.profile, waves->bulk.first, q) : q;
    if (lasting < propagating_of(waves->generic.profile, t, q))
        page_text(page, "More steps would lower that: over %ld steps a generic wave vector has %ld.",
                  waves->bulk.first, lasting);
    char *generic = NULL;
    for (slong k = 0, count = page->result->input->system.parameter_count; k < count; k++)
        markup_append(&generic, "%s$%s$", text_separator(k, count), page_parameter(page, k));
    if (generic)
        page_text(page, "The counts and formulas are for generic %s.", generic);
    flint_free(generic);
}

void summarise_wave_vectors(page_t *page) {
    const waves_t *waves = page->result->waves;
    if (!waves_have(waves, WAVES_COUNTS) || sites_volume(waves->sites) == 0)
        return;
    slong count = waves->torus.exceptional,
          each = propagating_of(waves->generic.profile, waves->generic.run.t, waves->theory.q);
    const char *degrees = each == 1 ? "degree" : "degrees";
    if (count == 0)
        page_text(page, "Each of the %ld wave vectors has the same counts, and carries %ld %s of freedom.",
                  sites_volume(waves->sites), each, degrees);
    else
        page_text(page,
                  "A generic wave vector carries %ld %s of freedom, and %s%ld of the %ld %s exceptional.",
                  each, degrees, key_check(KEY_EXCEPTIONAL, page->result, NULL) == DLCE_OK ? "" : "at most ",
                  count, sites_volume(waves->sites), count == 1 ? "is" : "are");
}

/* A face has a digit in base 3 for each axis: 0 for any component, 1 for 0, and 2 for pi. */
static bool lies_on_face(const sites_t *sites, slong number, int face) {
    slong digits[LIMIT_AXES];
    torus_digits(digits, sites, number);
    for (int axis = 0; axis < sites->axis_count; axis++, face /= 3)
        if (face % 3 > 0 && 2 * digits[axis] != (face % 3 - 1) * sites->sides[axis])
            return false;
    return face == 0;
}

/* Gives the face's number of wave vectors, and of components that are fixed. */
static slong face_size(int *fixed, const sites_t *sites, int face) {
    slong size = 1;
    *fixed = 0;
    for (int axis = 0; axis < sites->axis_count; axis++, face /= 3) {
        size *= face % 3 ? 1 : sites->sides[axis];
        *fixed += face % 3 > 0;
    }
    return size;
}

static void append_face(char **text, const sites_t *sites, int face, slong members, slong size) {
    markup_append(text, *text ? "; %s" : "%s", members < size ? "most with " : "");
    for (int axis = 0, count = 0; axis < sites->axis_count; axis++, face /= 3)
        if (face % 3 > 0) {
            char *symbol = wave_number_symbol(sites, axis);
            markup_append(text, "%s$%s = %s$", count++ ? ", " : "", symbol, face % 3 == 1 ? "0" : "π");
            flint_free(symbol);
        }
}

/* Names the faces that the class mostly fills, the largest first, and then what is left. */
static char *class_text(const waves_t *waves, const wave_class_t *class, bool lists_all) {
    const sites_t *sites = waves->sites;
    slong *numbers = torus_list(&waves->torus, class, sites), named = 0;
    bool *told = allocate(class->count, sizeof(bool));
    char *text = NULL;
    for (int k = FACE_COUNT, fixed;
         k < sites->axis_count * FACE_COUNT && !lists_all && class->count > MOST_NAMED; k++) {
        slong size = face_size(&fixed, sites, k % FACE_COUNT), members = 0, fresh = 0;
        for (slong j = 0; j < class->count && fixed == k / FACE_COUNT; j++)
            if (lies_on_face(sites, numbers[j], k % FACE_COUNT)) {
                members++;
                fresh += !told[j];
            }
        if (2 * members <= size || fresh < 2)
            continue;
        append_face(&text, sites, k % FACE_COUNT, members, size);
        for (slong j = 0; j < class->count; j++)
            told[j] |= lies_on_face(sites, numbers[j], k % FACE_COUNT);
    }
    for (slong j = 0; j < class->count && (lists_all || named <= MOST_NAMED); j++) {
        if (told[j])
            continue;
        char *vector =
            !lists_all && named++ == MOST_NAMED ? string_printf("…") : wave_vector_text(sites, numbers[j]);
        markup_append(&text, "%s$%s$", text ? "; " : "", vector);
        flint_free(vector);
    }
    flint_free(numbers);
    flint_free(told);
    return text;
}

/* The profile is that of `copies` wave vectors. */
static void add_row(table_t *table, const waves_t *waves, const slong *profile, slong copies, slong divisor) {
    totals_t totals;
    run_t run = waves->generic.run;
    totals_init(&totals, waves->sites->stencil, run, profile, copies);
    const global_t *global = &totals.global;
    const slice_result_t *middle = global->slices + run.t / 2;
    const slong counts[] = {global->propagating, global->dim_solutions, global_step(global, run.t / 2)->rank,
                            middle->first_class - (totals.shape.q - middle->active), middle->second_class};
    for (slong k = 0; k < COUNT_OF(counts); k++)
        table_add(table, "%ld", counts[k] * divisor / copies);
    totals_clear(&totals);
}

bool wave_vectors_init_table(table_t *table, const page_t *page) {
    const waves_t *waves = page->result->waves;
    if (!waves_have(waves, WAVES_COUNTS) || sites_volume(waves->sites) == 0)
        return false;
    const torus_t *torus = &waves->torus;
    bool for_paper = page->medium->for_paper;
    char *group = string_printf("slice %ld", waves->generic.run.t / 2);
    const table_column_t columns[] = {{.title = "$k$", .alignment = FLUSH_LEFT},
                                      {.title = "number"},
                                      {.title = for_paper ? "d.o.f." : "propagating", .group = "each has"},
                                      {.title = "$dim S$"},
                                      {.title = "rank", .group = group},
                                      {.title = "1st"},
                                      {.title = "2nd"}};
    table_init(table, columns, COUNT_OF(columns));
    table_add(table, "generic");
    table_add(table, "%ld", sites_volume(waves->sites) - torus->exceptional);
    add_row(table, waves, waves->generic.profile, 1, 1);
    slong shown = page->options.all_values ? torus->class_count : FLINT_MIN(torus->class_count, MOST_CLASSES);
    for (const wave_class_t *class = torus->classes; class < torus->classes + shown; class ++) {
        char *text = class_text(waves, class, page->options.all_values && !for_paper);
        table_add(table, "%s%s", class->is_blurred ? "together: " : "", text);
        table_add(table, "%ld", class->count);
        add_row(table, waves, class->profile, field_degree(waves->theory.field),
                class->is_blurred ? class->count : 1);
        flint_free(text);
    }
    if (shown < torus->class_count)
        table_add_remark(table, "%ld more" ASIDE(": `--all-values` lists them"), torus->class_count - shown);
    flint_free(group);
    return true;
}

void section_wave_vectors(page_t *page) {
    const waves_t *waves = page->result->waves;
    if (!waves)
        return;
    if (case_is_stencil(page->result->input)) {
        if (waves->has[WAVES_COUNTS])
            page_shows(page, SUBJECT_LATTICE_COUNTS);
        if (sites_volume(waves->sites) > 0)
            page_omit(page,
                      "The matrices of the whole torus, with their singular values and all bases: its %ld "
                      "variables on a slice are past the limits on writing it out.",
                      page->result->global.system->q);
    }
    if (!waves->has[WAVES_COUNTS])
        page_omit(page, "The counts by wave vector: %s.", waves->failures[WAVES_COUNTS].message);
    else if (sites_volume(waves->sites) > 0)
        page_shows(page, SUBJECT_WAVE_VECTORS);
    if (!waves->has[WAVES_COUNTS] || waves->torus.exceptional == 0)
        return;
    page_heading(page, "Wave vectors");
    page_text(page, "Each count of the torus is a sum over its wave vectors. They differ as follows, in a "
                    "rank or in what a slice has:");
    table_t table;
    wave_vectors_init_table(&table, page);
    page_table(page, &table);
    bool blurred = false;
    for (slong k = 0; k < waves->torus.class_count; k++)
        blurred |= waves->torus.classes[k].is_blurred;
    if (blurred)
        page_text(
            page,
            "A row that says “together” has the sums over its wave vectors, of which some may be generic.");
}
