/* Random regions in two parameters, against the verdict of the exact map at single points, and on small tori.
 */
#include "families/decide.h"
#include "support/reading.h"

#include <stdlib.h>

enum { DIGITS = 5, POINTS = 8, DENOMINATOR = 1009, LONGEST_SIDE = 4 };

static long small(uint64_t *seed) {
    return random_between(seed, -2, 2);
}

/* Some have a root among their numbers, a negative mass, or a gauge variable g. */
static char *steps_text(uint64_t *seed) {
    const char *number = small(seed) > 0 ? "sqrt(2)" : "1", *gauge = small(seed) > 0 ? "g'" : "0";
    char *text = string_printf("variables x, y, g\n");
    for (long steps = *gauge == '0' && *number == '1' ? random_between(seed, 1, 2) : 1; steps > 0; steps--) {
        string_append(&text, "step\naction (x' - x - %s)^2 + (%d)*(y' - y - %s*%s)^2\n", gauge,
                      small(seed) < -1 ? -2 : 1, number, gauge);
        string_append(&text, "action -(%s*x - y)^2*(1 + a + (%ld)*b)/4\n", number, small(seed));
        if (*gauge == '0')
            string_append(&text, "action -x^2*(b + (%ld))/2 - y^2*(%ld)\n", small(seed), labs(small(seed)));
    }
    return text;
}

/* The drift makes it unsymmetric in k and in time. */
static char *stencil_text(uint64_t *seed) {
    char *text = string_printf("variables x\nstep\naction (x' - x + (%ld)*(x[i+1] - x)/4)^2\n", small(seed));
    string_append(&text, "action -(1 + a)*(x[i+1] - x)^2/4 - (%ld)*(x[i+2] - x)^2/16 - (b + 1)*x^2/2\n",
                  small(seed));
    return text;
}

/* -1 if it is undecided. */
static int verdict_at(const char *body, const fmpq *point, slong count, slong side) {
    char *text = NULL;
    for (slong k = 0; k < 2; k++) {
        char *value = fmpq_get_str(NULL, 10, point + count - 1 - k);
        string_append(&text, "let %c = %s\n", "ab"[k], value);
        flint_free(value);
    }
    if (side > 0)
        string_append(&text, "sites i = %ld\n", side);
    string_append(&text, "%s", body);
    dlce_case *input = case_of(text, 0);
    stability_t stability;
    int verdict = stability_init_prove(&stability, &input->system, DIGITS, NULL) == DLCE_OK
                      ? (int)stability.verdict
                      : -1;
    stability_clear(&stability);
    dlce_case_free(input);
    flint_free(text);
    return verdict;
}

/* On a lattice, a torus of side 2 has both corners, and any torus has only some wave vectors. */
static bool agrees_at(const family_t *family, const char *body, const fmpq *point, slong cell) {
    slong count = family_space(family)->ring.count;
    if (family_space(family)->axes == 0) {
        int expected = !family->spectral[cell] ? VERDICT_EXPONENTIAL
                       : family->always_jordan ? VERDICT_POWER
                                               : VERDICT_STABLE;
        return verdict_at(body, point, count, 0) == expected;
    }
    bool agrees = (verdict_at(body, point, count, 2) == VERDICT_EXPONENTIAL) == (family->corners[cell] != 0);
    for (slong side = 3; side <= LONGEST_SIDE && family->spectral[cell]; side++)
        agrees = agrees && verdict_at(body, point, count, side) != VERDICT_EXPONENTIAL;
    return agrees;
}

static void test_random(slong axes, slong rounds, uint64_t *seed) {
    slong wrong = 0, points[2] = {0};
    for (slong round = 0; round < rounds; round++) {
        char *body = (axes ? stencil_text : steps_text)(seed);
        char *text =
            string_printf("parameter -2 < a < 2\nparameter -2 < b < 2\n%s%s", axes ? "sites i\n" : "", body);
        dlce_case *input = case_of(text, 0);
        family_t family;
        meter_t meter = meter_start(FAMILY_WORK, STABILITY_MEGABYTES);
        bool right = family_init_prove(&family, &input->system, axes, &meter, NULL) == DLCE_OK;
        slong count = 3 + axes;
        fmpq *point = _fmpq_vec_init(count);
        for (slong k = 0; k < POINTS && right; k++) {
            for (slong v = count - 2; v < count; v++)
                fmpq_set_si(point + v, random_between(seed, 1 - 2 * DENOMINATOR, 2 * DENOMINATOR - 1),
                            DENOMINATOR);
            slong cell = chart_locate(&family.chart, point, &meter);
            right = cell < 0 || agrees_at(&family, body, point, cell);
            points[cell >= 0 && family.spectral[cell]]++;
        }
        if (!right && wrong++ == 0)
            fprintf(stderr, "%s", text);
        _fmpq_vec_clear(point, count);
        family_clear(&family);
        dlce_case_free(input);
        flint_free(text);
        flint_free(body);
    }
    ok(wrong == 0 && points[0] > 0 && points[1] > 0, "%s: %ld points within a region and %ld outside agree",
       axes ? "endless lattices" : "steps", points[1], points[0]);
}

int main(void) {
    uint64_t seed = test_seed();
    test_random(0, test_rounds(16), &seed);
    test_random(1, test_rounds(8), &seed);
    return done_testing();
}
