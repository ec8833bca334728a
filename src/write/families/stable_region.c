#include "write/families/stable_region.h"

#include "families/repetition.h"
#include "number/evaluate.h"
#include "text/notation.h"
#include "text/text.h"
#include "write/families/wave_text.h"
#include "write/shared/variables.h"

enum { WIDEST_IN_SUMMARY = 80, MOST_TERMS = 40, WIDEST_RADICALS = 30 };

static const family_t *family_of(const page_t *page) {
    return page->result->repetition->family;
}

static char *polynomial_text(const page_t *page, const fmpz_mpoly_t f) {
    scalar_t *scalar = scalar_vec_init(2), *denominator = scalar + 1;
    space_get_scalar(scalar, family_space(family_of(page)), f);
    scalar_denominator(denominator, scalar);
    scalar_mul(scalar, scalar, denominator);
    char *text = notation_series(scalar, &page->symbols);
    scalar_vec_clear(scalar, 2);
    return text;
}

/* "h² (m + 4)", with the powers that all terms share in front. */
static char *product_text(const page_t *page, fmpz_mpoly_t f) {
    const ring_t *ring = &family_space(family_of(page))->ring;
    fmpz_mpoly_struct *common = ring_vector(1, ring);
    fmpz_mpoly_term_content(common, f, ring->context);
    bool splits = f->length > 1 && !fmpz_mpoly_is_fmpz(common, ring->context);
    if (splits) {
        fmpz_one(common->coeffs);
        fmpz_mpoly_divides(f, f, common, ring->context);
    }
    char *sum = polynomial_text(page, f), *text = splits ? polynomial_text(page, common) : NULL;
    string_append(&text, splits ? " (%s)" : "%s", sum);
    flint_free(sum);
    ring_vector_free(common, 1, ring);
    return text;
}

/* "h² (m + 4) < 4". Over the rationals the constant changes sides, or if there is none the negative terms. */
static char *sign_text(const page_t *page, const fmpz_mpoly_t f, int side) {
    const ring_t *ring = &family_space(family_of(page))->ring;
    fmpz_mpoly_struct *left = ring_vector(2, ring), *right = left + 1;
    fmpz_mpoly_get_term(right, f, f->length - 1, ring->context);
    bool has_constant = fmpz_mpoly_is_fmpz(right, ring->context);
    int sign = has_constant ? fmpz_sgn(f->coeffs) : 1;
    for (slong k = 1; k + 1 < f->length && has_constant; k++)
        sign = fmpz_sgn(f->coeffs + k) != fmpz_sgn(f->coeffs) ? -fmpz_sgn(right->coeffs) : sign;
    fmpz_mpoly_scalar_mul_si(right, f, sign, ring->context);
    fmpz_mpoly_set(left, right, ring->context);
    for (slong k = 0; k < f->length && ring_degree(f, ring->count, ring) == 0; k++)
        if (has_constant ? k == f->length - 1 : fmpz_sgn(f->coeffs + k) < 0)
            fmpz_zero(left->coeffs + k);
    fmpz_mpoly_combine_like_terms(left, ring->context);
    fmpz_mpoly_sub(right, left, right, ring->context);
    char *first =
        ring_degree(f, ring->count, ring) == 0 ? product_text(page, left) : polynomial_text(page, left);
    char *second = product_text(page, right),
         *text = markup("$%s %s %s$", first, sign * side > 0 ? ">" : "<", second);
    flint_free(first);
    flint_free(second);
    ring_vector_free(left, 2, ring);
    return text;
}

static char *bound_text(const page_t *page, const char *symbol, int side, const qqbar_t bound) {
    char *radicals = notation_in_short_radicals(bound, WIDEST_RADICALS);
    char *value = radicals ? radicals : notation_decimal(bound, page->digits);
    char *text = markup("$%s %s %s$", symbol, side > 0 ? ">" : "<", value);
    if (!radicals) {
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
    const char *symbol = page_parameter(page, f != NULL);
    char *polynomial = f ? polynomial_text(page, f) : NULL;
    char *text = f ? markup("$%s$ is %s root %ld of $%s$", symbol, item->side > 0 ? "above" : "below",
                            item->root + 1, polynomial)
                   : bound_text(page, symbol, item->side, chart->columns.cuts + item->root);
    flint_free(polynomial);
    return text;
}

static char *piece_text(const page_t *page, const chart_t *chart, const inequalities_t *list, slong piece) {
    slong count = 0, told = 0;
    for (slong k = 0; k < list->count; k++)
        count += list->items[k].piece == piece;
    char *text = NULL;
    for (slong k = 0; k < list->count; k++)
        if (list->items[k].piece == piece) {
            char *one = inequality_text(page, chart, list->items + k);
            markup_append(&text, "%s%s", text_separator(told++, count), one);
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
        const char *symbol = page_parameter(page, k);
        char *low = notation_surd(parameter->bounds), *high = notation_surd(parameter->bounds + 1);
        const char *before = *text ? " and " : ", within ";
        if (parameter->is_bounded[0] && parameter->is_bounded[1])
            markup_append(&text, "%s$%s < %s < %s$", before, low, symbol, high);
        else if (parameter->is_bounded[0] || parameter->is_bounded[1])
            markup_append(&text, "%s$%s %s %s$", before, symbol, parameter->is_bounded[0] ? ">" : "<",
                          parameter->is_bounded[0] ? low : high);
        flint_free(low);
        flint_free(high);
    }
    return text;
}

const char *inequalities_phrase(const inequalities_t *list) {
    return list->pieces > 1 ? "one of these holds" : "this holds";
}

/* The one sentence. True if it holds the whole region. */
static bool write_sentence(page_t *page, bool goes_on) {
    const family_t *family = family_of(page);
    const inequalities_t *list = &family->inequalities;
    bool stable = family_is_stable_where_spectral(family);
    char *ranges = ranges_text(page),
         *only = list->pieces == 1 ? piece_text(page, &family->chart, list, 0) : NULL;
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

/* Names a corner of the zone that grows in every cell where this inequality is the only one that fails. */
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

void write_inequalities(page_t *page, const chart_t *chart, const inequalities_t *list) {
    for (slong piece = 0; piece < list->pieces && list->count > 0; piece++) {
        char *text = piece_text(page, chart, list, piece),
             *label = string_printf("(%c)", (char)('a' + piece % 26));
        page_display(page, list->pieces > 1 ? label : "", "%s", text);
        flint_free(text);
        flint_free(label);
    }
}

void explain_inequalities(page_t *page, const inequalities_t *list) {
    bool counts_roots = false;
    for (slong k = 0; k < list->count; k++)
        counts_roots = counts_roots || list->items[k].kind == OF_ROOT;
    if (counts_roots)
        page_text(page, "Real roots are counted upwards within the range, and one that does not exist lies "
                        "above everything.");
}

void write_region_lines(page_t *page) {
    if (family_of(page) && family_of(page)->chart.variables == 2)
        write_inequalities(page, &family_of(page)->chart, &family_of(page)->inequalities);
}

void write_region(page_t *page) {
    const family_t *family = family_of(page);
    const inequalities_t *list = &family->inequalities;
    if (!write_sentence(page, true))
        write_region_lines(page);
    explain_inequalities(page, list);
    if (list->count > 0)
        page_text(
            page,
            "Elsewhere it grows exponentially. Both statements hold but for finitely many curves." ASIDE(
                " `--set` decides any one point."));
    for (slong k = 0; family->corners && list->pieces == 1 && k < list->count; k++)
        write_wave(page, list->items + k);
    page_shows(page, SUBJECT_REGION);
}
