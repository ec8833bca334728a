#include "text/notation.h"

#include <string.h>

#include "eigen/real_roots.h"
#include "number/evaluate.h"
#include "text/markup.h"
#include "text/text.h"

/* A common factor 1/√n with n of up to this many bits is always pulled out. */
enum { SHORT_FACTOR_BITS = 14 };
enum { QUARTIC = 4, LONGEST_QUADRATIC_BITS = 400, LONGEST_QUARTIC_BITS = 64 };
enum { BITS_PER_DIGIT = 4, SPARE_BITS = 64 };

struct surd_style {
    const char *before_radical, *before_factor, *before_power; /* between the factors of a term */
    const char *radical, *after_radical, *pi, *raised;
};

const surd_style_t SURD_AS_INPUT = {"*", "*", "*", "sqrt(", ")", "pi", "**"},
                   SURD_AS_PRINT = {"", " ", "·", "√", "", "π", "^"};

static void append_integer(char **text, const char *before, const fmpz_t n, const char *after) {
    char *digits = fmpz_get_str(NULL, 10, n);
    string_append(text, "%s%s%s", before, digits, after);
    flint_free(digits);
}

/* A power of a generator that is no plain radical. */
static void append_power(char **text, bool follows, const generator_t *g, slong exponent,
                         const surd_style_t *style) {
    if (g->kind == GENERATOR_RADICAL) {
        char *radicand = text_surd(&g->radicand, style);
        slong common = (slong)n_gcd((ulong)g->order, (ulong)exponent);
        if (2 * exponent == g->order)
            string_append(text, "%s%s%s%s)", follows ? style->before_factor : "", style->radical,
                          *style->after_radical ? "" : "(", radicand);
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
                                    : string_printf("cos(%ld%s%s/%ld)", g->multiple, style->before_radical,
                                                    style->pi, g->order);
    char *power = exponent == 1 || style == &SURD_AS_PRINT
                      ? notation_power(base, exponent)
                      : string_printf("%s%s%ld", base, style->raised, exponent);
    string_append(text, "%s%s", follows ? style->before_factor : "", power);
    flint_free(base);
    flint_free(power);
}

static void append_term(char **text, const fmpz_t size, const surd_term_t *term, const surd_field_t *field,
                        const surd_style_t *style) {
    bool has_radical = !fmpz_is_one(term->radicand),
         follows = !fmpz_is_one(size) || (!has_radical && term->rest == 0);
    if (follows)
        append_integer(text, "", size, has_radical ? style->before_radical : "");
    if (has_radical)
        append_integer(text, style->radical, term->radicand, style->after_radical);
    follows = follows || has_radical;
    for (slong k = 0; term->rest > 0 && k < field->height; k++) {
        slong exponent = field_exponent(field->floors[k], term->rest);
        if (exponent > 0)
            append_power(text, follows, &field->floors[k]->generator, exponent, style);
        follows = follows || exponent > 0;
    }
}

/* With `turns`, "√5 - 1" takes the place of "-1 + √5". */
static char *surd_sum_text(const surd_t *x, const surd_style_t *style, bool turns) {
    slong count = surd_term_count(x);
    surd_term_t *terms = surd_terms(x);
    fmpz_t denominator, size;
    fmpz_init_set_ui(denominator, 1);
    fmpz_init(size);
    for (slong k = 0; k < count; k++)
        fmpz_lcm(denominator, denominator, fmpq_denref(terms[k].coefficient));
    bool bracketed = count > 1 && !fmpz_is_one(denominator);
    char *text = string_printf("%s", count == 0 ? "0" : bracketed ? "(" : "");
    turns = turns && count == 2 && fmpq_sgn(terms[0].coefficient) < 0;
    for (slong k = 0; k < count; k++) {
        const surd_term_t *term = terms + (turns ? 1 - k : k);
        const fmpq *coefficient = term->coefficient;
        bool negative = fmpq_sgn(coefficient) < 0;
        string_append(&text, "%s", k == 0 ? (negative ? "-" : "") : (negative ? " - " : " + "));
        fmpz_divexact(size, denominator, fmpq_denref(coefficient));
        fmpz_mul(size, size, fmpq_numref(coefficient));
        fmpz_abs(size, size);
        append_term(&text, size, term, x->field, style);
    }
    if (!fmpz_is_one(denominator))
        append_integer(&text, bracketed ? ")/" : "/", denominator, "");
    fmpz_clear(denominator);
    fmpz_clear(size);
    surd_terms_free(terms, count);
    return text;
}

char *text_surd(const surd_t *x, const surd_style_t *style) {
    return surd_sum_text(x, style, false);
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

/* The square root of a positive integer. True when that is written as a product. */
static bool append_square_root(char **text, const fmpz_t n) {
    fmpz_t outside, inside;
    fmpz_init(outside);
    fmpz_init(inside);
    split_square(outside, inside, n);
    bool product = !fmpz_is_one(outside) && !fmpz_is_one(inside);
    if (product || fmpz_is_one(inside))
        append_integer(text, "", outside, "");
    if (!fmpz_is_one(inside))
        append_integer(text, "√", inside, "");
    fmpz_clear(outside);
    fmpz_clear(inside);
    return product;
}

static void append_divisor(char **text, const fmpz_t square) {
    if (fmpz_is_one(square))
        return;
    char *root = NULL;
    bool product = append_square_root(&root, square);
    string_append(text, product ? "/(%s)" : "/%s", root);
    flint_free(root);
}

char *notation_radical(const fmpq_t square) {
    if (fmpq_is_zero(square))
        return string_printf("0");
    fmpz_t above, below, outside, inside;
    fmpz_init(above);
    fmpz_init_set(below, fmpq_denref(square));
    fmpz_init(outside);
    fmpz_init(inside);
    fmpz_abs(above, fmpq_numref(square));
    if (!fmpz_is_square(above)) { /* one radical is enough */
        split_square(outside, inside, below);
        fmpz_mul(above, above, inside);
        fmpz_mul(below, below, inside);
    }
    char *text = string_printf("%s", fmpq_sgn(square) < 0 ? "-" : "");
    append_square_root(&text, above);
    append_divisor(&text, below);
    fmpz_clear(above);
    fmpz_clear(below);
    fmpz_clear(outside);
    fmpz_clear(inside);
    return text;
}

/* The least n for which every entry times √n is the square root of an integer, or 1 if that would more than
 * double the length of the entries. */
static void common_denominator(fmpz_t n, const fmpq_mat_t squares) {
    slong bits = 0, nonzeros = 0;
    fmpz_one(n);
    for (slong i = 0; i < fmpq_mat_nrows(squares); i++)
        for (slong j = 0; j < fmpq_mat_ncols(squares); j++) {
            const fmpq *x = fmpq_mat_entry(squares, i, j);
            fmpz_lcm(n, n, fmpq_denref(x));
            nonzeros += !fmpq_is_zero(x);
            bits += fmpq_is_zero(x) ? 0 : (slong)fmpz_bits(fmpq_denref(x));
        }
    slong length = (slong)fmpz_bits(n);
    if (length > SHORT_FACTOR_BITS && length * nonzeros > 2 * bits)
        fmpz_one(n);
}

/* A sign is pulled out when several entries have it and none has the other. */
static bool all_negative(const fmpq_mat_t squares) {
    slong signs[3] = {0};
    for (slong i = 0; i < fmpq_mat_nrows(squares); i++)
        for (slong j = 0; j < fmpq_mat_ncols(squares); j++)
            signs[1 + fmpq_sgn(fmpq_mat_entry(squares, i, j))]++;
    return signs[0] > 1 && signs[2] == 0;
}

static char *spell_factor(const fmpz_t n, int sign) {
    if (fmpz_is_one(n))
        return NULL;
    char *text = string_printf("%s" MARK_FRACTION "1", sign < 0 ? "-" : "");
    append_divisor(&text, n);
    return text;
}

char **notation_entries(char **factor, const fmpq_mat_t squares) {
    slong rows = fmpq_mat_nrows(squares), cols = fmpq_mat_ncols(squares);
    fmpz_t n;
    fmpq_t scaled;
    fmpz_init(n);
    fmpq_init(scaled);
    common_denominator(n, squares);
    bool negative = !fmpz_is_one(n) && all_negative(squares);
    *factor = spell_factor(n, negative ? -1 : 1);
    if (negative)
        fmpz_neg(n, n);
    char **entries = allocate(rows * cols, sizeof(char *));
    for (slong k = 0; k < rows * cols; k++) {
        fmpq_mul_fmpz(scaled, fmpq_mat_entry(squares, k / cols, k % cols), n);
        entries[k] = notation_radical(scaled);
    }
    fmpz_clear(n);
    fmpq_clear(scaled);
    return entries;
}

char *notation_quadratic_root(const fmpz_t a, const fmpz_t b, const fmpz_t c, int sign) {
    surd_t root = {0};
    surd_add_quadratic_root(&root, a, b, c, sign);
    char *text = surd_sum_text(&root, &SURD_AS_PRINT, true);
    surd_clear(&root);
    return text;
}

/* Looks for x = middle + offset with the conjugate middle - offset, where middle and offset² have degree 2 at
 * most. Adds the middle to the sum. */
static bool split_quartic(surd_t *sum, qqbar_t offset, const qqbar_t x) {
    qqbar_ptr conjugates = _qqbar_vec_init(QUARTIC + 2), middle = conjugates + QUARTIC, square = middle + 1;
    qqbar_conjugates(conjugates, x);
    bool found = false;
    for (slong k = 0; !found && k < QUARTIC; k++) {
        if (!qqbar_is_real(conjugates + k) || qqbar_equal(conjugates + k, x))
            continue;
        qqbar_add(middle, x, conjugates + k);
        qqbar_mul_2exp_si(middle, middle, -1);
        if (qqbar_degree(middle) > 2)
            continue;
        qqbar_sub(offset, x, middle);
        qqbar_sqr(square, offset);
        found = qqbar_degree(square) <= 2;
    }
    if (found)
        surd_add_quadratic(sum, middle);
    _qqbar_vec_clear(conjugates, QUARTIC + 2);
    return found;
}

/* A square root of a quadratic number is a sum of plain radicals if it splits once more into numbers of
 * degree 2. */
static bool add_plain_radicals(surd_t *sum, const qqbar_t offset) {
    if (qqbar_degree(offset) <= 2) {
        surd_add_quadratic(sum, offset);
        return true;
    }
    qqbar_ptr conjugates = _qqbar_vec_init(QUARTIC + 2), half_sum = conjugates + QUARTIC, rest = half_sum + 1;
    qqbar_conjugates(conjugates, offset);
    bool found = false;
    for (slong k = 0; !found && k < QUARTIC; k++) {
        qqbar_add(half_sum, offset, conjugates + k);
        qqbar_mul_2exp_si(half_sum, half_sum, -1);
        qqbar_sub(rest, offset, half_sum);
        found = qqbar_is_real(half_sum) && qqbar_degree(half_sum) == 2 && qqbar_degree(rest) == 2;
    }
    if (found) {
        surd_add_quadratic(sum, half_sum);
        surd_add_quadratic(sum, rest);
    }
    _qqbar_vec_clear(conjugates, QUARTIC + 2);
    return found;
}

static char *nested_text(const surd_t *sum, qqbar_t offset) {
    bool negative = qqbar_sgn_re(offset) < 0;
    surd_t square = {0};
    qqbar_sqr(offset, offset);
    surd_add_quadratic(&square, offset);
    char *text = surd_term_count(sum) > 0 ? notation_surd(sum) : NULL, *inner = notation_surd(&square);
    string_append(&text, "%s√(%s)", text ? (negative ? " - " : " + ") : negative ? "-" : "", inner);
    flint_free(inner);
    surd_clear(&square);
    return text;
}

char *notation_in_radicals(const qqbar_t x) {
    surd_t sum = {0};
    qqbar_t offset;
    qqbar_init(offset);
    qqbar_set(offset, x);
    char *text = NULL;
    if (qqbar_is_rational(x) || (qqbar_degree(x) == 2 && qqbar_height_bits(x) <= LONGEST_QUADRATIC_BITS) ||
        (qqbar_degree(x) == QUARTIC && qqbar_height_bits(x) <= LONGEST_QUARTIC_BITS &&
         split_quartic(&sum, offset, x)))
        text = add_plain_radicals(&sum, offset) ? notation_surd(&sum) : nested_text(&sum, offset);
    qqbar_clear(offset);
    surd_clear(&sum);
    return text;
}

char *notation_in_short_radicals(const qqbar_t x, slong width) {
    char *text = notation_in_radicals(x);
    if (!text || text_width(text) <= width)
        return text;
    flint_free(text);
    return NULL;
}

char *notation_decimal(const qqbar_t x, slong digits) {
    arb_t ball;
    arb_init(ball);
    real_root_enclose(ball, x, BITS_PER_DIGIT * digits + SPARE_BITS);
    char *text = text_ball(ball, digits);
    arb_clear(ball);
    return text;
}

char *notation_decimal_apart(const qqbar_t x, qqbar_srcptr before, qqbar_srcptr after, slong digits) {
    for (;; digits += 1 + digits / 16) {
        char *text = notation_decimal(x, digits);
        char *below = before ? notation_decimal(before, digits) : NULL;
        char *above = after ? notation_decimal(after, digits) : NULL;
        bool alike = (below && strcmp(text, below) == 0) || (above && strcmp(text, above) == 0);
        flint_free(below);
        flint_free(above);
        if (!alike)
            return text;
        flint_free(text);
    }
}

char *notation_power(const char *base, slong exponent) {
    return exponent > 1 ? text_raised(base, exponent) : string_printf("%s", exponent ? base : "");
}

/* The first of these characters that stands in no brackets, or the end. */
static const char *find_outside_brackets(const char *text, const char *characters) {
    for (int depth = 0; *text && (depth > 0 || !strchr(characters, *text)); text++)
        depth += (*text == '(') - (*text == ')');
    return text;
}

bool notation_is_sum(const char *number) {
    return *find_outside_brackets(number + (*number == '-'), "+-");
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
        char *power = notation_power(variable, k);
        notation_append_term(&text, notation_number(&(fmpq){f->coeffs[k], 1}), power);
        flint_free(power);
    }
    return text ? text : string_printf("0");
}

static void append_monomial(char **sum, const scalar_monomial_t *term, const symbol_names_t *names) {
    char *product = string_printf("%s", "");
    for (int symbol = 0; symbol < SYMBOL_COUNT; symbol++) {
        char *power = notation_power(names->of[symbol], (slong)term->exponents[symbol]);
        string_append(&product, "%s%s", *product && *power ? " " : "", power);
        flint_free(power);
    }
    notation_append_term(sum, notation_coefficient(&term->coefficient), product);
    flint_free(product);
}

/* MOSTLY_DESCENDING and AS_SERIES write "6 - m" for "-m + 6". Of a higher degree, AS_SERIES ascends if that
 * makes it start with a positive term. */
typedef enum { DESCENDING, MOSTLY_DESCENDING, AS_SERIES } term_order_t;

/* Each term is divided by the divisor, unless that is NULL. */
static char *sum_text(const scalar_t *polynomial, const fmpq *divisor, const symbol_names_t *names,
                      term_order_t order) {
    slong count;
    scalar_monomial_t *terms = scalar_monomials(&count, polynomial);
    bool starts_negative = count > 0 && surd_leading_sign(&terms[0].coefficient) < 0;
    bool is_linear = count == 2 && scalar_size(polynomial).degree == 1;
    bool turns = count > 0 && surd_leading_sign(&terms[count - 1].coefficient) > 0 &&
                 (is_linear ? order != DESCENDING && starts_negative : order == AS_SERIES);
    char *text = count == 0 ? string_printf("0") : NULL;
    for (slong k = 0; k < count; k++) {
        scalar_monomial_t *term = terms + (turns ? count - 1 - k : k);
        for (slong s = 0; divisor && s < field_degree(term->coefficient.field); s++)
            fmpq_div(term->coefficient.coordinates + s, term->coefficient.coordinates + s, divisor);
        append_monomial(&text, term, names);
    }
    scalar_monomials_free(terms, count);
    return text;
}

char *notation_terms(const scalar_t *polynomial, const symbol_names_t *names) {
    return sum_text(polynomial, NULL, names, DESCENDING);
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
    char *above = sum_text(numerator, NULL, names, MOSTLY_DESCENDING),
         *below = sum_text(denominator, NULL, names, MOSTLY_DESCENDING);
    bool is_whole = fmpq_is_one(denominator->rational);
    char *text = string_printf(!is_whole && notation_is_sum(above) ? "(%s)" : "%s", above);
    if (!is_whole)
        string_append(&text, strpbrk(below + 1, "+- ") ? "/(%s)" : "/%s", below);
    flint_free(above);
    flint_free(below);
    scalar_vec_clear(numerator, 2);
    return text;
}

char *notation_series(const scalar_t *x, const symbol_names_t *names) {
    scalar_t *numerator = scalar_vec_init(2), *denominator = numerator + 1;
    scalar_denominator(denominator, x);
    scalar_mul(numerator, x, denominator);
    char *text = scalar_symbols(x) && !scalar_symbols(denominator)
                     ? sum_text(numerator, denominator->rational, names, AS_SERIES)
                     : notation_function(x, names);
    scalar_vec_clear(numerator, 2);
    return text;
}
