#include "write/waves/dispersion_relation.h"

#include "families/repetition.h"
#include "text/text.h"
#include "write/waves/wave_notation.h"

enum { MOST_TERMS = 60, MOST_TERMS_IN_SUMMARY = 12, MOST_ROWS = 12, SHORT_DIGITS = 6 };

/* A branch whose roots are not closed under reflection in the circle joins the one that has their images; or
 * failing that, all such that have its multiplicity. */
static void init_real_factor(stencil_t *out, bool *used, const relation_t *relation, slong k) {
    const branch_t *branches = relation->branches;
    *out = (stencil_t){0};
    stencil_add_moved(out, &branches[k].polynomial, (spot_t){0}, &SCALAR_ONE);
    for (int pass = 0; pass < 2; pass++)
        for (slong j = k + 1; j < relation->count && !wave_polynomial_is_real(out); j++) {
            if (used[j] || branches[j].multiplicity != branches[k].multiplicity ||
                wave_polynomial_is_real(&branches[j].polynomial))
                continue;
            stencil_t product = {0};
            stencil_add_moved(&product, out, (spot_t){0}, &SCALAR_ONE);
            wave_polynomial_multiply(&product, &branches[j].polynomial);
            if ((used[j] = pass == 1 || wave_polynomial_is_real(&product)))
                stencil_replace(out, &product);
            stencil_clear(&product);
        }
}

/* An equation for each real factor, as markup for strings_free. The multiplicity of a lone one is left out.
 * NULL if they have more terms than `most`. */
static char **branch_equations(slong *count, const dlce_result *result, slong most) {
    const relation_t *relation = &result->waves->relation;
    bool *used = allocate(relation->count, sizeof(bool));
    char **equations = (char **)allocate(relation->count, sizeof(char *));
    *count = 0;
    for (slong k = 0, terms; k < relation->count && most >= 0; k++) {
        if (used[k])
            continue;
        stencil_t factor;
        init_real_factor(&factor, used, relation, k);
        slong multiplicity = relation->count > 1 ? relation->branches[k].multiplicity : 1;
        char *equation = wave_equation_text(&terms, result->input, &factor);
        equations[(*count)++] = markup(multiplicity > 1 ? "$%s$ (%ld-fold)" : "$%s$", equation, multiplicity);
        most -= terms;
        flint_free(equation);
        stencil_clear(&factor);
    }
    flint_free(used);
    if (most < 0)
        strings_free(equations, *count);
    return most < 0 ? NULL : equations;
}

/* False, with nothing written, if there is none or it has more terms than `most`. The words before it may be
 * NULL. */
static bool write_relation(page_t *page, const char *lead, slong most) {
    slong count;
    char **equations =
        waves_have(page->result->waves, WAVES_RELATION) ? branch_equations(&count, page->result, most) : NULL;
    if (!equations)
        return false;
    const relation_t *relation = &page->result->waves->relation;
    if (lead && relation->count == 1 && relation->branches->multiplicity > 1)
        page_text(page, "%s, with multiplicity %ld, is", lead, relation->branches->multiplicity);
    else if (lead && count > 0)
        page_text(page, "%s is", lead);
    for (slong k = 0; k < count; k++)
        page_display(page, k ? "or" : "", "%s", equations[k]);
    strings_free(equations, count);
    return true;
}

static void write_any_relation(page_t *page, const char *lead) {
    if (!write_relation(page, lead, page->options.all_values ? WORD_MAX : MOST_TERMS) &&
        waves_have(page->result->waves, WAVES_RELATION))
        page_text(page, "The relation is too long to show" ASIDE("; `--all-values` writes it out") ".");
}

void write_dispersion_relation(page_t *page) {
    write_any_relation(page, NULL);
}

void summarise_dispersion(page_t *page) {
    write_relation(page, "The dispersion relation", MOST_TERMS_IN_SUMMARY);
}

void section_dispersion(page_t *page) {
    const waves_t *waves = page->result->waves;
    if (waves && !waves->has[WAVES_RELATION])
        page_omit(page, "The dispersion relation, since %s.", waves->failures[WAVES_RELATION].message);
    if (!waves_have(waves, WAVES_RELATION))
        return;
    const relation_t *relation = &waves->relation;
    slong modes = relation_degree(relation) / 2;
    page_heading(page, "Dispersion");
    page_shows(page, SUBJECT_DISPERSION);
    if (modes == 0) {
        page_text(
            page,
            "At a generic wave vector no mode outlasts the repetition of the steps, so there is no wave.");
        return;
    }
    char *unit = relation->period == 1 ? string_printf("steps")
                                       : string_printf("periods of %ld steps", relation->period);
    page_text(
        page,
        "A wave at site $s$, after $n$ %s, is $exp(i(k·s - ωn))$. Up to gauge, a generic $k$ has %ld mode%s.",
        unit, modes, text_plural(modes));
    write_any_relation(page, "The relation");
    for (slong k = 0, told = 0; k < relation->count && !told; k++)
        if ((told = relation->branches[k].block > 1))
            page_text(page,
                      "A repeated factor has Jordan blocks, so its waves grow at least as a power of time.");
    flint_free(unit);
}

static void write_verdict(page_t *page, slong digits) {
    const waves_t *waves = page->result->waves;
    const modes_t *modes = &waves->modes;
    char *verdict = verdict_text(modes->verdict, modes->growth_degree),
         *fastest = wave_vector_text(waves->sites, modes->fastest);
    char *growth = text_ball(modes->growth, digits), *text = NULL;
    if (!page->result->repetition->stability)
        markup_append(&text, "Repeated for ever, the evolution %s", verdict);
    if (text && modes->verdict == VERDICT_EXPONENTIAL)
        markup_append(&text, ", by a factor of $%s$ over the %ld step%s", growth, waves->sites->stencil->t,
                      text_plural(waves->sites->stencil->t));
    if (text)
        page_text(page, "%s.", text);
    if (modes->growing == 1)
        page_text(page, "Only the wave vector $k = %s$ grows.", fastest);
    else if (modes->growing > 1)
        page_text(page, "Of the %ld wave vectors, %ld grow, and $k = %s$ is among the fastest.",
                  sites_volume(waves->sites), modes->growing, fastest);
    flint_free(verdict);
    flint_free(fastest);
    flint_free(growth);
    flint_free(text);
}

void summarise_modes(page_t *page) {
    if (waves_have(page->result->waves, WAVES_MODES))
        write_verdict(page, SHORT_DIGITS);
}

/* Whether two modes make one row, as they have opposite wave vectors and frequencies that agree to the
 * digits. */
static bool are_mirrored(const wave_mode_t *a, const wave_mode_t *b) {
    return !a->is_either && !b->is_either && a->number != b->number && a->count == b->count &&
           arb_overlaps(a->frequency, b->frequency);
}

static slong first_of_pair(const sites_t *sites, slong number) {
    return FLINT_MIN(number, torus_multiple(sites, number, -1));
}

/* Adds the rows of the pair of wave vectors that starts at this mode, and gives the mode after them. */
static slong add_pair(table_t *table, const waves_t *waves, slong first, slong digits) {
    const wave_mode_t *all = waves->modes.frequencies;
    slong number = first_of_pair(waves->sites, all[first].number), end = first;
    while (end < waves->modes.frequency_count && first_of_pair(waves->sites, all[end].number) == number)
        end++;
    bool *taken = allocate(end - first, sizeof(bool));
    for (slong k = first; k < end; k++) {
        if (taken[k - first])
            continue;
        slong j = k + 1;
        while (j < end && (taken[j - first] || !are_mirrored(all + k, all + j)))
            j++;
        if (j < end)
            taken[j - first] = true;
        bool is_both = j < end || (all[k].is_either && torus_multiple(waves->sites, number, -1) != number);
        char *vector = wave_vector_text(waves->sites, is_both ? number : all[k].number),
             *frequency = text_ball(all[k].frequency, digits);
        table_add(table, "$%s%s$", is_both ? "±" : "", vector);
        table_add(table, "$%s$", frequency);
        table_add(table, "%ld", all[k].count * (j < end ? 2 : 1));
        flint_free(vector);
        flint_free(frequency);
    }
    flint_free(taken);
    return end;
}

static void write_highest(page_t *page, const waves_t *waves, slong digits) {
    const wave_mode_t *all = waves->modes.frequencies, *highest = all;
    for (slong k = 0; k < waves->modes.frequency_count; k++)
        highest = arb_gt(all[k].frequency, highest->frequency) ? all + k : highest;
    char *vector = wave_vector_text(waves->sites, highest->number),
         *frequency = text_ball(highest->frequency, digits);
    page_text(page, "The highest frequency is $%s$, at $k = %s%s$.", frequency,
              highest->is_either && torus_multiple(waves->sites, highest->number, -1) != highest->number ? "±"
                                                                                                         : "",
              vector);
    flint_free(vector);
    flint_free(frequency);
}

void section_modes(page_t *page) {
    const waves_t *waves = page->result->waves;
    if (waves && waves->failures[WAVES_MODES].message[0] && !case_is_stencil(page->result->input))
        page_omit(page, "The frequencies by wave vector: %s.", waves->failures[WAVES_MODES].message);
    if (!waves_have(waves, WAVES_MODES))
        return;
    const modes_t *modes = &waves->modes;
    slong digits = page->digits, next = 0;
    page_heading(page, "Stability by wave vector");
    if (!page->result->repetition->stability)
        page_text(
            page,
            "The reduced phase space has dimension %ld, and %ld roots of the map lie on the unit circle.",
            modes->dimension, modes->on_circle);
    if (modes->frequency_count > 0) {
        const table_column_t columns[] = {{.title = "$k$", .alignment = FLUSH_LEFT},
                                          {.title = "frequency", .alignment = FLUSH_LEFT},
                                          {.title = "modes"}};
        table_t table;
        table_init(&table, columns, COUNT_OF(columns));
        while (next < modes->frequency_count && (page->options.all_values || table.row_count < MOST_ROWS))
            next = add_pair(&table, waves, next, digits);
        if (next < modes->frequency_count)
            table_add_remark(&table, "and more" ASIDE(": `--all-values` lists them"));
        page_text(page, "The modes on the circle turn by these angles, in radians, in each %s:",
                  modes->period == 1 ? "step" : "period");
        page_table(page, &table);
        write_highest(page, waves, digits);
    }
    write_verdict(page, digits);
    page_shows(page, SUBJECT_MODES);
}
