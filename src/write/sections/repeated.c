#include "write/sections/repeated.h"

#include "stability/repetition.h"
#include "text/text.h"
#include "write/shared/algebraic.h"
#include "write/shared/notation.h"

#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_POLYNOMIAL = 200,
    LONGEST_ROOTS = 50,
    MOST_FREQUENCIES = 12,
    MOST_IN_SUMMARY = 4,
    SHORT_DIGITS = 6
};

static slong shown_digits(const page_t *page) {
    return FLINT_MIN(page->medium->digits, page->result->digits);
}

/* NULL where a decimal reads better. */
static char *short_roots(const qqbar_t x) {
    char *text = algebraic_in_roots(x);
    if (!text || text_width(text) <= LONGEST_ROOTS)
        return text;
    flint_free(text);
    return NULL;
}

/* "step" or "3 steps" */
static char *steps_text(slong count) {
    return count == 1 ? string_printf("step") : string_printf("%ld steps", count);
}

/* "2", "3 + 2√2 ≈ 5.83" or "5.83". A growth close to 1 gets the digits that show the difference. */
static char *growth_text(const stability_t *stability, slong digits) {
    qqbar_t exact;
    arb_t excess;
    qqbar_init(exact);
    arb_init(excess);
    char *roots = stability_exact_growth(exact, stability) ? short_roots(exact) : NULL, *text = roots;
    if (!roots || !qqbar_is_rational(exact)) {
        arb_sub_ui(excess, stability->growth, 1, stability->precision);
        bool close = arf_cmpabs_2exp_si(arb_midref(excess), -10) < 0;
        char *decimal = text_ball(close ? excess : stability->growth, digits);
        text =
            string_printf("%s%s%s%s", roots ? roots : "", roots ? " ≈ " : "", close ? "1 + " : "", decimal);
        flint_free(decimal);
        flint_free(roots);
    }
    qqbar_clear(exact);
    arb_clear(excess);
    return text;
}

/* Takes the coefficients, which are formulas or NULL for zero, from the highest down. */
static char *polynomial_text(char **coefficients, slong degree) {
    char *text = NULL;
    for (slong k = degree; k >= 0; k--) {
        char *power = k > 1 ? text_raised("z", k) : string_printf("%s", k ? "z" : "");
        if (coefficients[degree - k])
            notation_append_term(&text, coefficients[degree - k], power);
        flint_free(power);
    }
    flint_free((void *)coefficients);
    return text;
}

static char *monic_text(const fmpz_poly_t f) {
    char **coefficients = (char **)allocate(f->length, sizeof(char *));
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong k = 0; k < f->length; k++) {
        fmpq_set_fmpz_frac(coefficient, fmpz_poly_lead(f) - k, fmpz_poly_lead(f));
        coefficients[k] = fmpq_is_zero(coefficient) ? NULL : notation_number(coefficient);
    }
    fmpq_clear(coefficient);
    return polynomial_text(coefficients, fmpz_poly_degree(f));
}

static void append_power(char **product, const char *base, slong exponent) {
    char *power = exponent > 1 ? text_raised(base, exponent) : string_printf("%s", base);
    string_append(product, "%s", power);
    flint_free(power);
}

/* The short factors are written out, and the others get names. */
static void write_factors(page_t *page, const fmpz_poly_factor_t factors) {
    char *product = NULL, *degrees = NULL;
    slong written = 0;
    for (; written < factors->num; written++) {
        const fmpz_poly_struct *f = factors->p + written;
        if (f->length * FLINT_ABS(fmpz_poly_max_bits(f)) > 2 * LONGEST_POLYNOMIAL)
            break;
        char *sum = monic_text(f);
        char *factor = string_printf(factors->num == 1 && factors->exp[0] == 1 ? "%s" : "(%s)", sum);
        bool fits = (product ? text_width(product) : 0) + text_width(factor) <= LONGEST_POLYNOMIAL;
        if (fits)
            append_power(&product, factor, factors->exp[written]);
        flint_free(sum);
        flint_free(factor);
        if (!fits)
            break;
    }
    slong named = factors->num - written;
    for (slong k = 0; k < named; k++) {
        char *name = text_subscripted(product ? " f" : "f", k + 1);
        append_power(&product, name, factors->exp[written + k]);
        string_append(&degrees, "%s%ld", text_separator(k, named),
                      fmpz_poly_degree(factors->p + written + k));
        flint_free(name);
    }
    page_display(page, "", "$χ(z) = %s$", product);
    for (slong k = 0; k < named && page->options.all_values; k++) {
        char *name = text_subscripted("f", k + 1), *sum = monic_text(factors->p + written + k);
        page_display(page, "", "$%s = %s$", name, sum);
        flint_free(name);
        flint_free(sum);
    }
    if (named > 0 && !page->options.all_values)
        page_text(page, "The named factor%s irreducible, of degree%s %s. `--all-values` writes %s out.",
                  named == 1 ? " is" : "s are", text_plural(named), degrees, named == 1 ? "it" : "them");
    flint_free(product);
    flint_free(degrees);
}

/* With square roots in the case. A coefficient that has no short form in roots is rounded. */
static void write_real_polynomial(page_t *page, const stability_t *stability) {
    slong degree = stability->dimension;
    qqbar_ptr exact = _qqbar_vec_init(degree + 1);
    char **coefficients = (char **)allocate(degree + 1, sizeof(char *));
    bool rounded = false;
    stability_polynomial(exact, stability);
    for (slong k = 0; k <= degree; k++) {
        char *roots = qqbar_is_zero(exact + k) ? NULL : short_roots(exact + k);
        if (roots)
            coefficients[k] = string_printf(strchr(roots, ' ') && *roots != '(' ? "(%s)" : "%s", roots);
        else if (!qqbar_is_zero(exact + k))
            coefficients[k] = algebraic_decimal(exact + k, shown_digits(page));
        rounded = rounded || (coefficients[k] && !roots);
        flint_free(roots);
    }
    char *sum = polynomial_text(coefficients, degree);
    page_display(page, "", "$χ(z) %s %s$", rounded ? "≈" : "=", sum);
    flint_free(sum);
    _qqbar_vec_clear(exact, degree + 1);
}

static void write_polynomial(page_t *page, const stability_t *stability) {
    char *steps = steps_text(page->result->input->system.t);
    if (!stability_has_polynomial(stability)) {
        page_text(page, "The polynomial of the %s is past the limit on its length.", steps);
    } else {
        page_text(page, "On it the %s act%s by a symplectic map, with the characteristic polynomial", steps,
                  page->result->input->system.t == 1 ? "s" : "");
        if (stability->embedding)
            write_real_polynomial(page, stability);
        else
            write_factors(page, stability_factors(stability));
    }
    flint_free(steps);
}

typedef struct {
    arb_t angle;
    const root_t *root;
} frequency_t;

static int by_angle(const void *a, const void *b) {
    return arf_cmp(arb_midref(((const frequency_t *)a)->angle), arb_midref(((const frequency_t *)b)->angle));
}

/* "2π/3" for a root of unity: with order n, the angle is the only multiple of 2π/n in its ball. Else NULL. */
static char *exact_angle(const frequency_t *frequency, const stability_t *stability) {
    ulong order = fmpz_poly_is_cyclotomic(stability->cyclic.minimal->p + frequency->root->factor);
    arb_t turns;
    fmpq_t multiple;
    arb_init(turns);
    fmpq_init(multiple);
    arb_const_pi(turns, stability->precision);
    arb_div(turns, frequency->angle, turns, stability->precision);
    arb_mul_ui(turns, turns, order, stability->precision);
    char *text = NULL;
    if (order > 1 && arb_get_unique_fmpz(fmpq_numref(multiple), turns)) {
        fmpq_div_fmpz(multiple, multiple, &(fmpz){(slong)order});
        notation_append_term(&text, notation_number(multiple), "π");
    }
    arb_clear(turns);
    fmpq_clear(multiple);
    return text;
}

static void add_frequency(table_t *table, const frequency_t *frequency, const stability_t *stability,
                          slong digits) {
    char *exact = exact_angle(frequency, stability), *decimal = text_ball(frequency->angle, digits);
    table_add(table, "$%s%s%s$", exact ? exact : "", exact ? " ≈ " : "", decimal);
    table_add(table, "%ld", frequency->root->multiplicity / (acb_is_real(frequency->root->value) ? 2 : 1));
    table_add(table, "%ld", frequency->root->block);
    flint_free(exact);
    flint_free(decimal);
}

/* One for each pair of conjugate roots on the circle. */
static void write_frequencies(page_t *page, const stability_t *stability) {
    const roots_t *roots = &stability->roots;
    frequency_t *all = allocate(roots->count, sizeof *all);
    slong count = 0;
    bool jordan = false;
    for (const root_t *root = roots->items; root < roots->items + roots->count; root++)
        if (root->on_circle && !arb_is_negative(acb_imagref(root->value))) {
            all[count].root = root;
            arb_init(all[count].angle);
            acb_arg(all[count++].angle, root->value, stability->precision);
            jordan = jordan || root->block > 1;
        }
    qsort(all, (size_t)count, sizeof *all, by_angle);
    char *steps = steps_text(stability->period);
    page_text(page, "The modes on the circle turn by these angles, in radians, %s %s:",
              stability->period == 1 ? "in each" : "every", steps);
    const table_column_t columns[] = {{.title = "frequency", .alignment = FLUSH_LEFT},
                                      {.title = "modes"},
                                      {.title = jordan ? "largest Jordan block" : NULL}};
    table_t table;
    table_init(&table, columns, COUNT_OF(columns));
    slong omitted = page->options.all_values || count <= MOST_FREQUENCIES + 1 ? 0 : count - MOST_FREQUENCIES;
    for (slong k = 0; k < count; k++) {
        if (k == MOST_FREQUENCIES / 2 && omitted > 0)
            table_add_remark(&table, "%ld more: `--all-values` lists them", omitted);
        if (k < MOST_FREQUENCIES / 2 || k >= MOST_FREQUENCIES / 2 + omitted)
            add_frequency(&table, all + k, stability, shown_digits(page));
        arb_clear(all[k].angle);
    }
    page_table(page, &table);
    flint_free(steps);
    flint_free(all);
}

/* The one plain sentence. */
static void write_verdict(page_t *page, const stability_t *stability, slong digits) {
    char *verdict = verdict_text(stability->verdict, stability->growth_degree), *rate = NULL;
    slong t = page->result->input->system.t;
    if (stability->verdict == VERDICT_EXPONENTIAL) {
        char *growth = growth_text(stability, digits), *steps = steps_text(t);
        markup_append(&rate, ", by a factor of $%s$ %s %s", growth, t == 1 ? "in each" : "every", steps);
        if (stability->growth_degree > 0)
            markup_append(&rate, ", times the power %ld of time", stability->growth_degree);
        flint_free(growth);
        flint_free(steps);
    }
    page_text(page, "Repeated for ever, the evolution %s%s%s.", verdict, rate ? rate : "",
              stability->dimension == 0 ? ", since no degree of freedom outlasts the repetition" : "");
    flint_free(verdict);
    flint_free(rate);
}

static void write_roots(page_t *page, const stability_t *stability) {
    if (stability->on_circle == stability->dimension && stability->growth_degree == 0)
        page_text(page, "All %ld roots lie on the unit circle, and the map is diagonalisable.",
                  stability->dimension);
    else if (stability->on_circle == stability->dimension)
        page_text(page, "All %ld roots lie on the unit circle, but the map has a Jordan block of size %ld.",
                  stability->dimension, stability->growth_degree + 1);
    else
        page_text(page, "Of its %ld roots, %ld lie on the unit circle, %ld outside and as many inside.",
                  stability->dimension, stability->on_circle,
                  (stability->dimension - stability->on_circle) / 2);
    if (stability->on_circle > 0)
        write_frequencies(page, stability);
}

static void write_one_value(page_t *page, const stability_t *stability) {
    page_text(
        page,
        "The states that continue for ever both ways, modulo the ω-null ones, form a reduced phase space "
        "of dimension %ld.",
        stability->dimension);
    if (stability->dimension > 0) {
        write_polynomial(page, stability);
        write_roots(page, stability);
    }
    write_verdict(page, stability, shown_digits(page));
    page_uncertified(page, stability->embedding
                               ? "all results on stability"
                               : "the verdict on stability (with the roots, the growth and the frequencies)");
}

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

static char *end_text(const intervals_t *intervals, slong k, slong digits) {
    if (intervals->ends[k].kind == END_INFINITE)
        return string_printf(k == 0 ? "-∞" : "∞");
    char *roots = short_roots(intervals->ends[k].value);
    return roots ? roots : end_decimal(intervals, k, digits);
}

/* "1 < m < 9", as markup. */
static char *interval_text(const page_t *page, slong k, slong digits) {
    const intervals_t *intervals = page->result->repetition->intervals;
    char *name = parameter_symbol(page->result->input->parametric);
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

static bool has_rounded_end(const intervals_t *intervals) {
    bool rounded = false;
    for (slong k = 0; k < 2 * intervals->count && !rounded; k++) {
        char *roots = short_roots(intervals->ends[k].value);
        rounded = !roots && intervals->ends[k].kind != END_INFINITE;
        flint_free(roots);
    }
    return rounded;
}

static void write_intervals_sentence(page_t *page, slong most, slong digits) {
    slong count = page->result->repetition->intervals->count;
    char *name = parameter_symbol(page->result->input->parametric);
    char *list = NULL;
    for (slong k = 0; k < count && count <= most; k++) {
        char *interval = interval_text(page, k, digits);
        markup_append(&list, "%sfor %s", text_separator(k, count), interval);
        flint_free(interval);
    }
    if (list)
        page_text(page, "Repeated for ever, the evolution is stable %s%s.", list,
                  has_rounded_end(page->result->repetition->intervals) ? ", with the decimals rounded" : "");
    else if (count == 0)
        page_text(page, "Repeated for ever, the evolution is stable on no interval of $%s$.", name);
    else
        page_text(page, "Repeated for ever, the evolution is stable on %ld intervals of $%s$.", count, name);
    flint_free(name);
    flint_free(list);
}

static void write_end(page_t *page, const intervals_t *intervals, slong k) {
    const interval_end_t *end = intervals->ends + k;
    char *roots = short_roots(end->value), *decimal = end_decimal(intervals, k, shown_digits(page));
    char *verdict = verdict_text(end->verdict, end->growth_degree);
    char *name = parameter_symbol(page->result->input->parametric);
    char *place = markup("At $%s%s%s%s%s$", name, roots ? " = " : "", roots ? roots : "",
                         roots && qqbar_is_rational(end->value) ? "" : " ≈ ",
                         roots && qqbar_is_rational(end->value) ? "" : decimal);
    char *polynomial = notation_polynomial(QQBAR_POLY(end->value), name);
    if (!roots && (page->options.all_values || text_width(polynomial) <= LONGEST_POLYNOMIAL))
        markup_append(&place, ", a root of $%s$,", polynomial);
    else if (!roots)
        markup_append(&place, ", of degree %ld (`--all-values` gives its polynomial),",
                      qqbar_degree(end->value));
    if (end->kind == END_POLE)
        page_display(page, "", "%s an entry has a pole.", place);
    else if (end->kind == END_UNDECIDED)
        page_display(page, "", "%s the verdict is past the limits.", place);
    else
        page_display(page, "", "%s it %s.", place, verdict);
    char *all[] = {name, roots, decimal, verdict, place, polynomial};
    for (slong i = 0; i < COUNT_OF(all); i++)
        flint_free(all[i]);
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

static void write_intervals(page_t *page, const intervals_t *intervals) {
    write_intervals_sentence(page, WORD_MAX, shown_digits(page));
    for (slong k = 0; k < 2 * intervals->count; k++)
        if (intervals->ends[k].kind != END_INFINITE &&
            (k == 0 || intervals->ends[k - 1].kind == END_INFINITE ||
             !qqbar_equal(intervals->ends[k].value, intervals->ends[k - 1].value)))
            write_end(page, intervals, k);
    if (intervals->always_jordan)
        page_text(page, "The map has a Jordan block at all but finitely many values.");
    if (!covers_line(intervals))
        page_text(page, "%s grows, except perhaps at isolated values. `--set` decides any one value.",
                  intervals->count > 0 ? "Elsewhere it" : "It");
    page_uncertified(page, "the intervals of stability");
}

void summarise_stability(page_t *page) {
    const repetition_t *repetition = page->result->repetition;
    if (repetition->stability)
        write_verdict(page, repetition->stability, SHORT_DIGITS);
    if (repetition->intervals)
        write_intervals_sentence(page, MOST_IN_SUMMARY, SHORT_DIGITS);
}

void section_stability(page_t *page) {
    const repetition_t *repetition = page->result->repetition;
    if (repetition->stability || repetition->intervals)
        page_heading(page, "Stability");
    if (repetition->stability)
        write_one_value(page, repetition->stability);
    if (repetition->intervals)
        write_intervals(page, repetition->intervals);
}

void summarise_periodic(page_t *page) {
    const periodic_t *periodic = page->result->repetition->periodic;
    const parametric_system_t *parametric = page->result->input->parametric;
    if (!periodic)
        return;
    char *name = parametric ? parameter_symbol(parametric) : NULL;
    char *text = name ? markup("For generic $%s$ the", name) : markup("The");
    markup_append(&text, " periodic solutions have dimension %ld", periodic->dim);
    if (periodic->virtual > 0)
        markup_append(&text, ", or %ld without the virtual variables", periodic->dim - periodic->virtual);
    page_text(page, "%s.", text);
    flint_free(name);
    flint_free(text);
}

void section_periodic(page_t *page) {
    const periodic_t *periodic = page->result->repetition->periodic;
    if (!periodic)
        return;
    char *last = text_subscripted("y", page->result->input->system.t);
    page_heading(page, "Periodic solutions");
    page_text(page, "The solutions with $%s = y₀$ have dimension %ld%s.", last, periodic->dim,
              page->result->input->parametric ? ", at all but finitely many values of the parameter" : "");
    if (periodic->virtual > 0)
        page_text(page, "Virtual variables account for %ld of that, which leaves %ld.", periodic->virtual,
                  periodic->dim - periodic->virtual);
    page_uncertified(page, "the dimension of the periodic solutions");
    flint_free(last);
}
