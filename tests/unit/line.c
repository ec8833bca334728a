/* Integers as text, against GMP's. */
#include "base/line.h"
#include "linalg/zmat.h"
#include "support/tap.h"

static bool is_spelt_rightly(const fmpz_t x) {
    line_t line = {0};
    char *wanted = fmpz_get_str(NULL, 10, x);
    line_put_integer(&line, x);
    bool same = line.length == strlen(wanted) && memcmp(line.text, wanted, line.length) == 0;
    flint_free(line.text);
    flint_free(wanted);
    return same;
}

/* The numbers next to x, of both signs. */
static slong count_wrong_near(fmpz_t x) {
    slong wrong = 0;
    fmpz_sub_ui(x, x, 1);
    for (slong k = 0; k < 6; k++) {
        wrong += !is_spelt_rightly(x);
        fmpz_neg(x, x);
        fmpz_add_ui(x, x, (ulong)k % 2);
    }
    return wrong;
}

int main(void) {
    uint64_t seed = test_seed();
    slong wrong = 0;
    fmpz_t x;
    fmpz_init(x);
    for (slong exponent = 0; exponent < 400; exponent++) {
        power_of_ten(x, exponent);
        wrong += count_wrong_near(x);
        fmpz_one_2exp(x, (ulong)exponent);
        wrong += count_wrong_near(x);
    }
    ok(wrong == 0, "the neighbours of powers of two and ten are spelt as by GMP");
    for (slong round = wrong = 0; round < test_rounds(20000); round++) {
        fmpz_zero(x);
        for (slong word = 0; word <= round % 6; word++) {
            fmpz_mul_2exp(x, x, (ulong)random_between(&seed, 1, 64));
            fmpz_add_ui(x, x, random_next(&seed) >> random_between(&seed, 0, 63));
        }
        wrong += count_wrong_near(x);
    }
    ok(wrong == 0, "and so are random integers");
    fmpz_clear(x);
    return done_testing();
}
