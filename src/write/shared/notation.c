#include "write/shared/notation.h"

#include <string.h>

#include "linalg/root_mat.h"
#include "step/closed_form.h"

/* docs/papers.md gives these to users. */
enum { SMALL_DEGREE = 32, SMALL_COEFFICIENT_BITS = 1 << 13 };

/* A common factor 1/√n with n of up to this many bits is always pulled out. */
enum { SHORT_FACTOR_BITS = 14 };

char *notation_integer(const fmpz_t n) {
    return fmpz_get_str(allocate((slong)fmpz_sizeinbase(n, 10) + 2, 1), 10, n);
}

static void append_integer(char **text, const fmpz_t n) {
    char *digits = notation_integer(n);
    string_append(text, "%s", digits);
    flint_free(digits);
}

/* The root of a positive integer. True when that is written as a product. */
static bool append_root(char **text, const fmpz_t n, notation_t notation) {
    fmpz_t outside, inside;
    fmpz_init(outside);
    fmpz_init(inside);
    split_square(outside, inside, n);
    bool product = !fmpz_is_one(outside) && !fmpz_is_one(inside);
    if (product || fmpz_is_one(inside))
        append_integer(text, outside);
    if (!fmpz_is_one(inside)) {
        string_append(text, notation == NOTATION_LATEX ? "\\sqrt{" : "√");
        append_integer(text, inside);
        string_append(text, "%s", notation == NOTATION_LATEX ? "}" : "");
    }
    fmpz_clear(outside);
    fmpz_clear(inside);
    return product;
}

static void append_divisor(char **text, const fmpz_t square, notation_t notation) {
    if (fmpz_is_one(square))
        return;
    char *root = NULL;
    bool product = append_root(&root, square, notation);
    string_append(text, product ? "/(%s)" : "/%s", root);
    flint_free(root);
}

char *notation_root(const fmpq_t square, notation_t notation) {
    if (fmpq_is_zero(square))
        return string_printf("0");
    fmpz_t above, below, outside, inside;
    fmpz_init(above);
    fmpz_init_set(below, fmpq_denref(square));
    fmpz_init(outside);
    fmpz_init(inside);
    fmpz_abs(above, fmpq_numref(square));
    if (!fmpz_is_square(above)) { /* one root is enough */
        split_square(outside, inside, below);
        fmpz_mul(above, above, inside);
        fmpz_mul(below, below, inside);
    }
    char *text = string_printf("%s", fmpq_sgn(square) < 0 ? "-" : "");
    append_root(&text, above, notation);
    append_divisor(&text, below, notation);
    fmpz_clear(above);
    fmpz_clear(below);
    fmpz_clear(outside);
    fmpz_clear(inside);
    return text;
}

/* The least n for which every entry times √n is the root of an integer, or 1 if that would more than double
 * the length of the entries. */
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

static char *spell_factor(const fmpz_t n, bool negative, notation_t notation) {
    if (fmpz_is_one(n))
        return NULL;
    char *text = string_printf("%s%s", negative ? "-" : "", notation == NOTATION_LATEX ? "\\frac{1}{" : "1");
    if (notation == NOTATION_LATEX) {
        append_root(&text, n, notation);
        string_append(&text, "}");
    } else {
        append_divisor(&text, n, notation);
    }
    return text;
}

char **notation_entries(char **factor, const fmpq_mat_t squares, notation_t notation) {
    slong rows = fmpq_mat_nrows(squares), cols = fmpq_mat_ncols(squares);
    fmpz_t n;
    fmpq_t scaled;
    fmpz_init(n);
    fmpq_init(scaled);
    common_denominator(n, squares);
    bool negative = !fmpz_is_one(n) && all_negative(squares);
    *factor = spell_factor(n, negative, notation);
    if (negative)
        fmpz_neg(n, n);
    char **entries = allocate(rows * cols, sizeof(char *));
    for (slong k = 0; k < rows * cols; k++) {
        fmpq_mul_fmpz(scaled, fmpq_mat_entry(squares, k / cols, k % cols), n);
        entries[k] = notation_root(scaled, notation);
    }
    fmpz_clear(n);
    fmpq_clear(scaled);
    return entries;
}

void strings_free(char **strings, slong count) {
    for (slong k = 0; k < count; k++)
        flint_free(strings[k]);
    flint_free(strings);
}

static void append_power(char **text, slong exponent, notation_t notation) {
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    string_append(text, notation == NOTATION_LATEX ? "\\sigma" : "σ");
    if (exponent == 1)
        return;
    char digits[24];
    snprintf(digits, sizeof digits, "%ld", (long)exponent);
    if (notation == NOTATION_LATEX)
        string_append(text, "^{%s}", digits);
    else
        for (const char *digit = digits; *digit; digit++)
            string_append(text, "%s", raised[*digit - '0']);
}

char *notation_polynomial(const fmpz_poly_t f, notation_t notation) {
    char *text = NULL;
    fmpz_t size;
    fmpz_init(size);
    for (slong k = fmpz_poly_degree(f); k >= 0; k--) {
        if (fmpz_is_zero(f->coeffs + k))
            continue;
        if (text)
            string_append(&text, fmpz_sgn(f->coeffs + k) < 0 ? " - " : " + ");
        fmpz_abs(size, f->coeffs + k);
        if (k == 0 || !fmpz_is_one(size))
            append_integer(&text, size);
        if (k > 0)
            append_power(&text, k, notation);
    }
    fmpz_clear(size);
    return text;
}

/* A positive root (-b ± √(b² - 4ac)) / 2a of a x² + b x + c, in lowest terms, where a > 0 and b is not 0. */
static char *quadratic_root(const fmpz_t a, const fmpz_t b, const fmpz_t c, bool larger,
                            notation_t notation) {
    fmpz_t whole, radicand, below, common, inside;
    fmpz *const all[] = {whole, radicand, below, common, inside};
    for (slong k = 0; k < COUNT_OF(all); k++)
        fmpz_init(all[k]);
    fmpz_mul(radicand, a, c);
    fmpz_mul_si(radicand, radicand, -4);
    fmpz_addmul(radicand, b, b);
    fmpz_mul_ui(below, a, 2);
    fmpz_gcd(whole, b, below);
    fmpz_mul(whole, whole, whole);
    fmpz_gcd(whole, whole, radicand);
    split_square(common, inside, whole);
    fmpz_divexact(below, below, common);
    fmpz_divexact(whole, b, common);
    fmpz_abs(whole, whole);
    fmpz_mul(common, common, common);
    fmpz_divexact(radicand, radicand, common);

    char *text = string_printf("%s", fmpz_is_one(below) ? "" : "(");
    if (fmpz_sgn(b) < 0) {
        append_integer(&text, whole);
        string_append(&text, larger ? " + " : " - ");
        append_root(&text, radicand, notation);
    } else {
        append_root(&text, radicand, notation);
        string_append(&text, " - ");
        append_integer(&text, whole);
    }
    if (!fmpz_is_one(below)) {
        string_append(&text, ")/");
        append_integer(&text, below);
    }
    for (slong k = 0; k < COUNT_OF(all); k++)
        fmpz_clear(all[k]);
    return text;
}

char *notation_radicals(const spectrum_t *spectrum, slong j, notation_t notation) {
    fmpq_t square;
    fmpq_init(square);
    char *text = spectrum_square(square, spectrum, j) ? notation_root(square, notation) : NULL;
    fmpq_clear(square);
    if (text)
        return text;

    /* Every positive root of the polynomial is a singular value, and they descend. */
    bool larger = true;
    for (slong i = 0; i < j; i++)
        larger = larger && spectrum->of_value[i] != spectrum->of_value[j];
    const fmpz *f = spectrum_polynomial(spectrum, j)->coeffs;
    slong degree = fmpz_poly_degree(spectrum_polynomial(spectrum, j));
    if (degree == 2)
        return quadratic_root(f + 2, f + 1, f, larger, notation);
    if (degree != 4 || !fmpz_is_zero(f + 3) || !fmpz_is_zero(f + 1))
        return NULL;
    char *inner = quadratic_root(f + 4, f + 2, f, larger, notation);
    text = string_printf(notation == NOTATION_LATEX ? "\\sqrt{%s}" : "√(%s)", inner);
    flint_free(inner);
    return text;
}

bool notation_wants_spectrum(const dlce_result *result, const step_result_t *step) {
    if (result->minimal_polynomials || step_closed_form(step))
        return true;
    slong degree = fmpz_poly_is_zero(step->svd.polynomial) ? FLINT_MIN(step->step->R.rows, step->step->R.cols)
                                                           : step->svd.values;
    return degree <= SMALL_DEGREE && degree * spectrum_entry_bits(step) <= SMALL_COEFFICIENT_BITS;
}
