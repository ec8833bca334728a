#include "api/sympy_text.h"

#include "number/evaluate.h"
#include "text/notation.h"

#include <string.h>

void lines_append(lines_t *lines, char *part) {
    lines->has_gap = lines->has_gap || !part;
    line_put(&lines->line, part ? part : "");
    flint_free(part);
}

void lines_add(lines_t *lines, char *part) {
    lines_append(lines, part);
    line_put(&lines->line, "\n");
}

char *lines_finish(lines_t *lines) {
    *line_reserve(&lines->line, 1) = '\0';
    if (!lines->has_gap)
        return lines->line.text;
    flint_free(lines->line.text);
    return NULL;
}

char *sympy_name(const char *name) {
    bool is_plain = *name >= 'a' && *name <= 'z' && !name[1 + strspn(name + 1, "0123456789")];
    return string_printf(is_plain ? "%s" : "Symbol('%s')", name);
}

static char *monomial_text(const scalar_monomial_t *term, const system_t *system) {
    char *text = NULL;
    for (const parameter_t *p = system->parameters; p && p < system->parameters + system->parameter_count;
         p++) {
        ulong exponent = term->exponents[p->symbol];
        char *name = sympy_name(p->name);
        if (exponent > 0)
            string_append(&text, "%s%s", text ? "*" : "", name);
        if (exponent > 1)
            string_append(&text, "**%lu", exponent);
        flint_free(name);
    }
    return text;
}

/* Takes the product of symbols, which is NULL for a constant. */
static void append_term(lines_t *sum, const surd_t *coefficient, char *product) {
    char *number = text_surd(coefficient, &SURD_AS_INPUT);
    bool is_sum = surd_term_count(coefficient) > 1, negative = !is_sum && *number == '-';
    bool is_unit = product && strcmp(number + negative, "1") == 0;
    line_put(&sum->line, sum->line.length ? (negative ? " - " : " + ") : negative ? "-" : "");
    if (!is_unit)
        lines_append(sum, string_printf(is_sum ? "(%s)%s" : "%s%s", number + negative, product ? "*" : ""));
    if (product)
        lines_append(sum, product);
    flint_free(number);
}

static char *polynomial_text(const scalar_t *polynomial, const system_t *system) {
    slong count;
    scalar_monomial_t *terms = scalar_monomials(&count, polynomial);
    lines_t sum = {0};
    for (slong k = 0; k < count; k++)
        append_term(&sum, &terms[k].coefficient, monomial_text(terms + k, system));
    line_put(&sum.line, count ? "" : "0");
    scalar_monomials_free(terms, count);
    return lines_finish(&sum);
}

char *sympy_scalar(const scalar_t *x, const system_t *system) {
    scalar_t *numerator = scalar_vec_init(2), *denominator = numerator + 1;
    scalar_denominator(denominator, x);
    scalar_mul(numerator, x, denominator);
    char *above = polynomial_text(numerator, system), *below = polynomial_text(denominator, system);
    bool is_whole = strcmp(below, "1") == 0;
    char *text = string_printf(!is_whole && strchr(above, ' ') ? "(%s)" : "%s", above);
    if (!is_whole)
        string_append(&text, strpbrk(below, " *") ? "/(%s)" : "/%s", below);
    flint_free(above);
    flint_free(below);
    scalar_vec_clear(numerator, 2);
    return text;
}

/* SymPy counts the real roots first, from the lowest. */
static char *root_text(const qqbar_t x) {
    slong degree = qqbar_degree(x), below = 0;
    qqbar_ptr conjugates = _qqbar_vec_init(degree);
    qqbar_conjugates(conjugates, x);
    for (slong k = 0; k < degree; k++)
        below += qqbar_is_real(conjugates + k) && !qqbar_equal(conjugates + k, x) &&
                 qqbar_cmp_re(conjugates + k, x) < 0;
    _qqbar_vec_clear(conjugates, degree);
    char *polynomial = fmpz_poly_get_str_pretty(QQBAR_POLY(x), "x");
    char *text = string_printf("CRootOf(%s, %ld)", polynomial, below);
    flint_free(polynomial);
    return text;
}

char *sympy_algebraic(const qqbar_t x) {
    if (qqbar_degree(x) > 2)
        return qqbar_degree(x) <= LIMIT_ROOT_TEXT_DEGREE ? root_text(x) : NULL;
    surd_t sum = {0};
    surd_add_quadratic(&sum, x);
    char *text = text_surd(&sum, &SURD_AS_INPUT);
    surd_clear(&sum);
    return text;
}

char *sympy_real(const real_t *x) {
    return x->kind == REAL_EXACT ? sympy_algebraic(x->exact)
           : x->formula          ? string_printf("%s", x->formula)
                                 : NULL;
}
