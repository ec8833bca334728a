/* Only certified digits are printed, and decimals are spelt exactly. */
#include "text/json.h"
#include "text/text.h"
#include "support/tap.h"

#include <stdlib.h>
#include <string.h>

static void test_ball(char *(*print)(const arb_t, slong), const char *ball, slong digits,
                      const char *expected) {
    arb_t x;
    arb_init(x);
    arb_set_str(x, ball, 256);
    char *text = print(x, digits);
    ok(strcmp(text, expected) == 0, "%s to %ld digits is %s (got %s)", ball, digits, expected, text);
    flint_free(text);
    arb_clear(x);
}

static void test_decimal(slong digits, slong places, const char *expected) {
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    fmpz_t x;
    fmpz_init_set_si(x, digits);
    json_write_decimal(out, x, places);
    fclose(out);
    ok(strcmp(text, expected) == 0, "%ld / 10^%ld is %s (got %s)", digits, places, expected, text);
    free(text);
    fmpz_clear(x);
}

/* Half a unit of the last digit of a decimal such as "-1.50e7". */
static void set_half_unit(arb_t out, const char *decimal, slong precision) {
    const char *point = strchr(decimal, '.'), *exponent = strchr(decimal, 'e');
    slong places = point ? (slong)strspn(point + 1, "0123456789") : 0;
    char *half = string_printf("5e%ld", (exponent ? strtol(exponent + 1, NULL, 10) : 0) - places - 1);
    arb_set_str(out, half, precision);
    flint_free(half);
}

/* Reads the text as the manual tells a user to. Frees it. */
static bool tells_the_truth(char *text, const arb_t x) {
    enum { PRECISION = 2000 };
    arb_t meant, error;
    arb_init(meant);
    arb_init(error);
    char *sign = strstr(text, " ± ");
    bool exact_zero = strcmp(text, "0") == 0, read = true;
    if (sign) {
        *sign = *strchr(sign + 1, ')') = '\0';
        read = arb_set_str(error, sign + strlen(" ± "), PRECISION) == 0;
    } else if (!exact_zero) {
        set_half_unit(error, text, PRECISION);
    }
    read = read && arb_set_str(meant, text + (sign != NULL), PRECISION) == 0;
    arb_add_error(meant, error);
    bool true_text = read && arb_contains(meant, x) && exact_zero == arb_is_zero(x);
    arb_clear(meant);
    arb_clear(error);
    flint_free(text);
    return true_text;
}

/* Midpoints near ties and near zero, over 180 decades, with radii from far below them to far above. */
static bool random_ball_prints_truly(uint64_t *seed) {
    arb_t x;
    arb_init(x);
    slong scale = random_between(seed, 0, 1) ? random_between(seed, -300, 300) : random_between(seed, -12, 2);
    arb_set_si(x,
               random_between(seed, 0, 3) ? random_between(seed, -2000, 2000) : random_between(seed, -1, 1));
    arb_mul_2exp_si(x, x, scale);
    if (random_between(seed, 0, 7))
        mag_set_ui_2exp_si(arb_radref(x), (ulong)random_between(seed, 1, 100),
                           scale + random_between(seed, -40, 12));
    slong digits = random_between(seed, 1, 8);
    bool true_texts =
        tells_the_truth(text_ball(x, digits), x) && tells_the_truth(text_ball_places(x, digits), x);
    arb_clear(x);
    return true_texts;
}

int main(void) {
    test_ball(text_ball, "3.14159265 +/- 1e-9", 5, "3.1416");
    test_ball(text_ball, "3.14159265 +/- 1e-3", 8, "3.14");
    test_ball(text_ball, "1.25 +/- 1e-30", 2, "1");
    test_ball(text_ball, "-2 +/- 1e-30", 4, "-2.000");
    test_ball(text_ball, "9.99996e400 +/- 1e380", 4, "1.000e401");
    test_ball(text_ball, "0.00123456 +/- 1e-20", 3, "0.00123");
    test_ball(text_ball, "5e-41 +/- 1e-70", 3, "5.00e-41");
    test_ball(text_ball, "0 +/- 1e-3", 6, "0.00");
    test_ball(text_ball_places, "-0.0456789 +/- 1e-9", 4, "-0.0457");
    test_ball(text_ball_places, "12.3456 +/- 1e-2", 4, "12");
    test_ball(text_ball, "1.5 +/- 1e-30", 1, "1.5");
    test_ball(text_ball, "0 +/- inf", 6, "(0 ± ∞)");

    uint64_t seed = test_seed();
    slong failures = 0;
    for (slong k = 0; k < test_rounds(20000); k++)
        failures += !random_ball_prints_truly(&seed);
    ok(failures == 0, "what a decimal says holds for the whole ball, and only an exact zero prints as 0");

    test_decimal(0, 5, "\"0\"");
    test_decimal(-1500, 3, "\"-1.5\"");
    test_decimal(1200, 0, "\"1200\"");
    test_decimal(1200, 1, "\"120\"");
    test_decimal(-25, 2, "\"-0.25\"");
    test_decimal(25, 10, "\"0.0000000025\"");
    test_decimal(-250, 42, "\"-2.5e-40\"");
    test_decimal(1, 40, "\"1e-40\"");
    return done_testing();
}
