/* Decimals to exact rationals. */
#include <string.h>

#include "read/scan/scanner.h"

enum { WORD_DIGITS = FLINT_BITS == 64 ? 19 : 9, WORD_POWER_OF_FIVE = FLINT_BITS == 64 ? 27 : 13 };

/* Only twos and fives can cancel, so this needs no greatest common divisor. It is most of the work of reading
 * a large table. */
static void set_decimal_fraction(fmpq_t out, ulong digits, ulong decimals) {
    ulong twos = decimals, fives = decimals;
    for (; twos > 0 && digits % 2 == 0; twos--)
        digits /= 2;
    for (; fives > 0 && digits % 5 == 0; fives--)
        digits /= 5;
    fmpz_set_ui(fmpq_numref(out), digits);
    fmpz_set_ui(fmpq_denref(out), n_pow(5, fives));
    fmpz_mul_2exp(fmpq_denref(out), fmpq_denref(out), twos);
}

void times_power_of_ten(fmpq_t x, slong exponent) {
    if (exponent == 0 || fmpq_is_zero(x))
        return;
    const fmpz *digits = fmpq_numref(x);
    if (exponent < 0 && -exponent <= WORD_POWER_OF_FIVE && fmpz_is_one(fmpq_denref(x)) &&
        fmpz_sgn(digits) > 0 && fmpz_abs_fits_ui(digits)) {
        set_decimal_fraction(x, fmpz_get_ui(digits), (ulong)-exponent);
        return;
    }
    fmpz_t power;
    fmpz_init_set_ui(power, 10);
    fmpz_pow_ui(power, power, (ulong)FLINT_ABS(exponent));
    if (exponent > 0)
        fmpq_mul_fmpz(x, x, power);
    else
        fmpq_div_fmpz(x, x, power);
    fmpz_clear(power);
}

static const char *after_digits(const char *at) {
    while (is_digit(*at))
        at++;
    return at;
}

/* The digits between the two places, without the decimal mark. */
static void set_digits(fmpz_t out, const char *at, const char *end, slong count) {
    if (count <= WORD_DIGITS) {
        ulong word = 0;
        for (; at < end; at++)
            if (is_digit(*at))
                word = 10 * word + (ulong)(*at - '0');
        fmpz_set_ui(out, word);
        return;
    }
    char *digits = allocate(count + 1, 1);
    for (slong k = 0; at < end; at++)
        if (is_digit(*at))
            digits[k++] = *at;
    fmpz_set_str(out, digits, 10);
    flint_free(digits);
}

/* Takes e-5, Fortran's D-5 or Mathematica's *^-5, if one is there. Past the limit the value stops growing. */
static slong take_exponent(scanner_t *scanner) {
    const char *at = scanner->at;
    if (*at == 'e' || *at == 'E' || *at == 'd' || *at == 'D')
        at++;
    else if (at[0] == '*' && at[1] == '^')
        at += 2;
    else
        return 0;
    slong sign = *at == '-' ? -1 : 1, exponent = 0;
    at += *at == '-' || *at == '+';
    for (; is_digit(*at); scanner->at = ++at)
        exponent = FLINT_MIN(10 * exponent + (*at - '0'), LIMIT_EXPONENT + 1);
    return sign * exponent;
}

bool scan_decimal(scanner_t *scanner, fmpq_t out, slong *place, char decimal_mark) {
    const char *start = scanner->at, *first = start + (*start == '-' || *start == '+');
    const char *mark = after_digits(first), *end = mark;
    if (*mark == decimal_mark && mark[1] != '.') /* "1..." is 1 and a continued line */
        end = after_digits(mark + 1);
    slong decimals = end > mark ? end - mark - 1 : 0, digits = mark - first + decimals;
    if (digits == 0)
        return scan_expected(scanner, "a number");
    if (digits > LIMIT_DIGITS)
        return scan_limit(scanner, start, "this number has %ld digits; the limit is %d", digits,
                          LIMIT_DIGITS);
    scanner->at = end;
    if (*end == '`') { /* Mathematica's mark of precision, as in 0.25`20. */
        end = after_digits(end + 1);
        scanner->at = *end == '.' ? after_digits(end + 1) : end;
        end = first + digits + (*mark == decimal_mark);
    }
    if (end > mark && strncmp(end, " E", 2) == 0 && is_digit(end[2 + (end[2] == '-')]))
        scanner->at++; /* PARI's 1.5 E-30 */
    slong exponent = take_exponent(scanner);
    if (FLINT_ABS(exponent) > LIMIT_EXPONENT)
        return scan_limit(scanner, start, "this exponent is past the limit of %d", LIMIT_EXPONENT);
    set_digits(fmpq_numref(out), first, end, digits);
    fmpz_one(fmpq_denref(out));
    times_power_of_ten(out, exponent - decimals);
    if (*start == '-')
        fmpq_neg(out, out);
    if (place)
        *place = exponent - decimals;
    return scan_spend_on(scanner, start, out);
}

bool scan_denominator(scanner_t *scanner, fmpq_t x, char decimal_mark) {
    const char *at = scanner->at;
    if (!scan_take(scanner, "//") && !scan_take(scanner, "/"))
        return true;
    fmpq_t bottom;
    fmpq_init(bottom);
    bool done = scan_decimal(scanner, bottom, NULL, decimal_mark) &&
                (!fmpq_is_zero(bottom) || scan_fail(scanner, at, "division by zero"));
    if (done)
        fmpq_div(x, x, bottom);
    fmpq_clear(bottom);
    return done;
}
