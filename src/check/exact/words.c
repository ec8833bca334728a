#include <stdarg.h> /* before gmp.h, which only then declares gmp_vsnprintf */

#include "words.h"

#include <stdlib.h>
#include <string.h>

enum { SHOWN_DIGITS = 12, LONGEST_NUMBER = 60, MOST_TERMS = 17 };

static char *text;
static size_t used, room;

void note(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)gmp_vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    spend(8 * (long)size);
    if (used + size >= room) {
        text = resize(text, room, 2 * (used + size + 1));
        room = 2 * (used + size + 1);
    }
    va_start(arguments, format);
    used += (size_t)gmp_vsnprintf(text + used, room - used, format, arguments);
    va_end(arguments);
}

const char *notes(void) {
    return text ? text : "";
}

void cut_notes(size_t length) {
    if (text)
        text[used = length] = '\0';
}

void forget_notes(void) {
    text = resize(text, room, 0);
    used = room = 0;
}

const char *text_of(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    long size = vsnprintf(NULL, 0, format, arguments) + 1L;
    va_end(arguments);
    char *out = allocate(size, 1);
    va_start(arguments, format);
    vsnprintf(out, (size_t)size, format, arguments);
    va_end(arguments);
    return out;
}

static const char *integer_text(mpz_srcptr n) {
    return mpz_get_str(allocate((long)mpz_sizeinbase(n, 10) + 2, 1), 10, n);
}

/* To so many significant digits. */
static const char *decimal_text(Number x, int count) {
    if (is_zero(x))
        return "0";
    long exponent =
        (long)mpz_sizeinbase(x->entries->value, 10) - (long)mpz_sizeinbase(x->denominator, 10) - 3;
    const char *sign = mpz_sgn(x->entries->value) < 0 ? "-" : "", *digits;
    do {
        Number scaled = mul(absolute(x), power_of_ten(count - 1 - ++exponent));
        digits = integer_text(truncated(add(scaled, fraction(1, 2)), fraction(1, 1))->entries->value);
    } while (strlen(digits) > (size_t)count);
    if (exponent < -5 || exponent >= count)
        return text_of("%s%c%s%se%ld", sign, *digits, count > 1 ? "." : "", digits + 1, exponent);
    if (exponent < 0)
        return text_of("%s0.%.*s%s", sign, (int)-exponent - 1, "0000", digits);
    return text_of("%s%.*s%s%s", sign, (int)exponent + 1, digits, exponent + 1 < count ? "." : "",
                   digits + exponent + 1);
}

/* A few digits alone would pass for an exact number. */
const char *text_between(Number low, Number high) {
    for (int count = SHOWN_DIGITS; count > 0; count--)
        if (strcmp(decimal_text(low, count), decimal_text(high, count)) == 0)
            return text_of("%s%s", count < SHOWN_DIGITS / 2 ? "about " : "", decimal_text(low, count));
    return text_of("about %s to %s", decimal_text(low, 3), decimal_text(high, 3));
}

/* Of its absolute value. */
static const char *rational_text(Number x) {
    x = in_lowest_terms(absolute(x));
    mpz_srcptr numerator = x->entries->value;
    if (mpz_sizeinbase(numerator, 10) + mpz_sizeinbase(x->denominator, 10) > LONGEST_NUMBER)
        return text_of("(about %s)", decimal_text(x, SHOWN_DIGITS));
    return is_integral(x) ? integer_text(numerator)
                          : text_of("%s/%s", integer_text(numerator), integer_text(x->denominator));
}

/* One term for each root in the coefficient. */
void note_term(sum_t *sum, Number coefficient, const char *monomial) {
    Mark start = mark();
    for (long s = 0; s < sum->K->degree; s++) {
        Number c = block(coefficient, s, 0, 1, 1);
        if (is_zero(c))
            continue;
        bool is_negative = less(c, zeros(1, 1)), has_factor = s > 0 || *monomial;
        note("%s", sum->terms++ > 0 ? (is_negative ? " - " : " + ") : (is_negative ? "-" : ""));
        if (!has_factor || !equal(absolute(c), fraction(1, 1)))
            note("%s%s", rational_text(c), has_factor ? "*" : "");
        if (s > 0 && sum->K->algebraic)
            note("b(%ld)%s", s, *monomial ? "*" : "");
        else if (s > 0)
            note("sqrt(%Zd)%s", sum->K->square[s], *monomial ? "*" : "");
        note("%s", monomial);
    }
    release(start, NULL);
}

void note_number(const field_t *K, Number x) {
    if (is_zero(x))
        note("0");
    note_term(&(sum_t){.K = K}, x, "");
}

void note_vector(const field_t *K, Matrix column) {
    long d = K->degree, count = column->rows / d;
    for (long i = 0; i < least(count, MOST_TERMS); i++) {
        note(i == 0 ? "(" : ", ");
        note_number(K, rows_of(column, i * d, d));
    }
    note(count > MOST_TERMS ? ", ...)" : ")");
}

void note_polynomial(const field_t *K, Matrix f, const char *variable) {
    sum_t sum = {.K = K};
    long k = degree_of(f);
    for (; k >= 0 && sum.terms < MOST_TERMS; k--)
        note_term(&sum, coefficient_of(f, degree_of(f) - k),
                  k > 1    ? text_of("%s^%ld", variable, k)
                  : k == 1 ? variable
                           : "");
    note(k >= 0 ? " + ... as given" : "");
}
