#include "write/waves/stencils.h"

#include "text/text.h"
#include "write/waves/wave_notation.h"

enum { MOST_TERMS = 80, MOST_STENCILS = 40 };

static char *period_text(const bulk_t *bulk) {
    return bulk->period == 1 ? string_printf("step") : string_printf("%ld steps", bulk->period);
}

/* "2 first-class constraints", or "no constraints". */
static char *count_text(slong count, const char *noun) {
    return count ? string_printf("%ld %s%s", count, noun, text_plural(count)) : string_printf("no %ss", noun);
}

void summarise_stencils(page_t *page) {
    const waves_t *waves = page->result->waves;
    if (!waves_have(waves, WAVES_BULK))
        return;
    char *first = count_text(bulk_count(&waves->bulk, LOCAL_FIRST_CLASS), "first-class constraint");
    char *second = count_text(bulk_count(&waves->bulk, LOCAL_SECOND_CLASS), "second-class constraint");
    char *gauge = count_text(bulk_count(&waves->bulk, LOCAL_GAUGE), "gauge transformation");
    char *period = period_text(&waves->bulk);
    page_text(page, "For each site and %s, a generic wave in the bulk has %s, %s and %s.", period, first,
              second, gauge);
    flint_free(first);
    flint_free(second);
    flint_free(gauge);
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

/* Appends the terms in one row, the furthest first. They multiply the field, or else the row's own variable.
 */
static void append_row(char **sum, const dlce_case *input, const stencil_t *column, slong row,
                       const char *field, slong primes) {
    slong q = input->sites->stencil->q;
    for (const stencil_term_t *term = column->terms + column->count; term-- > column->terms;) {
        if (term->at.row != row)
            continue;
        char *name = name_on_site(input, field ? field : input->sites->variables[row % q], term->at.shift,
                                  !field && row >= q);
        for (slong k = 0; k < primes; k++)
            string_append(&name, "′");
        append_scalar_term(sum, input, &term->value, name);
        flint_free(name);
    }
}

/* Takes the sum, which is NULL for a variable that stays. */
static void write_change(page_t *page, const char *label, slong variable, char *sum) {
    const dlce_case *input = page->result->input;
    char *name = name_on_site(input, input->sites->variables[variable], (slong[LIMIT_AXES]){0}, false);
    if (sum)
        page_display(page, label, "$δ%s = %s$", name, sum);
    flint_free(name);
    flint_free(sum);
}

/* With a period of one step there is a field on every slice, so the rows of one variable make one sum. */
static void write_gauge(page_t *page, const local_t *local, slong period) {
    const dlce_case *input = page->result->input;
    const stencil_t *column = &local->column;
    const char *field = gauge_letter(input->sites);
    slong q = input->sites->stencil->q, last = column->terms[column->count - 1].at.row / q;
    for (slong row = 0; row < (period == 1 ? q : (last + 1) * q); row++) {
        char *sum = NULL, *label = period == 1 ? string_printf("%s", "")
                                               : string_printf("slice %ld", local->slice + row / q);
        for (slong n = 0; n <= (period == 1 ? last : 0); n++)
            append_row(&sum, input, column, row + n * q, field, period == 1 ? last - n : 0);
        write_change(page, label, row % q, sum);
        flint_free(label);
    }
}

/* The momenta come first, and the first term is positive. */
static void write_constraint(page_t *page, const local_t *local, slong period) {
    slong q = page->result->input->sites->stencil->q;
    char *sum = NULL,
         *label = period == 1 ? string_printf("%s", "") : string_printf("slice %ld", local->slice);
    for (int is_negated = 0; !sum || (is_negated == 1 && *sum == '-'); is_negated++) {
        stencil_t column = {0};
        stencil_add_moved(&column, &local->column, (spot_t){0}, is_negated ? &SCALAR_MINUS_ONE : &SCALAR_ONE);
        flint_free(sum);
        sum = NULL;
        for (slong row = q; row < 3 * q; row++)
            append_row(&sum, page->result->input, &column, row % (2 * q), NULL, 0);
        stencil_clear(&column);
    }
    page_display(page, label, "$%s = 0$", sum);
    flint_free(sum);
    flint_free(label);
}

static void write_locals(page_t *page, const bulk_t *bulk, local_kind_t kind) {
    slong total = bulk_count(bulk, kind), shown = 0;
    if (total > 0 && kind != LOCAL_GAUGE)
        page_text(page,
                  "The %s-class constraint%s at every site:", kind == LOCAL_FIRST_CLASS ? "first" : "second",
                  text_plural(total));
    for (slong k = 0; k < bulk->local_count; k++) {
        const local_t *local = bulk->locals + k;
        if (local->kind != kind ||
            (!page->options.all_values && (local->column.count > MOST_TERMS || shown == MOST_STENCILS)))
            continue;
        shown++;
        if (kind == LOCAL_GAUGE && total == 1)
            page_text(page, "The gauge transformation:");
        else if (kind == LOCAL_GAUGE)
            page_text(page, "Gauge transformation %ld of %ld:", shown, total);
        (kind == LOCAL_GAUGE ? write_gauge : write_constraint)(page, local, bulk->period);
    }
    if (shown < total)
        page_text(page, "That leaves out %ld long %s%s" ASIDE("; `--all-values` lists all") ".",
                  total - shown, kind == LOCAL_GAUGE ? "gauge transformation" : "constraint",
                  text_plural(total - shown));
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
    if (bulk->period > 1)
        page_text(page,
                  "The steps repeat with a period of %ld. Slices are counted from the start of any period.",
                  bulk->period);
    if (bulk_count(bulk, LOCAL_GAUGE) > 0)
        page_text(page, "A gauge transformation takes any field $%s$ on the sites%s.",
                  gauge_letter(waves->sites),
                  bulk->period == 1 ? " of all slices. A prime means the next slice" : "");
    for (local_kind_t kind = 0; kind < LOCAL_KINDS; kind++)
        write_locals(page, bulk, kind);
}
