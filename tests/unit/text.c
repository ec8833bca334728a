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
    test_decimal(0, 5, "\"0\"");
    test_decimal(-1500, 3, "\"-1.5\"");
    test_decimal(1200, 0, "\"1200\"");
    test_decimal(1200, 1, "\"120\"");
    test_decimal(-25, 2, "\"-0.25\"");
    test_decimal(25, 10, "\"0.0000000025\"");
    test_decimal(-250, 42, "\"-2.5e-40\"");
    test_decimal(1, 40, "\"1e-40\"");

    fmpq_mat_t row;
    test_init_matrix(row, "-1 0 1/2 12");
    char *form = text_linear_form(row, 0, 2, "x", "p", 9);
    ok(strcmp(form, "-x₁ + (1/2)p₁ + 12p₂") == 0, "a constraint reads as an equation (got %s)", form);
    flint_free(form);
    fmpq_mat_clear(row);
    return done_testing();
}
