#include "write/sections/stable_intervals.h"

#include <string.h>

#include "stability/repetition.h"
#include "text/text.h"
#include "write/page/named_polynomials.h"
#include "write/shared/algebraic.h"

/* An end of up to PLAIN_WIDTH characters stands exactly wherever it is named. Any other is rounded there, and
 * has a row in a second table. */
enum { MOST_IN_SENTENCE = 2, PLAIN_WIDTH = 10, LONGEST_ROOTS = 40, SHORT_DIGITS = 6 };

/* Whether end k, rounded to these digits, reads like a neighbour that differs from it. */
static bool reads_like_neighbour(const intervals_t *intervals, slong k, slong digits) {
    const interval_end_t *ends = intervals->ends;
    char *own = algebraic_decimal(ends[k].value, digits);
    bool alike = false;
    for (slong j = FLINT_MAX(k - 1, 0); j <= k + 1 && j < 2 * intervals->count && !alike; j++) {
        if (ends[j].kind == END_INFINITE || qqbar_equal(ends[j].value, ends[k].value))
            continue;
        char *other = algebraic_decimal(ends[j].value, digits);
        alike = strcmp(own, other) == 0;
        flint_free(other);
    }
    flint_free(own);
    return alike;
}

static char *end_decimal(const intervals_t *intervals, slong k, slong digits) {
    while (reads_like_neighbour(intervals, k, digits))
        digits += 1 + digits / 16;
    return algebraic_decimal(intervals->ends[k].value, digits);
}

/* Whether the intervals and their ends leave no value out. */
static bool covers_line(const intervals_t *intervals) {
    const interval_end_t *ends = intervals->ends;
    slong last = 2 * intervals->count - 1;
    bool covers = last > 0 && ends[0].kind == END_INFINITE && ends[last].kind == END_INFINITE;
    for (slong k = 1; k < last && covers; k += 2)
        covers = qqbar_equal(ends[k].value, ends[k + 1].value);
    return covers;
}

static char *end_text(const intervals_t *intervals, slong k, slong digits) {
    if (intervals->ends[k].kind == END_INFINITE)
        return string_printf(k == 0 ? "-∞" : "∞");
    char *roots = algebraic_in_short_roots(intervals->ends[k].value, PLAIN_WIDTH);
    return roots ? roots : end_decimal(intervals, k, digits);
}

static bool is_rounded(const interval_end_t *end) {
    char *roots = algebraic_in_short_roots(end->value, PLAIN_WIDTH);
    bool rounded = !roots && end->kind != END_INFINITE;
    flint_free(roots);
    return rounded;
}

static bool has_rounded_end(const intervals_t *intervals) {
    bool rounded = false;
    for (slong k = 0; k < 2 * intervals->count && !rounded; k++)
        rounded = is_rounded(intervals->ends + k);
    return rounded;
}

/* "1 < m < 9", as markup. */
static char *interval_text(const page_t *page, slong k, slong digits) {
    const intervals_t *intervals = page->result->repetition->intervals;
    char *name = parameter_symbol(page->result->input);
    char *from = end_text(intervals, 2 * k, digits), *to = end_text(intervals, 2 * k + 1, digits), *text;
    bool below = intervals->ends[2 * k].kind != END_INFINITE;
    bool above = intervals->ends[2 * k + 1].kind != END_INFINITE;
    if (below && above)
        text = markup("$%s < %s < %s$", from, name, to);
    else if (below || above)
        text = markup("$%s %s %s$", name, below ? ">" : "<", below ? from : to);
    else
        text = markup("every $%s$", name);
    flint_free(name);
    flint_free(from);
    flint_free(to);
    return text;
}

void summarise_intervals(page_t *page) {
    const intervals_t *intervals = page->result->repetition->intervals;
    slong count = intervals->count;
    char *name = parameter_symbol(page->result->input), *list = NULL;
    for (slong k = 0; k < count && count <= MOST_IN_SENTENCE; k++) {
        char *interval = interval_text(page, k, SHORT_DIGITS);
        markup_append(&list, "%sfor %s", text_separator(k, count), interval);
        flint_free(interval);
    }
    if (list)
        page_text(page, "Repeated for ever, the evolution is stable %s%s.", list,
                  has_rounded_end(intervals) ? ", with the decimals rounded" : "");
    else if (count == 0)
        page_text(page, "Repeated for ever, the evolution is stable on no interval of $%s$.", name);
    else
        page_text(page, "Repeated for ever, the evolution is stable on %ld intervals of $%s$.", count, name);
    flint_free(name);
    flint_free(list);
}

/* "grows linearly", or "" at infinity. */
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
    return page->medium->for_paper ? SHORT_DIGITS : FLINT_MIN(page->medium->digits, page->result->digits);
}

bool intervals_init_table(table_t *table, const page_t *page) {
    const intervals_t *intervals = page->result->repetition->intervals;
    if (!intervals || intervals->count == 0)
        return false;
    char *common = common_behaviour(intervals);
    const table_column_t columns[] = {{"stable from", NULL, FLUSH_LEFT},
                                      {"to", NULL, FLUSH_LEFT},
                                      {common ? NULL : "at the lower end", "", FLUSH_LEFT},
                                      {common ? NULL : "at the upper end", NULL, FLUSH_LEFT}};
    table_init(table, columns, COUNT_OF(columns));
    for (slong first = 0; first < 2 * intervals->count; first += 2)
        for (slong c = 0; c < COUNT_OF(columns); c++) {
            slong k = first + c % 2;
            char *text =
                c < 2 ? end_text(intervals, k, table_digits(page)) : behaviour_text(intervals->ends + k);
            table_add(table, c < 2 ? "$%s$" : "%s", text);
            flint_free(text);
        }
    flint_free(common);
    return true;
}

static void write_exact_ends(page_t *page, const intervals_t *intervals) {
    static const table_column_t columns[] = {{"end", NULL, FLUSH_LEFT}, {"exactly", NULL, FLUSH_LEFT}};
    named_polynomials_t names = {.letter = "g"};
    table_t table;
    table_init(&table, columns, COUNT_OF(columns));
    for (slong k = 0; k < 2 * intervals->count; k++) {
        const interval_end_t *end = intervals->ends + k;
        if (!is_rounded(end) ||
            (k > 0 && end[-1].kind != END_INFINITE && qqbar_equal(end->value, end[-1].value)))
            continue;
        char *decimal = end_decimal(intervals, k, table_digits(page));
        char *roots = algebraic_in_short_roots(end->value, LONGEST_ROOTS);
        char *exact = roots ? roots : polynomial_name(&names, QQBAR_POLY(end->value));
        table_add(&table, "$%s$", decimal);
        table_add(&table, roots ? "$%s$" : "a root of $%s$", exact);
        flint_free(decimal);
        flint_free(exact);
    }
    page_text(page, "The decimals are rounded from these exact values:");
    page_table(page, &table);
    page_named_polynomials(page, &names, "The polynomials are irreducible:");
}

void write_intervals(page_t *page) {
    const intervals_t *intervals = page->result->repetition->intervals;
    char *common = common_behaviour(intervals);
    table_t table;
    summarise_intervals(page);
    if ((intervals->count > MOST_IN_SENTENCE || !common) && intervals_init_table(&table, page))
        page_table(page, &table);
    if (common && *common)
        page_text(page, "At each %send it %s.",
                  intervals->ends[0].kind == END_INFINITE ||
                          intervals->ends[2 * intervals->count - 1].kind == END_INFINITE
                      ? "finite "
                      : "",
                  common);
    if (intervals->always_jordan)
        page_text(page, "The map has a Jordan block at all but finitely many values.");
    if (!covers_line(intervals))
        page_text(page,
                  "%s grows, except perhaps at isolated values." ASIDE(" `--set` decides any one value."),
                  intervals->count > 0 ? "Elsewhere it" : "It");
    if (has_rounded_end(intervals))
        write_exact_ends(page, intervals);
    page_uncertified(page, "the intervals of stability");
    flint_free(common);
}
