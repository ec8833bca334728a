/* Rounding to doubles, against the hardware's division and neighbours that are built around each tie. */
#include <float.h>
#include <math.h>

#include "text/doubles.h"
#include "support/tap.h"

/* x = low + (1/2 + side * 10^-40) * gap */
static void set_near_tie(fmpq_t x, double low, double gap, slong side) {
    arf_t exact;
    fmpq_t term;
    arf_init(exact);
    fmpq_init(term);
    fmpq_set_si(term, 1, 10);
    fmpq_pow_si(term, term, 40);
    fmpq_mul_si(term, term, side);
    fmpq_set_si(x, 1, 2);
    fmpq_add(x, x, term);
    arf_set_d(exact, gap);
    arf_get_fmpq(term, exact);
    fmpq_mul(x, x, term);
    arf_set_d(exact, low);
    arf_get_fmpq(term, exact);
    fmpq_add(x, x, term);
    arf_clear(exact);
    fmpq_clear(term);
}

static bool rounds_around_tie(double low, double gap, bool low_is_even) {
    fmpq_t x;
    arb_t ball;
    fmpq_init(x);
    arb_init(ball);
    bool right = true;
    for (slong side = -1; side <= 1; side++) {
        double nearest = side < 0 || (side == 0 && low_is_even) ? low : low + gap;
        set_near_tie(x, low, gap, side);
        arb_set_fmpq(ball, x, 300);
        right = right && rational_to_double(x) == nearest && ball_to_double(ball) == nearest;
        fmpq_neg(x, x);
        right = right && rational_to_double(x) == -nearest;
        arb_set_fmpq(ball, x, 100);
        arb_add_error_2exp_si(ball, ilogb(gap) - 20);
        right = right && isnan(ball_to_double(ball));
    }
    fmpq_clear(x);
    arb_clear(ball);
    return right;
}

static bool agrees_with_division(uint64_t seed) {
    fmpq_t x;
    fmpq_init(x);
    bool right = true;
    for (slong round = 0; round < test_rounds(20000); round++) {
        long a = random_between(&seed, -(1L << 53), 1L << 53), b = random_between(&seed, 1, 1L << round % 53);
        fmpq_set_si(x, a, (ulong)b);
        right = right && rational_to_double(x) == (double)a / (double)b;
    }
    fmpq_clear(x);
    return right;
}

static bool is_exact(const char *text) {
    fmpq_mat_t a;
    test_init_matrix(a, text);
    bool exact = matrix_is_exact_in_doubles(a);
    fmpq_mat_clear(a);
    return exact;
}

int main(void) {
    ok(agrees_with_division(test_seed()), "quotients round as the hardware rounds them");
    ok(rounds_around_tie(1, DBL_EPSILON, true), "the tie above 1");
    ok(rounds_around_tie(1 + DBL_EPSILON, DBL_EPSILON, false), "the next tie");
    ok(rounds_around_tie(1 - DBL_EPSILON / 2, DBL_EPSILON / 2, false), "the tie below 1");
    ok(rounds_around_tie(0, DBL_TRUE_MIN, true), "the tie above 0");
    ok(rounds_around_tie(3 * DBL_TRUE_MIN, DBL_TRUE_MIN, false), "a subnormal tie");
    ok(rounds_around_tie(DBL_MIN - DBL_TRUE_MIN, DBL_TRUE_MIN, false), "the tie below the normal numbers");
    ok(rounds_around_tie(DBL_MAX, 0x1p971, false), "the threshold of overflow");

    arb_t zero;
    arb_init(zero);
    arb_add_error_2exp_si(zero, -1100);
    ok(ball_to_double(zero) == 0 && !signbit(ball_to_double(zero)), "a tiny ball around zero rounds to +0");
    arb_add_error_2exp_si(zero, -1000);
    ok(isnan(ball_to_double(zero)), "a wider one does not");
    arb_clear(zero);

    ok(is_exact("0 -3/8; 9007199254740992 1"), "2^53 and eighths are exact");
    ok(!is_exact("0 1; 1 9007199254740993") && !is_exact("1/10"), "2^53 + 1 and a tenth are not");
    return done_testing();
}
