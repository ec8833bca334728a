#include "write/shared/notation.h"

#include <string.h>

#include "linalg/root_mat.h"
#include "text/markup.h"
#include "text/text.h"

/* A common factor 1/√n with n of up to this many bits is always pulled out. */
enum { SHORT_FACTOR_BITS = 14 };

static char *integer_text(const fmpz_t n) {
    return fmpz_get_str(allocate((slong)fmpz_sizeinbase(n, 10) + 2, 1), 10, n);
}

static void append_integer(char **text, const fmpz_t n) {
    char *digits = integer_text(n);
    string_append(text, "%s", digits);
    flint_free(digits);
}

/* The root of a positive integer. True when that is written as a product. */
static bool append_root(char **text, const fmpz_t n) {
    fmpz_t outside, inside;
    fmpz_init(outside);
    fmpz_init(inside);
    split_square(outside, inside, n);
    bool product = !fmpz_is_one(outside) && !fmpz_is_one(inside);
    if (product || fmpz_is_one(inside))
        append_integer(text, outside);
    if (!fmpz_is_one(inside)) {
        string_append(text, "√");
        append_integer(text, inside);
    }
    fmpz_clear(outside);
    fmpz_clear(inside);
    return product;
}

static void append_divisor(char **text, const fmpz_t square) {
    if (fmpz_is_one(square))
        return;
    char *root = NULL;
    bool product = append_root(&root, square);
    string_append(text, product ? "/(%s)" : "/%s", root);
    flint_free(root);
}

char *notation_root(const fmpq_t square) {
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
    append_root(&text, above);
    append_divisor(&text, below);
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
        entries[k] = notation_root(scaled);
    }
    fmpz_clear(n);
    fmpq_clear(scaled);
    return entries;
}

/* A positive root (-b ± √(b² - 4ac)) / 2a of a x² + b x + c, in lowest terms, where a > 0 and b is not 0. */
static char *quadratic_root(const fmpz_t a, const fmpz_t b, const fmpz_t c, int sign) {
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
        string_append(&text, sign > 0 ? " + " : " - ");
        append_root(&text, radicand);
    } else {
        append_root(&text, radicand);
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

/* The side of -b/2a on which that power of value j lies, or 0 if its interval does not tell. */
static int side_of_vertex(const fmpz_t a, const fmpz_t b, const svd_t *svd, slong j, slong power) {
    fmpq *ends = _fmpq_vec_init(3), *vertex = ends + 2;
    spectrum_interval(ends, ends + 1, svd, j);
    fmpq_pow_si(ends, ends, power);
    fmpq_pow_si(ends + 1, ends + 1, power);
    fmpq_set_fmpz_frac(vertex, b, a);
    fmpq_div_2exp(vertex, vertex, 1);
    fmpq_neg(vertex, vertex);
    int side = (fmpq_cmp(ends, vertex) > 0) - (fmpq_cmp(ends + 1, vertex) < 0);
    _fmpq_vec_clear(ends, 3);
    return side;
}

char *notation_radicals(const spectrum_t *spectrum, const svd_t *svd, slong j) {
    fmpq_t square;
    fmpq_init(square);
    char *text = spectrum_square(square, spectrum, j) ? notation_root(square) : NULL;
    fmpq_clear(square);
    if (text)
        return text;

    const fmpz *f = spectrum_polynomial(spectrum, j)->coeffs;
    slong degree = fmpz_poly_degree(spectrum_polynomial(spectrum, j)), power = degree / 2;
    if (degree != 2 && (degree != 4 || !fmpz_is_zero(f + 3) || !fmpz_is_zero(f + 1)))
        return NULL;
    int sign = side_of_vertex(f + degree, f + power, svd, j, power);
    if (sign == 0)
        return NULL;
    char *inner = quadratic_root(f + degree, f + power, f, sign);
    text = string_printf(degree == 2 ? "%s" : "√(%s)", inner);
    flint_free(inner);
    return text;
}
