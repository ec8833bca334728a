#include "text/text.h"

#include "text/markup.h"

#include <string.h>

#include "linalg/zmat.h"

enum { MOST_LEADING_ZEROS = 4 };

/* The digits of 0.digits * 10^exponent, plainly or in scientific notation. */
static char *place_point(const char *digits, slong exponent) {
    const char *sign = *digits == '-' ? "-" : "";
    digits += strlen(sign);
    int length = (int)strlen(digits), point = (int)exponent;
    if (point == length)
        return string_printf("%s%s", sign, digits);
    if (point > 0 && point < length)
        return string_printf("%s%.*s.%s", sign, point, digits, digits + point);
    if (point <= 0 && point >= -MOST_LEADING_ZEROS)
        return string_printf("%s0.%.*s%s", sign, -point, "0000", digits);
    return string_printf("%s%c%s%se%ld", sign, digits[0], length > 1 ? "." : "", digits + 1, exponent - 1);
}

/* "(0.04 ± 0.21)": an interval that holds the ball. */
static char *enclosure(const arb_t x) {
    if (!arb_is_finite(x))
        return string_printf("(0 ± ∞)");
    char *spelt = arb_get_str(x, 2, ARB_STR_MORE), *radius = strstr(spelt, "+/- ");
    if (!radius)
        return spelt;
    int length = (int)(radius - spelt) - 1;
    radius += strlen("+/- ");
    char *text = string_printf("(%s%.*s± %.*s)", length ? "" : "0 ", length, spelt + 1,
                               (int)strlen(radius) - 1, radius);
    flint_free(spelt);
    return text;
}

/* NULL unless the whole ball rounds alike. Rounding is monotone, so its two ends decide. */
static char *significant_digits(const arb_t x, slong digits) {
    mpfr_t low, high;
    mpfr_inits2(FLINT_MAX(arb_bits(x), 4 * digits) + 64, low, high, (mpfr_ptr)NULL);
    arb_get_interval_mpfr(low, high, x);
    mpfr_exp_t low_exponent = 0, high_exponent = 0;
    char *from = mpfr_get_str(NULL, &low_exponent, 10, (size_t)digits, low, MPFR_RNDN);
    char *to = mpfr_get_str(NULL, &high_exponent, 10, (size_t)digits, high, MPFR_RNDN);
    char *text =
        low_exponent == high_exponent && strcmp(from, to) == 0 ? place_point(from, low_exponent) : NULL;
    mpfr_free_str(from);
    mpfr_free_str(to);
    mpfr_clears(low, high, (mpfr_ptr)NULL);
    return text;
}

char *text_ball(const arb_t x, slong digits) {
    if (arb_contains_zero(x) || !arb_is_finite(x))
        return text_ball_places(x, digits);
    char *text = NULL;
    for (slong count = FLINT_MIN(digits, arb_rel_accuracy_bits(x) / 3 + 2); !text && count > 0; count--)
        text = significant_digits(x, count);
    if (!text) /* a tie such as 1.5 has no first digit, but it has two */
        text = significant_digits(x, 2);
    return text ? text : enclosure(x);
}

char *text_singular_value(const svd_t *svd, slong j, slong digits) {
    arb_t value;
    arb_init(value);
    svd_get_value(value, svd, j);
    char *text = text_ball(value, digits);
    arb_clear(value);
    return text;
}

/* The integer nearest to x * 10^places, if it is the same throughout the ball. */
static bool round_ball(fmpz_t out, const arb_t x, slong places) {
    slong precision = arb_bits(x) + 4 * places + 64;
    arb_t scaled;
    arb_init(scaled);
    power_of_ten(out, places);
    arb_mul_fmpz(scaled, x, out, precision);
    arf_get_fmpz(out, arb_midref(scaled), ARF_RND_NEAR);
    arb_sub_fmpz(scaled, scaled, out, precision);
    arb_get_mag(arb_radref(scaled), scaled);
    bool certain = mag_cmp_2exp_si(arb_radref(scaled), -1) <= 0;
    arb_clear(scaled);
    return certain;
}

char *text_ball_places(const arb_t x, slong places) {
    if (arb_is_zero(x))
        return string_printf("0");
    fmpz_t rounded;
    fmpz_init(rounded);
    while (places >= 0 && !(arb_is_finite(x) && round_ball(rounded, x, places)))
        places--;
    const char *sign = fmpz_sgn(rounded) < 0 ? "-" : "";
    fmpz_abs(rounded, rounded);
    char *digits = fmpz_get_str(NULL, 10, rounded), *text;
    int whole = (int)strlen(digits) - (int)places;
    if (places < 0 || (places == 0 && fmpz_is_zero(rounded))) /* "0" would pass for exact */
        text = enclosure(x);
    else if (whole > 0)
        text = string_printf("%s%.*s%s%s", sign, whole, digits, places ? "." : "", digits + whole);
    else
        text = string_printf("%s0.%.*d%s", sign, -whole, 0, digits);
    flint_free(digits);
    fmpz_clear(rounded);
    return text;
}

static char *with_digits(const char *symbol, slong number, const char *const glyphs[10]) {
    char digits[24], *text = string_printf("%s", symbol);
    snprintf(digits, sizeof digits, "%lu", (ulong)number);
    for (const char *digit = digits; *digit; digit++)
        string_append(&text, "%s", glyphs[*digit - '0']);
    return text;
}

char *text_subscripted(const char *symbol, slong index) {
    return with_digits(symbol, index,
                       (const char *const[]){"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"});
}

char *text_raised(const char *symbol, slong exponent) {
    return with_digits(symbol, exponent,
                       (const char *const[]){"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"});
}

/* Control characters, UTF-8 continuation bytes and combining accents (U+0300 to U+033F) take no room. */
slong text_width(const char *text) {
    slong width = 0;
    for (; *text; text += *text == *MARK_TEX ? strcspn(text, MARK_NAME) : 1) {
        unsigned char c = (unsigned char)*text;
        width += c >= ' ' && (c & 0xC0) != 0x80 && c != 0xCC;
    }
    return width;
}

const char *text_separator(slong k, slong count) {
    return k == 0 ? "" : k + 1 < count ? ", " : " and ";
}

void strings_free(char **strings, slong count) {
    for (slong k = 0; k < count; k++)
        flint_free(strings[k]);
    flint_free(strings);
}

char *text_joined(char *const *strings, slong count, const char *separator) {
    char *text = string_printf("%s", "");
    for (slong k = 0; k < count; k++)
        string_append(&text, "%s%s", k ? separator : "", strings[k]);
    return text;
}

static bool same_letter(char a, char b) {
    return (a | ('a' ^ 'A')) == (b | ('a' ^ 'A'));
}

size_t text_edit_distance(const char *a, size_t length, const char *b) {
    size_t width = strlen(b) + 1, count = (length + 1) * width, *d = allocate((slong)count, sizeof *d);
    for (size_t k = 0; k < count; k++) {
        size_t i = k / width, j = k % width;
        d[k] = i + j;
        if (i > 0 && j > 0)
            d[k] = FLINT_MIN(d[k - width - 1] + !same_letter(a[i - 1], b[j - 1]),
                             FLINT_MIN(d[k - width], d[k - 1]) + 1);
        if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1]))
            d[k] = FLINT_MIN(d[k], d[k - 2 * width - 2] + 1);
    }
    size_t distance = d[count - 1];
    flint_free(d);
    return distance;
}
