/* The stable intervals of random families, against the verdict at single values. */
#include "families/decide.h"
#include "model/parametric.h"
#include "support/reading.h"

enum { DIGITS = 5, REACH = 24, PARTS = 4 };

static long small(uint64_t *seed) {
    return random_between(seed, -2, 2);
}

/* Sums of squares. With `a`, every square is unchanged by a shift of x and y that a' makes up for. */
static char *family_text(uint64_t *seed) {
    bool gauge = random_between(seed, 0, 2) == 0;
    char *text = string_printf("parameter m\nvariables x, y%s\n", gauge ? ", a" : "");
    long lean = small(seed);
    for (long steps = random_between(seed, 1, 2); steps > 0; steps--) {
        string_append(&text, "step\n");
        if (gauge) {
            string_append(&text, "action (x' - x - (m + (%ld))*a')^2 + (y' - y - a')^2*(2 + (%ld))\n", lean,
                          small(seed));
            string_append(&text, "action -(x - (m + (%ld))*y)^2*(1 + (%ld)*m)/4\n", lean, small(seed));
            continue;
        }
        string_append(&text, "action (x' - x)^2 + (y' - y + (%ld)*x)^2*(1 + (%ld)*m)\n", small(seed) / 2,
                      small(seed) / 2);
        string_append(&text, "action -(x^2*(m + (%ld)) + y^2*(2 + (%ld)*m) + (%ld)*m*x*y)/2\n", small(seed),
                      small(seed), small(seed) / 2);
    }
    return text;
}

static void verdict_at(interval_end_t *out, const system_t *family, const fmpq_t m) {
    system_t system;
    stability_t stability;
    parametric_at_value(&system, family, m, NULL);
    out->kind =
        stability_init_prove(&stability, &system, DIGITS, NULL) == DLCE_OK ? END_DECIDED : END_UNDECIDED;
    out->verdict = stability.verdict;
    out->growth_degree = stability.growth_degree;
    stability_clear(&stability);
    system_clear(&system);
}

static bool is_stable_at(const system_t *family, const fmpq_t m) {
    interval_end_t found;
    verdict_at(&found, family, m);
    return found.kind == END_DECIDED && found.verdict == VERDICT_STABLE;
}

/* A stable value outside the intervals must have an unstable one very near. */
static bool agrees_at(const intervals_t *intervals, const system_t *family, const fmpq_t m) {
    qqbar_t x;
    fmpq_t near;
    qqbar_init(x);
    fmpq_init(near);
    qqbar_set_fmpq(x, m);
    slong below = 0;
    const interval_end_t *end = NULL;
    for (slong k = 0; k < 2 * intervals->count; k++) {
        int order = intervals->ends[k].kind == END_INFINITE ? (k == 0 ? -1 : 1)
                                                            : qqbar_cmp_re(intervals->ends[k].value, x);
        below += order < 0;
        end = order == 0 ? intervals->ends + k : end;
    }
    interval_end_t found;
    verdict_at(&found, family, m);
    fmpq_set_si(near, 1, 1000000007);
    fmpq_add(near, near, m);
    bool agrees = end ? end->verdict == found.verdict && end->growth_degree == found.growth_degree
                  : below % 2 == 1 ? found.verdict == VERDICT_STABLE
                                   : found.verdict != VERDICT_STABLE || !is_stable_at(family, near);
    qqbar_clear(x);
    fmpq_clear(near);
    return agrees && found.kind == END_DECIDED;
}

/* Nothing grows exponentially within a spectral interval, and outside them all something does, at least
 * nearby. */
static bool is_spectral_within(const intervals_t *intervals, const system_t *family, const fmpq_t m) {
    bool agrees = true;
    fmpq_t value;
    qqbar_t x;
    fmpq_init(value);
    qqbar_init(x);
    for (slong near = 0; near < 2; near++) {
        fmpq_set_si(value, near, 1000000007);
        fmpq_add(value, value, m);
        qqbar_set_fmpq(x, value);
        bool within = false;
        for (const interval_end_t *end = intervals->ends; end && end < intervals->ends + 2 * intervals->count;
             end += 2)
            within = within || ((end->cut < 0 || qqbar_cmp_re(end->value, x) < 0) &&
                                (end[1].cut < 0 || qqbar_cmp_re(x, end[1].value) < 0));
        interval_end_t found;
        if (within != near) {
            verdict_at(&found, family, value);
            agrees = agrees && (found.verdict != VERDICT_EXPONENTIAL) == within;
        }
    }
    fmpq_clear(value);
    qqbar_clear(x);
    return agrees;
}

/* At an irrational end, the general method on the trace form must confirm the short cuts. */
static bool end_is_confirmed(const interval_end_t *end, const system_t *family) {
    system_t system;
    stability_t stability;
    parametric_at_root(&system, family, end->value, NULL);
    bool same = stability_init_prove(&stability, &system, DIGITS, NULL) == DLCE_OK &&
                stability.verdict == end->verdict && stability.growth_degree == end->growth_degree;
    stability_clear(&stability);
    system_clear(&system);
    return same;
}

int main(void) {
    uint64_t seed = test_seed();
    slong wrong = 0, wrong_ends = 0, found = 0, with_gauge = 0, irrational = 0;
    fmpq_t m;
    fmpq_init(m);
    for (slong round = test_rounds(30); round > 0; round--) {
        char *text = family_text(&seed);
        dlce_case *input = case_of(text, 0);
        family_t family;
        meter_t meter = meter_start(FAMILY_WORK, STABILITY_MEGABYTES);
        bool right = family_init_prove(&family, &input->system, 0, &meter, NULL) == DLCE_OK &&
                     family_knows_stable(&family);
        intervals_t intervals = family.stable_intervals;
        for (slong k = -REACH; k <= REACH && right; k++) {
            fmpq_set_si(m, k, PARTS);
            right = agrees_at(&intervals, &input->system, m) &&
                    is_spectral_within(&family.spectral_intervals, &input->system, m);
        }
        for (const interval_end_t *end = intervals.ends; end < intervals.ends + 2 * intervals.count; end++)
            if (end->kind == END_DECIDED && !qqbar_is_rational(end->value) && qqbar_degree(end->value) <= 3) {
                irrational++;
                wrong_ends += !end_is_confirmed(end, &input->system);
            }
        if (!right && wrong++ == 0)
            fprintf(stderr, "%s", text);
        found += intervals.count;
        with_gauge += dispersion_has_gauge(&family.dispersion) ? intervals.count : 0;
        family_clear(&family);
        dlce_case_free(input);
        flint_free(text);
    }
    fmpq_clear(m);
    ok(wrong == 0 && with_gauge > 0 && found > with_gauge,
       "%ld intervals, %ld of them with gauge freedom, agree with single values", found, with_gauge);
    ok(wrong_ends == 0 && irrational > 0, "so do %ld irrational ends", irrational);
    return done_testing();
}
