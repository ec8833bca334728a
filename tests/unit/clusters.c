/* Roots that lie close together. Arb finds the roots r of a random g, so g(2^s (x - a)) has a + r / 2^s. */
#include "eigen/complex_roots.h"
#include "eigen/real_roots.h"
#include "support/tap.h"

enum { MOST_DEGREE = 7, MOST_SHARED_BITS = 400, PRECISION = 2000 };

static void set_irreducible(fmpz_poly_t g, uint64_t *random) {
    for (bool found = false; !found;) {
        slong degree = random_between(random, 1, MOST_DEGREE);
        fmpz_poly_zero(g);
        for (slong k = 0; k <= degree; k++)
            fmpz_poly_set_coeff_si(g, k, random_between(random, k < degree ? -30 : 1, k < degree ? 30 : 3));
        fmpz_poly_factor_t factors;
        fmpz_poly_factor_init(factors);
        fmpz_poly_factor(factors, g);
        found = factors->num == 1 && factors->exp[0] == 1 && !fmpz_is_zero(g->coeffs);
        fmpz_poly_factor_clear(factors);
    }
}

static void plant(fmpz_poly_t f, acb_ptr roots, const fmpz_poly_t g, slong a, slong s) {
    fmpz_poly_t inner;
    fmpz_poly_init(inner);
    fmpz_poly_set_coeff_si(inner, 0, -a);
    fmpz_poly_set_coeff_si(inner, 1, 1);
    fmpz_poly_scalar_mul_2exp(inner, inner, (ulong)s);
    fmpz_poly_compose(f, g, inner);
    fmpz_poly_primitive_part(f, f);
    fmpz_poly_clear(inner);
    arb_fmpz_poly_complex_roots(roots, g, 0, PRECISION);
    for (slong k = 0; k < fmpz_poly_degree(g); k++) {
        acb_mul_2exp_si(roots + k, roots + k, -s);
        acb_add_si(roots + k, roots + k, a, PRECISION);
    }
}

/* Each true root meets one ball, which is real if the root is. */
static bool enclose_each_once(acb_srcptr balls, acb_srcptr roots, slong count) {
    bool holds = true;
    for (slong k = 0; k < count; k++) {
        slong matches = 0;
        for (slong j = 0; j < count; j++)
            matches += acb_overlaps(balls + j, roots + k) && acb_is_real(balls + j) == acb_is_real(roots + k);
        holds = holds && matches == 1 && acb_rel_accuracy_bits(balls + k) >= PRECISION / 4;
    }
    return holds;
}

static slong count_within_two(acb_srcptr roots, slong count) {
    slong within = 0;
    for (slong k = 0; k < count; k++)
        within += acb_is_real(roots + k) && arf_cmpabs_2exp_si(arb_midref(acb_realref(roots + k)), 1) < 0;
    return within;
}

int main(void) {
    uint64_t random = test_seed();
    slong wrong_simple = 0, wrong_conjugates = 0, wrong_counts = 0;
    meter_t meter = meter_unlimited();
    fmpz_poly_t f, g;
    fmpz_poly_init(f);
    fmpz_poly_init(g);
    acb_ptr roots = _acb_vec_init(MOST_DEGREE), balls = _acb_vec_init(MOST_DEGREE);
    for (slong round = 0; round < test_rounds(40); round++) {
        set_irreducible(g, &random);
        slong degree = fmpz_poly_degree(g), a = random_between(&random, -3, 3);
        plant(f, roots, g, a, round % 2 ? random_between(&random, 0, MOST_SHARED_BITS) : 0);
        wrong_simple += !enclose_simple_roots(balls, f, PRECISION / 4, &meter) ||
                        !enclose_each_once(balls, roots, degree);
        wrong_conjugates +=
            !enclose_conjugates(balls, f, PRECISION / 4, &meter) || !enclose_each_once(balls, roots, degree);
        wrong_counts += roots_within_two(f, &meter) != count_within_two(roots, degree);
    }
    ok(wrong_simple == 0, "the iteration encloses every root of a cluster");
    ok(wrong_conjugates == 0, "and so does the way through the real roots");
    ok(wrong_counts == 0, "those between -2 and 2 are counted, also in a cluster about an end");
    _acb_vec_clear(roots, MOST_DEGREE);
    _acb_vec_clear(balls, MOST_DEGREE);
    fmpz_poly_clear(f);
    fmpz_poly_clear(g);
    return done_testing();
}
