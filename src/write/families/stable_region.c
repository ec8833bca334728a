#include "write/families/stable_region.h"

#include "families/repetition.h"
#include "number/evaluate.h"
#include "text/notation.h"
#include "text/text.h"
#include "write/families/wave_text.h"
#include "write/shared/variables.h"

enum { WIDEST_IN_SUMMARY = 80, MOST_TERMS = 40, WIDEST_ROOTS = 30 };

static const family_t *family_of(const page_t *page) {
    return page->result->repetition->family;
}

static char *polynomial_text(const page_t *page, const fmpz_mpoly_t f) {
    const dlce_case *input = page->result->input;
    char *symbols[] = {parameter_symbol_of(input, 0), parameter_symbol_of(input, 1)};
    symbol_names_t names = {0};
    for (slong k = 0; k < 2; k++)
        names.of[input->system.parameters[k].symbol] = symbols[k];
    scalar_t scalar;
    scalar_init(&scalar);
    space_get_scalar(&scalar, family_space(family_of(page)), f);
    scalar_t *denominator = scalar_vec_init(1);
    scalar_denominator(denominator, &scalar);
    scalar_mul(&scalar, &scalar, denominator);
    char *text = f->length > 0 ? notation_terms(&scalar, &names) : string_printf("0");
    scalar_vec_clear(denominator, 1);
    scalar_clear(&scalar);
    flint_free(symbols[0]);
    flint_free(symbols[1]);
    return text;
}

/* "h²m + 4h² < 4". Over the rationals the negative terms change sides. */
static char *sign_text(const page_t *page, const fmpz_mpoly_t f, int side) {
    const ring_t *ring = &family_space(family_of(page))->ring;
    fmpz_mpoly_struct *parts = ring_vector(2, ring);
    fmpz_mpoly_set(parts, f, ring->context);
    for (slong k = 0; k < f->length && ring_degree(f, ring->count, ring) == 0; k++)
        if (fmpz_sgn(f->coeffs + k) < 0)
            fmpz_zero(parts->coeffs + k);
    fmpz_mpoly_combine_like_terms(parts, ring->context);
    fmpz_mpoly_sub(parts + 1, parts, f, ring->context);
    char *left = polynomial_text(page, parts), *right = polynomial_text(page, parts + 1);
    char *text = markup("$%s %s %s$", left, side > 0 ? ">" : "<", right);
    flint_free(left);
    flint_free(right);
    ring_vector_free(parts, 2, ring);
    return text;
}

static char *bound_text(const page_t *page, const char *symbol, int side, const qqbar_t bound) {
    char *roots = algebraic_in_short_roots(bound, WIDEST_ROOTS);
    char *value =
        roots ? roots : algebraic_decimal(bound, FLINT_MIN(page->medium->digits, page->result->digits));
    char *text = markup("$%s %s %s$", symbol, side > 0 ? ">" : "<", value);
    if (!roots) {
        char *polynomial = notation_polynomial(QQBAR_POLY(bound), symbol);
        markup_append(&text, " (rounded from a root of $%s$)", polynomial);
        flint_free(polynomial);
    }
    flint_free(value);
    return text;
}

static char *inequality_text(const page_t *page, const chart_t *chart, const inequality_t *item) {
    const fmpz_mpoly_struct *f = item->kind == OF_COLUMN ? NULL : chart->walls.items + item->wall;
    if (f && f->length > MOST_TERMS && !page->options.all_values)
        return markup("an inequality of %ld terms" ASIDE(" (`--all-values` writes it out)"), f->length);
    if (f && item->kind == OF_SIGN)
        return sign_text(page, f, item->side);
    char *symbol = parameter_symbol_of(page->result->input, f != NULL),
         *polynomial = f ? polynomial_text(page, f) : NULL;
    char *text = f ? markup("$%s$ is %s root %ld of $%s$", symbol, item->side > 0 ? "above" : "below",
                            item->root + 1, polynomial)
                   : bound_text(page, symbol, item->side, chart->columns.cuts + item->root);
    flint_free(symbol);
    flint_free(polynomial);
    return text;
}

static char *piece_text(const page_t *page, slong piece) {
    const inequalities_t *list = &family_of(page)->inequalities;
    char *text = NULL;
    for (slong k = 0; k < list->count; k++)
        if (list->items[k].piece == piece) {
            char *one = inequality_text(page, &family_of(page)->chart, list->items + k);
            markup_append(&text, "%s%s", text ? " and " : "", one);
            flint_free(one);
        }
    return text;
}

/* ", within h > 0 and 0 < b < 1/2", or "". */
static char *ranges_text(const page_t *page) {
    const space_t *space = family_space(family_of(page));
    char *text = string_printf("%s", "");
    for (slong k = 0; k < space->parameters; k++) {
        const parameter_t *parameter = page->result->input->system.parameters + k;
        char *symbol = parameter_symbol_of(page->result->input, k);
        char *low = notation_surd(parameter->bounds), *high = notation_surd(parameter->bounds + 1);
        const char *before = *text ? " and " : ", within ";
        if (parameter->is_bounded[0] && parameter->is_bounded[1])
            markup_append(&text, "%s$%s < %s < %s$", before, low, symbol, high);
        else if (parameter->is_bounded[0] || parameter->is_bounded[1])
            markup_append(&text, "%s$%s %s %s$", before, symbol, parameter->is_bounded[0] ? ">" : "<",
                          parameter->is_bounded[0] ? low : high);
        flint_free(symbol);
        flint_free(low);
        flint_free(high);
    }
    return text;
}

const char *inequalities_phrase(const inequalities_t *list) {
    return list->pieces > 1 ? "all the inequalities of one of these groups hold" : "these all hold";
}

/* The one sentence. True if it holds the whole region. */
static bool write_sentence(page_t *page, bool goes_on) {
    const family_t *family = family_of(page);
    const inequalities_t *list = &family->inequalities;
    bool stable = family_is_stable_where_spectral(family);
    char *ranges = ranges_text(page), *only = list->pieces == 1 ? piece_text(page, 0) : NULL;
    char *subject =
        markup("Repeated for ever, %s%s", stable ? "the evolution is stable" : "nothing grows exponentially",
               every_wave_text(family));
    bool whole = list->count == 0 || (only && text_width(only) <= WIDEST_IN_SUMMARY);
    if (family->always_jordan && list->pieces > 0)
        page_text(
            page,
            "The map has a Jordan block, except on some curves, so the evolution is stable in no region.");
    if (list->pieces == 0)
        page_text(page,
                  "Repeated for ever, the evolution grows exponentially%s, except perhaps on some curves.",
                  ranges);
    else if (list->count == 0)
        page_text(page, "%s for all values%s, except perhaps on some curves.", subject, ranges);
    else if (whole)
        page_text(page, "%s where %s%s%s.", subject, only, ranges,
                  goes_on ? "" : ", but for finitely many curves");
    else if (goes_on)
        page_text(page, "%s where %s%s:", subject, inequalities_phrase(list), ranges);
    else
        page_text(page, "%s in a region that %ld inequalities bound.", subject, list->count);
    flint_free(ranges);
    flint_free(only);
    flint_free(subject);
    return whole;
}

void summarise_region(page_t *page) {
    write_sentence(page, false);
}

/* A corner of the zone that grows in every cell outside the region where, of its piece, only this one fails.
 */
static void write_wave(page_t *page, const inequality_t *item) {
    const family_t *family = family_of(page);
    unsigned corners = ~0U;
    for (slong cell = 0; cell < family->chart.count; cell++)
        if (!family->spectral[cell] && !item->holds[cell] &&
            inequalities_failing(&family->inequalities, item->piece, cell) == 1)
            corners &= family->corners[cell];
    if (corners == 0 || corners == ~0U)
        return;
    wave_t wave = wave_at_corner(corners);
    char *inequality = inequality_text(page, &family->chart, item), *text = wave_text(family, &wave);
    page_text(page, "Where only %s fails, the wave vector %s grows.", inequality, text);
    flint_free(inequality);
    flint_free(text);
}

void write_inequalities(page_t *page, const chart_t *chart, const inequalities_t *list, bool displays) {
    bool counts_roots = false;
    for (slong k = 0; k < list->count; k++) {
        const inequality_t *item = list->items + k;
        char *text = inequality_text(page, chart, item);
        if (displays)
            page_display(page, k == 0 ? "" : item->piece == item[-1].piece ? "and" : "or", "%s", text);
        counts_roots = counts_roots || item->kind == OF_ROOT;
        flint_free(text);
    }
    if (counts_roots)
        page_text(page, "Real roots are counted upwards within the range, and one that does not exist lies "
                        "above everything.");
}

void write_region(page_t *page) {
    const family_t *family = family_of(page);
    const inequalities_t *list = &family->inequalities;
    bool whole = write_sentence(page, true);
    write_inequalities(page, &family->chart, list, !whole);
    if (list->count > 0)
        page_text(
            page,
            "Elsewhere it grows exponentially. Both statements hold but for finitely many curves." ASIDE(
                " `--set` decides any one point."));
    for (slong k = 0; family->corners && list->pieces == 1 && k < list->count; k++)
        write_wave(page, list->items + k);
    page_shows(page, SUBJECT_REGION);
}
