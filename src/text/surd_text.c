#include "text/surd_text.h"

#include <string.h>

#include "number/evaluate.h"
#include "text/markup.h"
#include "text/text.h"

struct surd_style {
    const char *before_root, *before_factor, *before_power; /* between the factors of a term */
    const char *root, *after_root, *pi, *raised;
};

const surd_style_t SURD_AS_INPUT = {"*", "*", "*", "sqrt(", ")", "pi", "**"},
                   SURD_AS_PRINT = {"", " ", "·", "√", "", "π", "^"};

static void append_integer(char **text, const char *before, const fmpz_t n, const char *after) {
    char *digits = fmpz_get_str(NULL, 10, n);
    string_append(text, "%s%s%s", before, digits, after);
    flint_free(digits);
}

/* A power of a generator that is no plain root. */
static void append_power(char **text, bool follows, const generator_t *g, slong exponent,
                         const surd_style_t *style) {
    if (g->kind == GENERATOR_ROOT) {
        char *radicand = text_surd(&g->radicand, style);
        slong common = (slong)n_gcd((ulong)g->order, (ulong)exponent);
        if (2 * exponent == g->order)
            string_append(text, "%s%s%s%s)", follows ? style->before_factor : "", style->root,
                          *style->after_root ? "" : "(", radicand);
        else
            string_append(text,
                          radicand[strspn(radicand, "0123456789")] ? "%s(%s)%s(%ld/%ld)" : "%s%s%s(%ld/%ld)",
                          follows ? style->before_power : "", radicand, style->raised, exponent / common,
                          g->order / common);
        flint_free(radicand);
        return;
    }
    char *base = g->kind == GENERATOR_UNNAMED ? string_printf("θ")
                 : g->multiple == 1           ? string_printf("cos(%s/%ld)", style->pi, g->order)
                                    : string_printf("cos(%ld%s%s/%ld)", g->multiple, style->before_root,
                                                    style->pi, g->order);
    char *power = exponent == 1             ? string_printf("%s", base)
                  : style == &SURD_AS_PRINT ? text_raised(base, exponent)
                                            : string_printf("%s%s%ld", base, style->raised, exponent);
    string_append(text, "%s%s", follows ? style->before_factor : "", power);
    flint_free(base);
    flint_free(power);
}

static void append_term(char **text, const fmpz_t size, const surd_term_t *term, const surd_field_t *field,
                        const surd_style_t *style) {
    bool has_root = !fmpz_is_one(term->radicand),
         follows = !fmpz_is_one(size) || (!has_root && term->rest == 0);
    if (follows)
        append_integer(text, "", size, has_root ? style->before_root : "");
    if (has_root)
        append_integer(text, style->root, term->radicand, style->after_root);
    follows = follows || has_root;
    for (slong k = 0; term->rest > 0 && k < field->height; k++) {
        slong exponent = field_exponent(field->floors[k], term->rest);
        if (exponent > 0)
            append_power(text, follows, &field->floors[k]->generator, exponent, style);
        follows = follows || exponent > 0;
    }
}

char *text_surd(const surd_t *x, const surd_style_t *style) {
    slong count = surd_term_count(x);
    surd_term_t *terms = surd_terms(x);
    fmpz_t denominator, size;
    fmpz_init_set_ui(denominator, 1);
    fmpz_init(size);
    for (slong k = 0; k < count; k++)
        fmpz_lcm(denominator, denominator, fmpq_denref(terms[k].coefficient));
    bool bracketed = count > 1 && !fmpz_is_one(denominator);
    char *text = string_printf("%s", count == 0 ? "0" : bracketed ? "(" : "");
    for (slong k = 0; k < count; k++) {
        const fmpq *coefficient = terms[k].coefficient;
        bool negative = fmpq_sgn(coefficient) < 0;
        string_append(&text, "%s", k == 0 ? (negative ? "-" : "") : (negative ? " - " : " + "));
        fmpz_divexact(size, denominator, fmpq_denref(coefficient));
        fmpz_mul(size, size, fmpq_numref(coefficient));
        fmpz_abs(size, size);
        append_term(&text, size, terms + k, x->field, style);
    }
    if (!fmpz_is_one(denominator))
        append_integer(&text, bracketed ? ")/" : "/", denominator, "");
    fmpz_clear(denominator);
    fmpz_clear(size);
    surd_terms_free(terms, count);
    return text;
}

void surd_mat_print_entry(FILE *out, const surd_field_t *field, const fmpq_mat_t a, slong i, slong j) {
    if (!field) {
        fmpq_fprint(out, fmpq_mat_entry(a, i, j));
        return;
    }
    surd_t entry;
    surd_mat_init_entry(&entry, field, a, i, j);
    char *text = text_surd(&entry, &SURD_AS_INPUT);
    fputs(text, out);
    flint_free(text);
    surd_clear(&entry);
}

char *notation_number(const fmpq_t x) {
    size_t length = fmpz_sizeinbase(fmpq_numref(x), 10) + fmpz_sizeinbase(fmpq_denref(x), 10);
    return fmpq_get_str(allocate((slong)length + 3, 1), 10, x);
}

char *notation_surd(const surd_t *x) {
    return text_surd(x, &SURD_AS_PRINT);
}

/* The first of these characters that stands in no brackets, or the end. */
static const char *find_outside_brackets(const char *text, const char *characters) {
    for (int depth = 0; *text && (depth > 0 || !strchr(characters, *text)); text++)
        depth += (*text == '(') - (*text == ')');
    return text;
}

char *notation_coefficient(const surd_t *x) {
    if (surd_term_count(x) < 2)
        return notation_surd(x);
    int sign = surd_leading_sign(x);
    surd_t sum = {0};
    surd_add(&sum, sign, x);
    char *inner = notation_surd(&sum);
    char *text =
        string_printf(*find_outside_brackets(inner, "/") ? "%s%s" : "%s(%s)", sign < 0 ? "-" : "", inner);
    flint_free(inner);
    surd_clear(&sum);
    return text;
}

void notation_append_term(char **sum, char *coefficient, const char *name) {
    bool negative = *coefficient == '-';
    const char *size = coefficient + negative,
               *sign = *sum ? (negative ? " - " : " + ") : (negative ? "-" : "");
    int above = (int)(find_outside_brackets(size, "/") - size);
    bool unit = *name && above == 1 && *size == '1';
    bool spaced = !unit && *name &&
                  (*name == *MARK_NAME || strpbrk(size, ".^") || strstr(size, "√") || strstr(size, "π"));
    string_append(sum, "%s%.*s%s%s%s", sign, unit ? 0 : above, size, spaced ? " " : "", name, size + above);
    flint_free(coefficient);
}

char *notation_polynomial(const fmpz_poly_t f, const char *variable) {
    char *text = NULL;
    for (slong k = fmpz_poly_degree(f); k >= 0; k--) {
        if (fmpz_is_zero(f->coeffs + k))
            continue;
        char *power = k > 1 ? text_raised(variable, k) : string_printf("%s", k ? variable : "");
        notation_append_term(&text, notation_number(&(fmpq){f->coeffs[k], 1}), power);
        flint_free(power);
    }
    return text ? text : string_printf("0");
}

static void append_monomial(char **sum, const scalar_monomial_t *term, const symbol_names_t *names) {
    char *product = string_printf("%s", "");
    for (int symbol = 0; symbol < SYMBOL_COUNT; symbol++) {
        slong exponent = (slong)term->exponents[symbol];
        char *power = exponent > 1 ? text_raised(names->of[symbol], exponent) : NULL;
        if (exponent > 0)
            string_append(&product, "%s%s", *product ? " " : "", power ? power : names->of[symbol]);
        flint_free(power);
    }
    notation_append_term(sum, notation_coefficient(&term->coefficient), product);
    flint_free(product);
}

/* With `turns`, "6 - m" takes the place of "-m + 6". */
static char *sum_text(const scalar_t *polynomial, const symbol_names_t *names, bool turns) {
    slong count;
    scalar_monomial_t *terms = scalar_monomials(&count, polynomial);
    turns = turns && count == 2 && scalar_size(polynomial).degree == 1 &&
            surd_leading_sign(&terms[0].coefficient) < 0 && surd_leading_sign(&terms[1].coefficient) > 0;
    char *text = count == 0 ? string_printf("0") : NULL;
    for (slong k = 0; k < count; k++)
        append_monomial(&text, terms + (turns ? 1 - k : k), names);
    scalar_monomials_free(terms, count);
    return text;
}

char *notation_terms(const scalar_t *polynomial, const symbol_names_t *names) {
    return sum_text(polynomial, names, false);
}

char *notation_function(const scalar_t *x, const symbol_names_t *names) {
    if (!scalar_symbols(x)) {
        surd_t constant;
        scalar_init_surd(&constant, x);
        char *text = notation_surd(&constant);
        surd_clear(&constant);
        return text;
    }
    scalar_t *numerator = scalar_vec_init(2), *denominator = numerator + 1;
    scalar_denominator(denominator, x);
    scalar_mul(numerator, x, denominator);
    char *above = sum_text(numerator, names, true), *below = sum_text(denominator, names, true);
    bool is_whole = fmpq_is_one(denominator->rational);
    char *text = string_printf(
        !is_whole && *find_outside_brackets(above + (*above == '-'), "+-") ? "(%s)" : "%s", above);
    if (!is_whole)
        string_append(&text, strpbrk(below + 1, "+- ") ? "/(%s)" : "/%s", below);
    flint_free(above);
    flint_free(below);
    scalar_vec_clear(numerator, 2);
    return text;
}
