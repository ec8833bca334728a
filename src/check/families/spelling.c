/* Polynomials, stencils and the action in the user's names. Nothing here decides anything. */
#include "families.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TERMS = 60, MOST_STENCIL_TERMS = 1000, TERMS_ON_A_LINE = 3 };

const char *parameter_name(const theory_t *theory, long k) {
    return json_string_value(item(field(theory->root, "parameters"), k));
}

const char *within_range(const theory_t *theory) {
    return has(theory->root, "range") ? " within the range" : "";
}

const char *own_name(const theory_t *theory, const char *name) {
    bool is_taken = has_name(theory->root, "parameters", name) || has_name(theory->root, "variables", name);
    return is_taken ? own_name(theory, text_of("%s_", name)) : name;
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
    const char *text =
        sign < 0 || power[BASIS] == 0 ? ""
        : theory->K->algebraic
            ? text_of("b(%d)", power[BASIS])
            : text_of("sqrt(%s)",
                      mpz_get_str(allocate((long)mpz_sizeinbase(theory->K->square[power[BASIS]], 10) + 2, 1),
                                  10, theory->K->square[power[BASIS]]));
    for (int s = 0; s < end; s++)
        if (power[s] * sign > 0)
            text = product_text(
                text, powered(s == SYMBOL_Z ? own_name(theory, "z")
                              : s < SHIFT   ? parameter_name(theory, s - PARAMETER)
                                            : own_name(theory, text_of("w_%s", axis_name(theory, s - SHIFT))),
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
        note_piece(theory, k == 0, whole(e->value), e->at.power, BASIS, "");
    }
    note(f->count > MOST_TERMS ? " + ... as given" : f->count == 0 ? "0" : "");
    release(start, NULL);
}

void note_ratio(const theory_t *theory, ratio_t x) {
    bool is_whole = minus(x.below, diagonal_of(1, 1))->count == 0;
    bool is_bare = x.below->count == 1 && memcmp(&x.below->terms->at, &(spot_t){0}, sizeof(spot_t)) == 0;
    note(is_whole || x.above->count <= 1 ? "" : "(");
    note_laurent(theory, x.above);
    note(is_whole || x.above->count <= 1 ? "" : ")");
    if (is_whole)
        return;
    note(is_bare ? "/" : "/(");
    note_laurent(theory, x.below);
    note(is_bare ? "" : ")");
}

void note_end(const theory_t *theory, place_t x) {
    if (x.f && x.f->count > 3 && degree_in(x.f, PARAMETER) > 1)
        note("%s", text_between(x.low, x.high));
    else
        note_place(theory, x);
}

void note_place(const theory_t *theory, place_t x) {
    Laurent lead = x.f && degree_in(x.f, PARAMETER) == 1 ? part_of(x.f, PARAMETER, 1) : NULL;
    if (x.infinite) {
        note(x.infinite < 0 ? "-inf" : "inf");
    } else if (!x.f) {
        note_number(rationals(), x.low);
    } else if (lead && degree_in(x.f, BASIS) == 0) {
        Number a = whole(lead->terms->value), b = x.f->count > 1 ? whole(x.f->terms->value) : zeros(1, 1);
        note_number(rationals(), neg(mul(mul(a, b), reciprocal(square(a)))));
    } else {
        note("%s (a root of ", text_between(x.low, x.high));
        if (theory->parameters)
            note_laurent(theory, x.f);
        note(theory->parameters ? ")" : "the given polynomial)");
    }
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
    for (const term_t *e = row->terms; e < row->terms + least(row->count, MOST_TERMS); e++) {
        const char *name = variable(theory, e->at.col % theory->q, e->at.power, 0);
        note_piece(theory, e == row->terms, whole(e->value), e->at.power, SHIFT,
                   e->at.col < theory->q ? name : momentum_of(theory->root, name));
    }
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
                   at_site(theory, own_name(theory, "xi"), e->at.power, 0));
    }
    note(column->count > MOST_TERMS ? " ... as given" : "");
}

/* The terms of (x'^T Rbar x' - x^T L x)/2 - x^T R x' from one entry. Of two that are adjoints it takes one.
 */
static void note_entry(const theory_t *theory, const given_t *entry, long *count) {
    Laurent below = entry->denominator;
    bool is_short = below->count == 1 && degree_in(below, BASIS) == 0;
    EACH_TERM(e, entry->numerator) {
        short power[SYMBOLS];
        long order = entry->col - entry->row;
        for (int s = 0; s < SYMBOLS; s++) {
            power[s] = (short)(e->at.power[s] -
                               (s < BASIS && (is_short || s >= SHIFT) ? below->terms->at.power[s] : 0));
            order = order == 0 && s >= SHIFT && s < BASIS ? power[s] : order;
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
        for (int s = SHIFT; s < BASIS; s++)
            unshifted = part_of(unshifted, s, below->terms->at.power[s]);
        note("/(");
        note_laurent(theory, unshifted);
        note(")");
    }
}

/* Variable 2i is x_i, 2i + 1 is x_i', and 2q stands for the constant. */
static void note_sources(const theory_t *theory, Node runs) {
    for (long k = 0, n = 0; k < length(runs) && length(runs) <= MOST_TERMS; k++) {
        Node terms = field(item(runs, k), "terms");
        long last = n + (long)json_integer_value(field(item(runs, k), "repeat")) - 1;
        note(n < last ? "The action of steps %ld to %ld has the sources"
                      : "The action of step %ld has the sources",
             n, last);
        for (long j = 0; j < least(length(terms), MOST_TERMS); j++) {
            long i = (long)json_integer_value(item(item(terms, j), 0));
            note(j == 0 ? " (" : " + (");
            if (length(item(terms, j)) == 2)
                note("as given");
            else
                note_ratio(theory, read_ratio(item(terms, j), 1, theory->symbols));
            note(")%s", i == 2 * theory->q
                            ? ""
                            : text_of("*%s", variable(theory, i / 2, (short[SYMBOLS]){0}, i % 2)));
        }
        note(length(terms) > MOST_TERMS ? " + ... as given\n" : length(terms) == 0 ? " 0\n" : "\n");
        n = last + 1;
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
    if (has(theory->root, "range")) {
        note("Its parameter has the range ");
        note_place(theory, theory->range[0]);
        note(" < %s < ", parameter_name(theory, 0));
        note_place(theory, theory->range[1]);
        note(".\n");
    }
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
    if (has(theory->root, "sources"))
        note_sources(theory, field(theory->root, "sources"));
}
