/* Polynomials, stencils and the action in the user's names. Nothing here decides anything. */
#include "families.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TERMS = 60, MOST_STENCIL_TERMS = 1000, TERMS_ON_A_LINE = 3 };

const char *parameter_name(const theory_t *theory, long k) {
    return json_string_value(item(field(theory->root, "parameters"), k));
}

static const char *axis_name(const theory_t *theory, long axis) {
    return json_string_value(item(field(field(theory->root, "sites"), "axes"), axis));
}

static const char *powered(const char *name, int power) {
    return power == 1 ? name : text_of("%s^%d", name, power);
}

static const char *product_text(const char *a, const char *b) {
    return text_of("%s%s%s", a, *a && *b ? "*" : "", b);
}

/* Of the symbols before `end` whose power has this sign. */
static const char *monomial_text(const theory_t *theory, const short *power, int end, int sign) {
    const char *text = "";
    for (int s = 0; s < end; s++)
        if (power[s] * sign > 0)
            text = product_text(text, powered(s == SYMBOL_Z ? "z"
                                              : s < SHIFT   ? parameter_name(theory, s - PARAMETER)
                                                            : text_of("w_%s", axis_name(theory, s - SHIFT)),
                                              abs(power[s])));
    return text;
}

/* One term of a sum: value / divisor, times the powers of the symbols before `end`, times `rest`. */
static void note_piece(const theory_t *theory, bool is_first, Number value, const short *power, int end,
                       const char *rest) {
    value = in_lowest_terms(value);
    bool is_negative = less(value, zeros(1, 1));
    mpz_srcptr size = absolute(value)->entries->value;
    const char *above = product_text(monomial_text(theory, power, end, 1), rest),
               *below = monomial_text(theory, power, end, -1);
    note("%s", is_first ? (is_negative ? "-" : "") : (is_negative ? " - " : " + "));
    if (mpz_cmp_ui(size, 1) != 0 || !*above)
        note("%Zd%s", size, *above ? "*" : "");
    note("%s", above);
    bool has_two = strchr(below, '*') || (*below && !is_integral(value));
    if (*below || !is_integral(value))
        note(has_two ? "/(" : "/");
    if (!is_integral(value))
        note("%Zd%s", value->denominator, *below ? "*" : "");
    note("%s%s", below, has_two ? ")" : "");
}

void note_laurent(const theory_t *theory, Laurent f) {
    Mark start = mark();
    for (long k = 0; k < least(f->count, MOST_TERMS); k++) {
        const term_t *e = f->terms + f->count - 1 - k;
        note_piece(theory, k == 0, whole(e->value), e->at.power, SYMBOLS, "");
    }
    note(f->count > MOST_TERMS ? " + ... as given" : "");
    release(start, NULL);
}

/* The indices of the sites follow its own. */
static const char *at_site(const theory_t *theory, const char *name, const short *power, long primes) {
    const char *text = name;
    for (long axis = 0; axis < theory->axes; axis++) {
        bool reopens = axis > 0 || strchr(name, '[');
        int shift = power[SHIFT + axis];
        text = text_of("%.*s%c%s%s]", (int)strlen(text) - reopens, text, reopens ? ',' : '[',
                       axis_name(theory, axis), shift ? text_of("%+d", shift) : "");
    }
    return primes > 3 ? text_of("%s, %ld slices on", text, primes)
                      : text_of("%s%.*s", text, (int)primes, "'''");
}

static const char *variable(const theory_t *theory, long i, const short *power, long primes) {
    return at_site(theory,
                   has(theory->root, "variables")
                       ? json_string_value(item(field(theory->root, "variables"), i))
                       : text_of("x[%ld]", i),
                   power, primes);
}

void note_form(const theory_t *theory, Laurent row) {
    for (const term_t *e = row->terms; e < row->terms + least(row->count, MOST_TERMS); e++)
        note_piece(theory, e == row->terms, whole(e->value), e->at.power, SHIFT,
                   text_of("%s%s", e->at.col < theory->q ? "" : "p_",
                           variable(theory, e->at.col % theory->q, e->at.power, 0)));
    note(row->count > MOST_TERMS ? " + ... as given" : "");
}

/* Row n q + i is variable i, n slices on. */
void note_transformation(const theory_t *theory, Laurent column) {
    for (const term_t *e = column->terms; e < column->terms + least(column->count, MOST_TERMS); e++) {
        bool starts = e == column->terms || e[-1].at.row != e->at.row;
        if (starts)
            note("\n      %s changes by ",
                 variable(theory, e->at.row % theory->q, (short[SYMBOLS]){0}, e->at.row / theory->q));
        note_piece(theory, starts, whole(e->value), e->at.power, SHIFT,
                   at_site(theory, "xi", e->at.power, 0));
    }
    note(column->count > MOST_TERMS ? " ... as given" : "");
}

/* The terms of (x'^T Rbar x' - x^T L x)/2 - x^T R x' from one entry. Of two that are adjoints it takes one.
 */
static void note_entry(const theory_t *theory, const given_t *entry, long *count) {
    Laurent below = entry->denominator;
    bool is_short = below->count == 1;
    EACH_TERM(e, entry->numerator) {
        short power[SYMBOLS];
        long order = entry->col - entry->row;
        for (int s = 0; s < SYMBOLS; s++) {
            power[s] = (short)(e->at.power[s] - (is_short || s >= SHIFT ? below->terms->at.power[s] : 0));
            order = order == 0 && s >= SHIFT ? power[s] : order;
        }
        if (entry->which != 1 && order < 0)
            continue;
        bool is_square = entry->which != 1 && order == 0;
        Number value = mul(whole(e->value), fraction(entry->which == 2 ? 1 : -1, is_square ? 2 : 1));
        if (is_short)
            value =
                mul(value, mul(whole(below->terms->value), reciprocal(square(whole(below->terms->value)))));
        const char *first = variable(theory, entry->row, (short[SYMBOLS]){0}, entry->which == 2);
        if (*count % (theory->axes > 0 ? TERMS_ON_A_LINE : 2 * TERMS_ON_A_LINE) == 0)
            note(*count == 0 ? "\n    " : "\n   ");
        note_piece(theory, (*count)++ == 0, value, power, SHIFT,
                   is_square ? powered(first, 2)
                             : product_text(first, variable(theory, entry->col, power, entry->which > 0)));
        if (is_short)
            continue;
        Laurent unshifted = below;
        for (int s = SHIFT; s < SYMBOLS; s++)
            unshifted = part_of(unshifted, s, below->terms->at.power[s]);
        note("/(");
        note_laurent(theory, unshifted);
        note(")");
    }
}

void note_theory(const theory_t *theory) {
    long terms = 0, t = theory->run.t;
    note("It has %ld step%s and q = %ld", t, t == 1 ? "" : "s", theory->q);
    if (theory->axes > 0)
        note(" on each site of %s", theory->sides[0] > 0 ? "a torus with the sides" : "the endless lattice");
    for (long axis = 0; axis < theory->axes && theory->sides[0] > 0; axis++)
        note("%s %ld", axis > 0 ? "," : "", theory->sides[axis]);
    note(".\n");
    for (long k = 0; k < theory->given_count; k++)
        terms += theory->given[k].numerator->count * theory->given[k].denominator->count;
    if (terms > (theory->axes > 0 ? MOST_STENCIL_TERMS : 2 * MOST_TERMS))
        return;
    for (long n = 0, kind = 0; n < t; n++) {
        if (theory->run.kind[n] != kind)
            continue;
        long count = 0;
        Mark start = mark();
        note("The action of step %ld%s is%s", n, theory->kinds < t ? ", and of any equal step," : "",
             theory->axes > 0 ? " the sum over the sites of" : "");
        for (long k = 0; k < theory->given_count; k++)
            if (theory->given[k].kind == kind)
                note_entry(theory, theory->given + k, &count);
        note(count == 0 ? " 0\n" : "\n");
        release(start, NULL);
        kind++;
    }
}
