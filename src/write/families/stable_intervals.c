#include "write/families/stable_intervals.h"

#include <math.h>
#include <string.h>

#include "eigen/real_roots.h"
#include "families/repetition.h"
#include "text/notation.h"
#include "text/text.h"
#include "write/families/wave_text.h"
#include "write/page/named_polynomials.h"

/* An end of up to PLAIN_WIDTH characters stands exactly wherever it is named. Any other is rounded there, and
 * has a row in a second table. */
enum { MOST_IN_SENTENCE = 2, PLAIN_WIDTH = 10, LONGEST_RADICALS = 40, SHORT_DIGITS = 6 };

/* End j if it is finite and another number than end k; else NULL. */
static qqbar_srcptr other_end(const intervals_t *intervals, slong k, slong j) {
    const interval_end_t *ends = intervals->ends;
    if (j < 0 || j == 2 * intervals->count || ends[j].kind == END_INFINITE)
        return NULL;
    return ends[j].cut == ends[k].cut && ends[k].cut >= 0 ? NULL : ends[j].value;
}

static char *end_decimal(const intervals_t *intervals, slong k, slong digits) {
    return notation_decimal_apart(intervals->ends[k].value, other_end(intervals, k, k - 1),
                                  other_end(intervals, k, k + 1), digits);
}

/* Whether the intervals and their ends leave no value out. */
static bool covers_line(const intervals_t *intervals) {
    const interval_end_t *ends = intervals->ends;
    slong last = 2 * intervals->count - 1;
    bool covers = last > 0 && ends[0].cut < 0 && ends[last].cut < 0;
    for (slong k = 1; k < last && covers; k += 2)
        covers = ends[k].cut == ends[k + 1].cut;
    return covers;
}

static char *end_text(const intervals_t *intervals, slong k, slong digits) {
    if (intervals->ends[k].kind == END_INFINITE)
        return string_printf(k == 0 ? "-∞" : "∞");
    char *radicals = notation_in_short_radicals(intervals->ends[k].value, PLAIN_WIDTH);
    return radicals ? radicals : end_decimal(intervals, k, digits);
}

static bool is_rounded(const interval_end_t *end) {
    char *radicals = notation_in_short_radicals(end->value, PLAIN_WIDTH);
    bool rounded = !radicals && end->kind != END_INFINITE;
    flint_free(radicals);
    return rounded;
}

static bool has_rounded_end(const intervals_t *intervals) {
    bool rounded = false;
    for (slong k = 0; k < 2 * intervals->count && !rounded; k++)
        rounded = is_rounded(intervals->ends + k);
    return rounded;
}

/* "1 < m < 9", as markup. */
static char *interval_text(const page_t *page, const intervals_t *intervals, slong k, slong digits) {
    const char *name = page->parameters;
    char *from = end_text(intervals, 2 * k, digits), *to = end_text(intervals, 2 * k + 1, digits), *text;
    bool below = intervals->ends[2 * k].kind != END_INFINITE;
    bool above = intervals->ends[2 * k + 1].kind != END_INFINITE;
    if (below && above)
        text = markup("$%s < %s < %s$", from, name, to);
    else if (below || above)
        text = markup("$%s %s %s$", name, below ? ">" : "<", below ? from : to);
    else
        text = markup("every $%s$", name);
    flint_free(from);
    flint_free(to);
    return text;
}

static const family_t *family_of(const page_t *page) {
    return page->result->repetition->family;
}

void write_intervals_sentence(page_t *page, const char *statement, const intervals_t *intervals) {
    slong count = intervals->count;
    char *list = NULL;
    for (slong k = 0; k < count && count <= MOST_IN_SENTENCE; k++) {
        char *interval = interval_text(page, intervals, k, SHORT_DIGITS);
        markup_append(&list, "%sfor %s", text_separator(k, count), interval);
        flint_free(interval);
    }
    if (list)
        page_text(page, "%s %s%s.", statement, list,
                  has_rounded_end(intervals) ? ", with the decimals rounded" : "");
    else if (count == 0)
        page_text(page, "%s on no interval of $%s$.", statement, page->parameters);
    else
        page_text(page, "%s on %ld interval%s of $%s$.", statement, count, text_plural(count),
                  page->parameters);
    flint_free(list);
}

/* "Elsewhere it grows exponentially" goes on with the values at which it may not. */
static void write_exceptions(page_t *page, const char *statement) {
    const family_t *family = family_of(page);
    char *list = NULL;
    for (slong k = 0; k < family->isolated_count; k++) {
        char *radicals = notation_in_short_radicals(family->isolated + k, LONGEST_RADICALS);
        char *value = radicals ? radicals : notation_decimal(family->isolated + k, SHORT_DIGITS);
        markup_append(&list, "%s%s$%s$",
                      k                                      ? text_separator(k, family->isolated_count)
                      : family->spectral_intervals.count > 0 ? " except at "
                                                             : " but ",
                      radicals ? "" : "about ", value);
        flint_free(value);
    }
    if (family->isolated_complete && family->spectral_intervals.count > 0)
        page_text(page, "%s%s.", statement, list ? list : "");
    else if (family->isolated_complete)
        page_text(page, "%s for every $%s$%s.", statement, page->parameters, list ? list : "");
    else
        page_text(page, "%s, except perhaps at isolated values." ASIDE(" `--set` decides any one value."),
                  statement);
    flint_free(list);
}

static void write_spectral(page_t *page) {
    const family_t *family = family_of(page);
    bool follows = family_knows_stable(family);
    /* The stable intervals are the same cells, and are only cut more often. */
    if (follows && family->stable_intervals.count == family->spectral_intervals.count)
        return;
    char *statement = markup("%s grows exponentially%s", follows ? "Nothing" : "Repeated for ever, nothing",
                             every_wave_text(family));
    if (family->spectral_intervals.count > 0)
        write_intervals_sentence(page, statement, &family->spectral_intervals);
    else
        write_exceptions(page, "Repeated for ever, the evolution grows exponentially");
    flint_free(statement);
}

/* The wave vector that fails first, past each end. */
static void write_waves(page_t *page, slong most) {
    const family_t *family = family_of(page);
    const intervals_t *intervals = &family->spectral_intervals;
    for (slong k = 0; family->waves && intervals->count <= most && k < 2 * intervals->count; k++) {
        if (!family_grows_past(family, k))
            continue;
        char *end = end_text(intervals, k, SHORT_DIGITS), *wave = wave_text(family, family->waves + k);
        page_text(page, "Just %s $%s %s %s$, the wave vector %s is among the first to grow.",
                  k % 2 ? "above" : "below", page->parameters, is_rounded(intervals->ends + k) ? "≈" : "=",
                  end, wave);
        flint_free(end);
        flint_free(wave);
    }
}

static void write_stable(page_t *page) {
    if (family_knows_stable(family_of(page)))
        write_intervals_sentence(page, "Repeated for ever, the evolution is stable",
                                 &family_of(page)->stable_intervals);
}

void summarise_intervals(page_t *page) {
    write_stable(page);
    write_spectral(page);
    write_waves(page, MOST_IN_SENTENCE);
}

/* "grows linearly", or "" at an end of the range. */
static char *behaviour_text(const interval_end_t *end) {
    if (end->kind == END_DECIDED)
        return verdict_text(end->verdict, end->growth_degree);
    return string_printf("%s", end->kind == END_POLE        ? "has a pole"
                               : end->kind == END_UNDECIDED ? "is undecided"
                                                            : "");
}

/* What it does at all finite ends; NULL if they differ, and "" if there is none. */
static char *common_behaviour(const intervals_t *intervals) {
    char *common = string_printf("%s", "");
    for (slong k = 0; k < 2 * intervals->count && common; k++) {
        char *own = behaviour_text(intervals->ends + k);
        if (!*common) {
            string_append(&common, "%s", own);
        } else if (*own && strcmp(own, common) != 0) {
            flint_free(common);
            common = NULL;
        }
        flint_free(own);
    }
    return common;
}

static slong table_digits(const page_t *page) {
    return page->medium->for_paper ? SHORT_DIGITS : page->digits;
}

/* In a paper the ends of moderate size have the same number of places, so that they line up. */
static slong digits_of_end(const page_t *page, const interval_end_t *end) {
    arb_t size;
    arb_init(size);
    real_root_enclose(size, end->value, FLINT_BITS);
    double scale = floor(log10(fabs(arf_get_d(arb_midref(size), ARF_RND_NEAR))));
    arb_clear(size);
    return table_digits(page) + (page->medium->for_paper && fabs(scale) <= 2 ? (slong)scale : 0);
}

static char *table_decimal(const page_t *page, const intervals_t *intervals, slong k) {
    return end_decimal(intervals, k, digits_of_end(page, intervals->ends + k));
}

/* The ends of spectral intervals have no verdicts. */
static void init_table(table_t *table, const page_t *page, const intervals_t *intervals) {
    bool is_spectral = intervals == &family_of(page)->spectral_intervals;
    char *common = is_spectral ? string_printf("%s", "") : common_behaviour(intervals);
    const table_column_t columns[] = {{is_spectral ? "spectrally stable from" : "stable from", NULL,
                                       page->medium->for_paper ? FLUSH_RIGHT : FLUSH_LEFT},
                                      {"to", NULL, page->medium->for_paper ? FLUSH_RIGHT : FLUSH_LEFT},
                                      {common ? NULL : "at the lower end", "", FLUSH_LEFT},
                                      {common ? NULL : "at the upper end", NULL, FLUSH_LEFT}};
    table_init(table, columns, COUNT_OF(columns));
    for (slong first = 0; first < 2 * intervals->count; first += 2)
        for (slong c = 0; c < COUNT_OF(columns); c++) {
            slong k = first + c % 2;
            char *text = c < 2 ? end_text(intervals, k, digits_of_end(page, intervals->ends + k))
                               : behaviour_text(intervals->ends + k);
            table_add(table, c < 2 ? "$%s$" : "%s", text);
            flint_free(text);
        }
    flint_free(common);
}

bool intervals_init_table(table_t *table, const page_t *page) {
    if (!family_of(page) || family_main_intervals(family_of(page))->count == 0)
        return false;
    init_table(table, page, family_main_intervals(family_of(page)));
    return true;
}

static bool is_listed(const intervals_t *intervals, slong k) {
    const interval_end_t *end = intervals->ends + k;
    return is_rounded(end) && !(k > 0 && end->cut >= 0 && end->cut == end[-1].cut);
}

/* The polynomial of end k, with the ends that are its roots. */
static void write_polynomial_ends(page_t *page, const intervals_t *intervals, bool *told, slong k) {
    const fmpz_poly_struct *f = QQBAR_POLY(intervals->ends[k].value);
    char *polynomial = notation_polynomial(f, page->parameters), *list = NULL;
    for (slong j = k; j < 2 * intervals->count; j++)
        if (is_listed(intervals, j) && fmpz_poly_equal(f, QQBAR_POLY(intervals->ends[j].value))) {
            char *decimal = table_decimal(page, intervals, j);
            string_append(&list, "%s%s", list ? ", " : "", decimal);
            flint_free(decimal);
            told[j] = true;
        }
    if (polynomial_is_shown(page, polynomial))
        page_display(page, "", "$%s = 0$ at $%s ≈ %s$", polynomial, page->parameters, list);
    else
        page_display(page, "",
                     "a polynomial of degree %ld" ASIDE(
                         ", which `--minimal-polynomials` writes out,") " is zero at $%s ≈ %s$",
                     fmpz_poly_degree(f), page->parameters, list);
    flint_free(polynomial);
    flint_free(list);
}

static void write_ends(page_t *page, const intervals_t *intervals) {
    bool *told = allocate(2 * intervals->count, sizeof(bool));
    for (slong k = 0; k < 2 * intervals->count; k++) {
        if (told[k] || !is_listed(intervals, k))
            continue;
        char *radicals = notation_in_short_radicals(intervals->ends[k].value, LONGEST_RADICALS);
        char *decimal = table_decimal(page, intervals, k);
        if (radicals)
            page_display(page, "", "$%s = %s ≈ %s$", page->parameters, radicals, decimal);
        else
            write_polynomial_ends(page, intervals, told, k);
        flint_free(radicals);
        flint_free(decimal);
    }
    flint_free(told);
}

void write_main_ends(page_t *page) {
    if (family_of(page))
        write_ends(page, family_main_intervals(family_of(page)));
}

static void write_exact_ends(page_t *page, const intervals_t *intervals) {
    page_text(page,
              "Each decimal is rounded from an exact value, given in roots or by its minimal polynomial:");
    write_ends(page, intervals);
}

static void write_table(page_t *page, const intervals_t *intervals) {
    table_t table;
    init_table(&table, page, intervals);
    page_table(page, &table);
}

void list_intervals(page_t *page, const intervals_t *intervals) {
    for (slong k = 0; k < intervals->count && intervals->count > MOST_IN_SENTENCE; k++) {
        char *interval = interval_text(page, intervals, k, table_digits(page));
        page_display(page, "", "%s", interval);
        flint_free(interval);
    }
    if (has_rounded_end(intervals))
        write_exact_ends(page, intervals);
}

/* The only end that is not one of the parameter's range; else -1. */
static slong lone_end(const intervals_t *intervals) {
    bool is_lone = intervals->count == 1 && (intervals->ends[0].cut < 0) != (intervals->ends[1].cut < 0);
    return is_lone ? intervals->ends[0].cut < 0 : -1;
}

static void write_behaviour(page_t *page, const intervals_t *intervals, const char *behaviour) {
    slong k = lone_end(intervals);
    if (k >= 0)
        page_text(page, "At the %s end it %s.", k ? "upper" : "lower", behaviour);
    else
        page_text(page, "At each end%s it %s.",
                  system_has_range(&page->result->input->system) ? " within the range" : "", behaviour);
}

void write_intervals(page_t *page) {
    const family_t *family = family_of(page);
    const intervals_t *shown = family_main_intervals(family), *spectral = &family->spectral_intervals;
    write_stable(page);
    if (shown != spectral) {
        char *common = common_behaviour(shown);
        if (shown->count > MOST_IN_SENTENCE || !common)
            write_table(page, shown);
        if (common && *common)
            write_behaviour(page, shown, common);
        flint_free(common);
    }
    if (family->always_jordan)
        page_text(page, "The map has a Jordan block at all but finitely many values.");
    write_spectral(page);
    if (spectral->count > MOST_IN_SENTENCE && (shown == spectral || shown->count != spectral->count))
        write_table(page, spectral);
    if (!covers_line(spectral) && (spectral->count > 0 || family_knows_stable(family)))
        write_exceptions(page, spectral->count == 0 ? "It grows exponentially"
                               : lone_end(spectral) >= 0
                                   ? "Past that end the evolution grows exponentially"
                                   : "Beyond the ends the evolution grows exponentially");
    write_waves(page, WORD_MAX);
    if (has_rounded_end(shown))
        write_exact_ends(page, shown);
    page_shows(page, SUBJECT_INTERVALS);
    page_shows(page, SUBJECT_SINGLE_VALUES);
}
