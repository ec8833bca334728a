#include "write/sections/repeated.h"

#include "families/repetition.h"
#include "stability/frequencies.h"
#include "text/notation.h"
#include "text/text.h"
#include "waves/waves.h"
#include "write/families/family_section.h"

#include <string.h>

enum { LONGEST_POLYNOMIAL = 200, LONGEST_RADICALS = 50, MOST_FREQUENCIES = 12, SHORT_DIGITS = 6 };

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
    char *radicals = stability_exact_growth(exact, stability)
                         ? notation_in_short_radicals(exact, LONGEST_RADICALS)
                         : NULL,
         *text = radicals;
    if (!radicals || !qqbar_is_rational(exact)) {
        arb_sub_ui(excess, stability->growth, 1, stability->precision);
        bool close = arf_cmpabs_2exp_si(arb_midref(excess), -10) < 0;
        char *decimal = text_ball(close ? excess : stability->growth, digits);
        text = string_printf("%s%s%s%s", radicals ? radicals : "", radicals ? " ≈ " : "", close ? "1 + " : "",
                             decimal);
        flint_free(decimal);
        flint_free(radicals);
    }
    qqbar_clear(exact);
    arb_clear(excess);
    return text;
}

/* Takes the coefficients, which are formulas or NULL for zero, from the highest down. */
static char *polynomial_text(char **coefficients, slong degree) {
    char *text = NULL;
    for (slong k = degree; k >= 0; k--) {
        char *power = notation_power("z", k);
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
    char *power = notation_power(base, exponent);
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
    page_shows(page, SUBJECT_IRREDUCIBLE);
    for (slong k = 0; k < named && page->options.all_values; k++) {
        char *name = text_subscripted("f", k + 1), *sum = monic_text(factors->p + written + k);
        page_display(page, "", "$%s = %s$", name, sum);
        flint_free(name);
        flint_free(sum);
    }
    if (named > 0 && !page->options.all_values)
        page_text(page,
                  "The named factor%s irreducible, of degree%s %s." ASIDE(" `--all-values` writes %s out."),
                  named == 1 ? " is" : "s are", text_plural(named), degrees, named == 1 ? "it" : "them");
    flint_free(product);
    flint_free(degrees);
}

/* With square roots in the case. A coefficient that has no short form in radicals is rounded. */
static void write_real_polynomial(page_t *page, const stability_t *stability) {
    slong degree = stability->dimension;
    qqbar_ptr exact = _qqbar_vec_init(degree + 1);
    char **coefficients = (char **)allocate(degree + 1, sizeof(char *));
    bool rounded = false;
    stability_polynomial(exact, stability);
    for (slong k = 0; k <= degree; k++) {
        char *radicals =
            qqbar_is_zero(exact + k) ? NULL : notation_in_short_radicals(exact + k, LONGEST_RADICALS);
        if (radicals)
            coefficients[k] = string_printf(notation_is_sum(radicals) ? "(%s)" : "%s", radicals);
        else if (!qqbar_is_zero(exact + k))
            coefficients[k] = notation_decimal(exact + k, page->digits);
        rounded = rounded || (coefficients[k] && !radicals);
        flint_free(radicals);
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

/* "2π/3" for a root of unity. Else NULL. */
static char *exact_angle(const frequency_t *frequency, const stability_t *stability) {
    fmpq_t multiple;
    fmpq_init(multiple);
    char *text = NULL;
    if (frequency_over_pi(multiple, frequency, stability))
        notation_append_term(&text, notation_number(multiple), "π");
    fmpq_clear(multiple);
    return text;
}

static void add_frequency(table_t *table, const frequency_t *frequency, const stability_t *stability,
                          slong digits) {
    char *exact = exact_angle(frequency, stability), *decimal = text_ball(frequency->angle, digits);
    table_add(table, "$%s%s%s$", exact ? exact : "", exact ? " ≈ " : "", decimal);
    table_add(table, "%ld", frequency->modes);
    table_add(table, "%ld", frequency->root->block);
    flint_free(exact);
    flint_free(decimal);
}

static void write_frequencies(page_t *page, const stability_t *stability) {
    slong count;
    frequency_t *all = stability_frequencies(&count, stability);
    bool jordan = false, repeated = !page->medium->for_paper;
    for (slong k = 0; k < count; k++) {
        jordan = jordan || all[k].root->block > 1;
        repeated = repeated || all[k].modes > 1;
    }
    char *steps = steps_text(stability->period);
    page_text(page, "The modes on the circle turn by these angles, in radians, %s %s:",
              stability->period == 1 ? "in each" : "every", steps);
    const table_column_t columns[] = {{.title = "frequency", .alignment = FLUSH_LEFT},
                                      {.title = repeated ? "modes" : NULL},
                                      {.title = jordan ? "largest Jordan block" : NULL}};
    table_t table;
    table_init(&table, columns, COUNT_OF(columns));
    slong omitted = page->options.all_values || count <= MOST_FREQUENCIES + 1 ? 0 : count - MOST_FREQUENCIES;
    for (slong k = 0; k < count; k++) {
        if (k == MOST_FREQUENCIES / 2 && omitted > 0)
            table_add_remark(&table, "%ld more" ASIDE(": `--all-values` lists them"), omitted);
        if (k < MOST_FREQUENCIES / 2 || k >= MOST_FREQUENCIES / 2 + omitted)
            add_frequency(&table, all + k, stability, page->digits);
    }
    page_table(page, &table);
    flint_free(steps);
    frequencies_free(all, count);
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
    if (stability->on_circle > 0 && !waves_have(page->result->waves, WAVES_MODES))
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
    write_verdict(page, stability, page->digits);
    if (stability_has_polynomial(stability))
        page_shows(page, SUBJECT_STABILITY);
    page_shows(page, SUBJECT_VERDICT);
    page_shows(page, SUBJECT_ROOTS);
}

void summarise_stability(page_t *page) {
    const repetition_t *repetition = page->result->repetition;
    if (repetition->stability)
        write_verdict(page, repetition->stability, SHORT_DIGITS);
    if (repetition->family)
        summarise_family(page);
}

void section_stability(page_t *page) {
    const repetition_t *repetition = page->result->repetition;
    if (repetition->stability || repetition->family)
        page_heading(page, "Stability");
    if (repetition->stability)
        write_one_value(page, repetition->stability);
    if (repetition->family)
        write_family(page);
}

void summarise_periodic(page_t *page) {
    const periodic_t *periodic = page->result->repetition->periodic;
    if (!periodic)
        return;
    if (periodic->dim < 0) {
        page_text(page, "The sources allow no periodic solution.");
        return;
    }
    char *text = page->parameters ? markup("For generic $%s$ the", page->parameters) : markup("The");
    markup_append(&text, " periodic solutions have dimension %ld", periodic->dim);
    if (periodic->virtual > 0)
        markup_append(&text, ", or %ld without the virtual variables", periodic->dim - periodic->virtual);
    page_text(page, "%s.", text);
    flint_free(text);
}

void section_periodic(page_t *page) {
    const periodic_t *periodic = page->result->repetition->periodic;
    if (!periodic)
        return;
    char *last = text_subscripted("y", page->result->input->system.t);
    page_heading(page, "Periodic solutions");
    if (periodic->dim < 0)
        page_text(page, "With the sources, no solution has $%s = y₀$.", last);
    else
        page_text(page, "The solutions with $%s = y₀$ have dimension %ld%s.", last, periodic->dim,
                  page->result->input->system.parameter_count > 1 ? ", at generic values of the parameters"
                  : page->result->input->system.parameter_count > 0
                      ? ", at all but finitely many values of the parameter"
                      : "");
    if (periodic->virtual > 0)
        page_text(page, "Virtual variables account for %ld of that, which leaves %ld.", periodic->virtual,
                  periodic->dim - periodic->virtual);
    page_shows(page, SUBJECT_PERIODIC);
    flint_free(last);
}
