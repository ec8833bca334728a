#include "judge/condition.h"

#include "eigen/real_roots.h"
#include "families/repetition.h"
#include "model/parametric.h"
#include "regions/determinant.h"

enum { SHOWN_DIGITS = 6 };

/* The claim's functions, over a field that holds their numbers and those of the case. */
typedef struct {
    const claim_t *claim;
    scalar_t *functions;
    const surd_field_t *field;
    space_t space;
    fmpz_mpoly_struct *polynomials; /* for each part, with the sign of its function */
    walls_t *breaks;                /* for each part, where its function is zero or has a pole */
    const fmpq *next;               /* NULL; or the test is of the one cut between the point and this one */
    bool *stack;
    meter_t meter;
} test_t;

static bool is_positive(test_t *test, slong part, const fmpq *point) {
    const ring_t *ring = &test->space.ring;
    for (slong k = 0; test->next && k < test->breaks[part].count; k++) {
        const fmpz_mpoly_struct *wall = test->breaks[part].items + k;
        if (ring_sign(wall, point, ring, &test->meter) != ring_sign(wall, test->next, ring, &test->meter))
            return false;
    }
    return ring_sign(test->polynomials + part, point, ring, &test->meter) > 0;
}

static bool is_true_at(void *context, const fmpq *point) {
    test_t *test = context;
    bool *top = test->stack;
    for (slong k = 0; k < test->claim->condition_count; k++) {
        clause_kind_t kind = test->claim->condition[k].kind;
        if (kind == CLAUSE_POSITIVE) {
            *top++ = is_positive(test, k, point);
        } else {
            top--;
            top[-1] = kind == CLAUSE_AND ? top[-1] && *top : top[-1] || *top;
        }
    }
    return test->stack[0];
}

/* The denominator is rational, so over the field the numerator may cancel a part of it. */
static void find_breaks(walls_t *out, const fmpz_mpoly_q_t fraction, test_t *test) {
    const ring_t *ring = out->ring = &test->space.ring;
    const fmpz_mpoly_struct *parts[] = {fmpz_mpoly_q_numref(fraction), fmpz_mpoly_q_denref(fraction)};
    fmpz_mpoly_struct *common = ring_vector(2, ring), *rest = common + 1;
    ring_gcd(common, parts[0], parts[1], ring, &test->meter);
    for (slong k = 0; k < COUNT_OF(parts); k++) {
        ring_divide(rest, parts[k], common, ring, &test->meter);
        walls_add(out, rest, &test->meter);
    }
    ring_vector_free(common, 2, ring);
}

/* Over a larger field than that of the walls, the product of the conjugates serves. */
static void add_walls(walls_t *walls, test_t *test, bool same_field) {
    const ring_t *ring = &test->space.ring;
    fmpz_mpoly_q_t fraction;
    fmpz_mpoly_t norm;
    fmpz_mpoly_q_init(fraction, ring->context);
    fmpz_mpoly_init(norm, ring->context);
    for (slong k = 0; k < test->claim->condition_count && meter_holds(&test->meter); k++) {
        fmpz_mpoly_struct *f = test->polynomials + k;
        space_set_fraction(fraction, &test->space, test->functions + k);
        ring_multiply(f, fmpz_mpoly_q_numref(fraction), fmpz_mpoly_q_denref(fraction), ring, &test->meter);
        if (test->space.parameters == 1)
            find_breaks(test->breaks + k, fraction, test);
        bool is_foreign = !same_field && ring_degree(f, ring->count, ring) > 0;
        if (is_foreign)
            ring_resultant(norm, f, ring->modulus, ring->count, ring, &test->meter);
        walls_add(walls, is_foreign ? norm : f, &test->meter);
    }
    fmpz_mpoly_q_clear(fraction, ring->context);
    fmpz_mpoly_clear(norm, ring->context);
}

static void describe_difference(submission_t *given, const test_t *test, const system_t *system,
                                const fmpq *point, bool truth) {
    char *place = NULL;
    for (slong k = 0; k < system->parameter_count; k++) {
        char *value = fmpq_get_str(NULL, 10, point + space_variable(&test->space, k));
        string_append(&place, "%s%s = %.60s", k ? ", " : "", system->parameters[k].name, value);
        flint_free(value);
    }
    verdict_note(&given->verdict, "near %s the condition is %s, but the case is %s%s", place,
                 truth ? "false" : "true", truth ? "" : "not ", keys[given->key].name);
    flint_free(place);
}

static bool lies_in(const qqbar_t value, const reals_t *intervals) {
    for (const real_t *from = intervals->entries; from < intervals->entries + 2 * intervals->rows; from += 2)
        if ((from->kind == REAL_INFINITE || real_root_compare(from->exact, value) < 0) &&
            (from[1].kind == REAL_INFINITE || real_root_compare(value, from[1].exact) < 0))
            return true;
    return false;
}

/* With one parameter a single value counts. Adds the chart's walls to the claim's. */
static void compare_cuts(submission_t *given, test_t *test, walls_t *walls, const dlce_result *result) {
    const chart_t *chart = keys[given->key].chart(result);
    slong last = walls->ring->count - 1;
    fmpq *point = _fmpq_vec_init(2 * (last + 1)), *next = point + last + 1;
    reals_t intervals;
    cuts_t cuts;
    keys[given->key].init_reals(&intervals, result);
    walls_add_all(walls, &chart->walls, last, &test->meter);
    cuts_init(&cuts, walls, last, point, chart->spans[last], &test->meter);
    test->next = next;
    for (slong k = 0; k < cuts.count && given->verdict.status == DLCE_OK; k++) {
        fmpq_set(point + last, cuts.samples + k);
        fmpq_set(next + last, cuts.samples + k + 1);
        bool truth = lies_in(cuts.cuts + k, &intervals);
        if (is_true_at(test, point) == truth || !meter_holds(&test->meter))
            continue;
        arb_t value;
        arb_init(value);
        real_root_enclose(value, cuts.cuts + k, FLINT_BITS);
        char *text = arb_get_str(value, SHOWN_DIGITS, ARB_STR_NO_RADIUS);
        given->verdict.status = DLCE_FALSE;
        verdict_note(&given->verdict, "at the single value %s ≈ %s the condition is %s, but the case is %s%s",
                     result->input->system.parameters->name, text, truth ? "false" : "true",
                     truth ? "" : "not ", keys[given->key].name);
        flint_free(text);
        arb_clear(value);
    }
    test->next = NULL;
    cuts_clear(&cuts);
    reals_clear(&intervals);
    _fmpq_vec_clear(point, 2 * (last + 1));
}

static void compare(submission_t *given, test_t *test, const dlce_result *result) {
    const family_t *family = result->repetition->family;
    const chart_t *chart = keys[given->key].chart(result);
    const ring_t *ring = chart->walls.ring;
    walls_t walls = {.ring = ring};
    fmpq *point = _fmpq_vec_init(ring->count);
    bool *region = allocate(chart->count, sizeof(bool));
    for (slong cell = 0; cell < chart->count; cell++)
        region[cell] = keys[given->key].holds_on(result, cell);
    add_walls(&walls, test, test->space.field == family_space(family)->field);
    slong cell = chart_find_difference(point, chart, region, &walls, is_true_at, test, &test->meter);
    given->verdict.status = !meter_holds(&test->meter) ? DLCE_UNDECIDED : cell >= 0 ? DLCE_FALSE : DLCE_OK;
    if (given->verdict.status == DLCE_OK && test->space.parameters == 1)
        compare_cuts(given, test, &walls, result);
    if (given->verdict.status == DLCE_OK && !meter_holds(&test->meter))
        given->verdict.status = DLCE_UNDECIDED;
    dlce_error reason;
    if (cell >= 0)
        describe_difference(given, test, &result->input->system, point, region[cell]);
    else if (!meter_holds(&test->meter) && meter_refuse(&test->meter, &reason, "comparing the two regions"))
        verdict_note(&given->verdict, "%s", reason.message);
    walls_clear(&walls);
    _fmpq_vec_clear(point, ring->count);
    flint_free(region);
}

/* False if its numbers are past the limit. Always needs test_clear. */
static bool test_init(test_t *test, const claim_t *claim, const system_t *system, slong axes) {
    slong count = claim->condition_count;
    *test = (test_t){claim,
                     scalar_vec_init(count),
                     field_hold(system->field),
                     .breaks = allocate(count, sizeof(walls_t)),
                     .stack = allocate(count, sizeof(bool)),
                     .meter = meter_start(FAMILY_WORK, STABILITY_MEGABYTES)};
    bool fits = true;
    for (slong k = 0; k < count && fits; k++)
        fits = scalar_set_within(test->functions + k, &test->field, &claim->condition[k].function,
                                 LIMIT_JOINT_DEGREE);
    space_init(&test->space, system, axes, fits ? test->field : NULL);
    test->polynomials = ring_vector(count, &test->space.ring);
    return fits;
}

static void test_clear(test_t *test) {
    slong count = test->claim->condition_count;
    for (slong k = 0; k < count; k++)
        walls_clear(test->breaks + k);
    flint_free(test->breaks);
    flint_free(test->stack);
    ring_vector_free(test->polynomials, count, &test->space.ring);
    space_clear(&test->space);
    scalar_vec_clear(test->functions, count);
    field_release(test->field);
}

void judge_condition(submission_t *given, const claim_t *claim, const dlce_result *result) {
    const system_t *system = &result->input->system;
    dlce_error reason;
    given->verdict.status = DLCE_UNDECIDED;
    if (keys[given->key].check_region(result, &reason) != DLCE_OK) {
        verdict_note(&given->verdict, "%s", reason.message);
        return;
    }
    test_t test;
    if (test_init(&test, claim, system, family_space(result->repetition->family)->axes))
        compare(given, &test, result);
    else
        verdict_note(&given->verdict, "its numbers and those of the case are past the limit of degree %d",
                     LIMIT_JOINT_DEGREE);
    test_clear(&test);
}

typedef struct {
    test_t test;
    chart_t chart;
} own_chart_t;

static dlce_status judge_own_cut(interval_end_t *end, bool *joins, void *context, dlce_error *error) {
    own_chart_t *own = context;
    (void)error;
    own->test.next = chart_point(&own->chart, end->cut + 1);
    if (joins)
        *joins = is_true_at(&own->test, chart_point(&own->chart, end->cut));
    return DLCE_OK;
}

bool condition_init_intervals(intervals_t *out, const claim_t *claim, const system_t *system) {
    own_chart_t own;
    test_t *test = &own.test;
    bool fits = test_init(test, claim, system, 0);
    walls_t walls = {.ring = &test->space.ring};
    if (fits)
        add_walls(&walls, test, true);
    chart_init(&own.chart, &walls, 1, test->space.spans, &test->meter);
    bool *region = allocate(own.chart.count, sizeof(bool));
    for (slong cell = 0; fits && cell < own.chart.count; cell++)
        region[cell] = is_true_at(test, chart_point(&own.chart, cell));
    *out = (intervals_t){0};
    if (fits && meter_holds(&test->meter))
        intervals_init(out, &own.chart, region, judge_own_cut, &own, NULL);
    fits = fits && meter_holds(&test->meter);
    flint_free(region);
    chart_clear(&own.chart);
    test_clear(test);
    return fits;
}
