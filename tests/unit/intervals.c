/* The stable intervals of random families, against the verdict at single values. */
#include "stability/intervals.h"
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
    out->kind = stability_init_prove(&stability, &system, NULL, DIGITS, NULL) == DLCE_OK ? END_DECIDED
                                                                                         : END_UNDECIDED;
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

/* At an irrational end, the general method on the trace form must confirm the short cuts. */
static bool end_is_confirmed(const interval_end_t *end, const system_t *family) {
    system_t system;
    stability_t stability;
    parametric_at_root(&system, family, end->value, NULL);
    bool same = stability_init_prove(&stability, system_rational(&system), embedding_of_field(system.field),
                                     DIGITS, NULL) == DLCE_OK &&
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
        intervals_t intervals;
        bool right = intervals_init_prove(&intervals, &input->system, NULL) == DLCE_OK;
        for (slong k = -REACH; k <= REACH && right; k++) {
            fmpq_set_si(m, k, PARTS);
            right = agrees_at(&intervals, &input->system, m);
        }
        for (const interval_end_t *end = intervals.ends; end < intervals.ends + 2 * intervals.count; end++)
            if (end->kind == END_DECIDED && !qqbar_is_rational(end->value) && qqbar_degree(end->value) <= 3) {
                irrational++;
                wrong_ends += !end_is_confirmed(end, &input->system);
            }
        if (!right && wrong++ == 0)
            fprintf(stderr, "%s", text);
        found += intervals.count;
        with_gauge += intervals.dispersion.gauge ? intervals.count : 0;
        intervals_clear(&intervals);
        dlce_case_free(input);
        flint_free(text);
    }
    fmpq_clear(m);
    ok(wrong == 0 && with_gauge > 0 && found > with_gauge,
       "%ld intervals, %ld of them with gauge freedom, agree with single values", found, with_gauge);
    ok(wrong_ends == 0 && irrational > 0, "so do %ld irrational ends", irrational);
    return done_testing();
}
