#include "write/waves/stencils.h"

#include "text/text.h"
#include "write/waves/wave_notation.h"

enum { MOST_TERMS = 80, MOST_STENCILS = 40, FURTHEST_DIFFERENCE = 8 };

static char *period_text(const bulk_t *bulk) {
    return bulk->period == 1 ? string_printf("step") : string_printf("%ld steps", bulk->period);
}

void summarise_stencils(page_t *page) {
    static const struct {
        local_kind_t kind;
        const char *noun;
    } kinds[] = {{LOCAL_FIRST_CLASS, "first-class constraint"},
                 {LOCAL_SECOND_CLASS, "second-class constraint"},
                 {LOCAL_GAUGE, "gauge transformation"}};
    const waves_t *waves = page->result->waves;
    if (!waves_have(waves, WAVES_BULK))
        return;
    slong present = 0, told = 0;
    for (slong k = 0; k < COUNT_OF(kinds); k++)
        present += bulk_count(&waves->bulk, kinds[k].kind) > 0;
    char *list = NULL, *period = period_text(&waves->bulk);
    for (slong k = 0; k < COUNT_OF(kinds); k++) {
        slong count = bulk_count(&waves->bulk, kinds[k].kind);
        if (count > 0)
            string_append(&list, "%s%ld %s%s", text_separator(told++, present), count, kinds[k].noun,
                          text_plural(count));
    }
    if (list)
        page_text(page, "In the bulk, a generic wave vector has %s, per site and %s.", list, period);
    else
        page_text(page, "In the bulk, a generic wave vector has no constraints and no gauge freedom.");
    flint_free(list);
    flint_free(period);
}

/* A letter that no variable or parameter starts with. */
static const char *gauge_letter(const sites_t *sites) {
    static const char *const letters[][2] = {{"ξ", "xi"}, {"χ", "chi"}, {"ζ", "zeta"}, {"η", "eta"}};
    const system_t *stencil = sites->stencil;
    for (slong k = 0; k < COUNT_OF(letters); k++) {
        bool taken = false;
        for (slong i = 0; i < 2 * (stencil->q + stencil->parameter_count); i++) {
            const char *name =
                i / 2 < stencil->q ? sites->variables[i / 2] : stencil->parameters[i / 2 - stencil->q].name;
            taken |= strncmp(name, letters[k][i % 2], strlen(letters[k][i % 2])) == 0;
        }
        if (!taken)
            return letters[k][0];
    }
    return "Ξ";
}

/* How the terms of one field are named. A term's row is its number of primes, and its shift its site. In
 * differences the shift is their order along each axis instead. */
typedef struct {
    const page_t *page;
    const char *name;
    bool is_momentum, in_differences;
    slong centre[LIMIT_AXES], first[LIMIT_AXES]; /* their site, and 1 if the first is forward or else -1 */
} field_terms_t;

static char *name_differences(spot_t at, const void *context) {
    const field_terms_t *field = context;
    const sites_t *sites = field->page->result->input->sites;
    char *text = string_printf("%s", "");
    for (int k = 0; k < 2 * sites->axis_count && field->in_differences; k++) {
        int axis = k / 2, side = k % 2 ? -1 : 1;
        slong power = (at.shift[axis] + (side == field->first[axis])) / 2;
        char *difference =
            string_printf("%s_" MARK_NAME "%s" MARK_NAME, side > 0 ? "Δ" : "Δ̄", sites->names[axis]);
        char *raised = notation_power(difference, power);
        string_append(&text, "%s", raised);
        flint_free(difference);
        flint_free(raised);
    }
    return text;
}

/* A paper leaves out the site itself. */
static char *name_field(spot_t at, const void *context) {
    const field_terms_t *field = context;
    const sites_t *sites = field->page->result->input->sites;
    char *text = name_differences(at, context), *place = NULL;
    bool is_moved = !field->page->medium->for_paper;
    for (int axis = 0; axis < sites->axis_count; axis++) {
        slong shift = field->in_differences ? field->centre[axis] : at.shift[axis];
        string_append(&place, shift ? "%s%s%+ld" : "%s%s", axis ? "," : "", sites->names[axis], shift);
        is_moved |= shift != 0;
    }
    char *symbol =
        field_symbol(field->page->result->input, field->name, is_moved ? place : NULL, field->is_momentum);
    string_append(&text, "%s", symbol);
    for (slong k = 0; k < at.row; k++)
        string_append(&text, "′");
    flint_free(symbol);
    flint_free(place);
    return text;
}

/* "(Δ_i + Δ_j) f", with the first sign in front. */
static void append_operator(char **sum, const field_terms_t *field, stencil_t *f) {
    const dlce_case *input = field->page->result->input;
    const scalar_t *last = &f->terms[f->count - 1].value;
    scalar_t factor = {{{last->sum ? 1 : fmpq_sgn(last->rational), 1}}, NULL};
    stencil_divide(f, &factor);
    char *terms = NULL, *name = name_field((spot_t){.row = f->terms->at.row}, field);
    append_stencil(&terms, input, f, name_differences, field);
    char *product = string_printf("(%s)%s", terms, name);
    append_scalar_term(sum, input, &factor, product);
    flint_free(terms);
    flint_free(name);
    flint_free(product);
}

/* The lowest shift along an axis plus the highest. */
static slong sum_of_ends(const stencil_t *f, int axis) {
    slong low = WORD_MAX, high = WORD_MIN;
    for (slong k = 0; k < f->count; k++) {
        low = FLINT_MIN(low, f->terms[k].at.shift[axis]);
        high = FLINT_MAX(high, f->terms[k].at.shift[axis]);
    }
    return low + high;
}

/* Newton's interpolation, on the sites c, c + d, c - d, c + 2d, ... for the centre c and the first direction
 * d. */
static void take_differences(stencil_t *f, field_terms_t *field, int axis) {
    slong ends = sum_of_ends(f, axis), centre = field->centre[axis] = ends / 2;
    slong first = field->first[axis] = ends < 0 && ends % 2 ? -1 : 1;
    stencil_t sum = {0};
    scalar_t weight;
    scalar_init(&weight);
    for (const stencil_term_t *term = f->terms; term < f->terms + f->count; term++) {
        spot_t at = term->at;
        scalar_set(&weight, &term->value);
        for (slong order = 0; !scalar_is_zero(&weight); order++) {
            slong site = centre + first * (order % 2 ? (order + 1) / 2 : -order / 2);
            at.shift[axis] = order;
            stencil_add_term(&sum, at, &weight);
            scalar_mul(&weight, &weight, SCALAR_OF((&(fmpq){term->at.shift[axis] - site, 1})));
            scalar_div(&weight, &weight, SCALAR_OF((&(fmpq){order + 1, 1})));
        }
    }
    stencil_tidy(&sum);
    stencil_replace(f, &sum);
    scalar_clear(&weight);
}

static bool is_near(const stencil_t *f) {
    bool near = true;
    for (slong k = 0; k < f->count * LIMIT_AXES; k++)
        near = near && FLINT_ABS(f->terms[k / LIMIT_AXES].at.shift[k % LIMIT_AXES]) <= FURTHEST_DIFFERENCE;
    return near;
}

/* Appends the terms of the rows that are `stride` apart from this one on, of which the last has no prime. A
 * paper has them in differences, if that is shorter. */
static void append_field(char **sum, field_terms_t field, const stencil_t *column, slong row, slong stride) {
    const dlce_case *input = field.page->result->input;
    slong last = column->terms[column->count - 1].at.row / stride;
    stencil_t own = {0}, differences = {0};
    for (const stencil_term_t *term = column->terms; term < column->terms + column->count; term++) {
        spot_t at = term->at;
        at.row = last - at.row / stride;
        if (term->at.row % stride == row)
            stencil_add_term(&own, at, &term->value);
    }
    stencil_tidy(&own);
    if (field.page->medium->for_paper && own.count > 1 && is_near(&own)) {
        stencil_add_moved(&differences, &own, (spot_t){0}, &SCALAR_ONE);
        for (int axis = 0; axis < input->sites->axis_count; axis++)
            take_differences(&differences, &field, axis);
        field.in_differences = differences.count < own.count;
    }
    if (field.in_differences && differences.count > 1 &&
        differences.terms->at.row == differences.terms[differences.count - 1].at.row)
        append_operator(sum, &field, &differences);
    else
        append_stencil(sum, input, field.in_differences ? &differences : &own, name_field, &field);
    stencil_clear(&own);
    stencil_clear(&differences);
}

static char *slice_label(slong period, slong slice) {
    return period == 1 ? string_printf("%s", "") : string_printf("slice %ld", slice);
}

/* With a period of one step there is a field on every slice, so the rows of one variable make one sum. */
static void write_gauge(page_t *page, const local_t *local, slong period) {
    const sites_t *sites = page->result->input->sites;
    const stencil_t *column = &local->column;
    slong q = sites->stencil->q, rows = period == 1 ? q : column->terms[column->count - 1].at.row + 1;
    for (slong row = 0; row < rows; row++) {
        char *sum = NULL, *label = slice_label(period, local->slice + row / q);
        char *name =
            name_field((spot_t){0}, &(field_terms_t){.page = page, .name = sites->variables[row % q]});
        append_field(&sum, (field_terms_t){.page = page, .name = gauge_letter(sites)}, column, row, rows);
        if (sum)
            page_display(page, label, "$δ%s = %s$", name, sum);
        flint_free(name);
        flint_free(sum);
        flint_free(label);
    }
}

/* The momenta come first, and the first term is positive. It is centred on the site. */
static void write_constraint(page_t *page, const local_t *local, slong period) {
    const sites_t *sites = page->result->input->sites;
    slong q = sites->stencil->q;
    char *sum = NULL, *label = slice_label(period, local->slice);
    spot_t to_centre = {0};
    for (int axis = 0; axis < sites->axis_count; axis++)
        to_centre.shift[axis] = -sum_of_ends(&local->column, axis) / 2;
    for (int is_negated = 0; !sum || (is_negated == 1 && *sum == '-'); is_negated++) {
        stencil_t column = {0};
        stencil_add_moved(&column, &local->column, to_centre, is_negated ? &SCALAR_MINUS_ONE : &SCALAR_ONE);
        flint_free(sum);
        sum = NULL;
        for (slong k = 0; k < 2 * q; k++)
            append_field(&sum,
                         (field_terms_t){.page = page, .name = sites->variables[k % q], .is_momentum = k < q},
                         &column, (k + q) % (2 * q), 2 * q);
        stencil_clear(&column);
    }
    page_display(page, label, "$%s = 0$", sum);
    flint_free(sum);
    flint_free(label);
}

void write_stencil(page_t *page, local_kind_t kind, slong number) {
    const waves_t *waves = page->result->waves;
    for (slong k = 0; waves_have(waves, WAVES_BULK) && k < waves->bulk.local_count; k++) {
        const local_t *local = waves->bulk.locals + k;
        if (local->kind != kind || number-- != 0)
            continue;
        if (page->options.all_values || local->column.count <= MOST_TERMS)
            (kind == LOCAL_GAUGE ? write_gauge : write_constraint)(page, local, waves->bulk.period);
        else
            page_display(page, "", "a stencil of %ld terms" ASIDE(", which `--all-values` writes out"),
                         local->column.count);
        return;
    }
}

static void write_locals(page_t *page, const bulk_t *bulk, local_kind_t kind) {
    slong total = bulk_count(bulk, kind),
          shown = page->options.all_values ? total : FLINT_MIN(total, MOST_STENCILS);
    if (total > 0 && kind != LOCAL_GAUGE)
        page_text(page,
                  "The %s-class constraint%s at every site:", kind == LOCAL_FIRST_CLASS ? "first" : "second",
                  text_plural(total));
    for (slong k = 0; k < shown; k++) {
        if (kind == LOCAL_GAUGE && total == 1)
            page_text(page, "The gauge transformation:");
        else if (kind == LOCAL_GAUGE)
            page_text(page, "Gauge transformation %ld of %ld:", k + 1, total);
        write_stencil(page, kind, k);
    }
    if (shown < total)
        page_text(page, "That leaves out %ld more" ASIDE("; `--all-values` lists all") ".", total - shown);
}

void write_stencil_notation(page_t *page) {
    const waves_t *waves = page->result->waves;
    if (!waves_have(waves, WAVES_BULK) || waves->bulk.local_count == 0)
        return;
    if (page->medium->for_paper) {
        char *site = NULL;
        const char *axis = waves->sites->names[0];
        for (int k = 0; k < waves->sites->axis_count; k++)
            string_append(&site, "%s" MARK_NAME "%s" MARK_NAME, k ? "," : "", waves->sites->names[k]);
        page_text(page,
                  "A field without an argument stands at the site $(%s)$, and $Δ_" MARK_NAME "%s" MARK_NAME
                  "$ and $Δ̄_" MARK_NAME "%s" MARK_NAME
                  "$ are the forward and the backward difference along $" MARK_NAME "%s" MARK_NAME "$.",
                  site, axis, axis, axis);
        flint_free(site);
    }
    if (waves->bulk.period > 1)
        page_text(page,
                  "The steps repeat with a period of %ld. Slices are counted from the start of any period.",
                  waves->bulk.period);
    if (bulk_count(&waves->bulk, LOCAL_GAUGE) > 0)
        page_text(page, "A gauge transformation takes any field $%s$ on the sites%s.",
                  gauge_letter(waves->sites),
                  waves->bulk.period == 1 ? " of all slices, and a prime means the next slice" : "");
}

void section_stencils(page_t *page) {
    const waves_t *waves = page->result->waves;
    if (waves && !waves->has[WAVES_BULK])
        page_omit(page, "The constraints and gauge transformations as stencils: %s.",
                  waves->failures[WAVES_BULK].message);
    if (!waves_have(waves, WAVES_BULK))
        return;
    const bulk_t *bulk = &waves->bulk;
    page_shows(page, SUBJECT_BULK);
    if (!bulk->has_locals)
        page_omit(page, "The constraints and gauge transformations as stencils: they are too long to find.");
    if (!bulk->has_locals || bulk->local_count == 0)
        return;
    page_heading(page, "Stencils");
    page_text(page, "These hold in the bulk, far from the first and the last slice. At a generic wave vector "
                    "they are independent, and there are no others.");
    if (page->result->solvability)
        page_text(page, "The constant terms that the sources add to the constraints are left out here.");
    write_stencil_notation(page);
    for (local_kind_t kind = 0; kind < LOCAL_KINDS; kind++)
        write_locals(page, bulk, kind);
}
