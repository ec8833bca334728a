#include "judge/condition.h"

#include "families/repetition.h"
#include "model/parametric.h"
#include "regions/determinant.h"

/* The claim's functions, over a field that holds their numbers and those of the case. */
typedef struct {
    const claim_t *claim;
    space_t space;
    fmpz_mpoly_struct *polynomials; /* for each part, with the sign of its function */
    bool *stack;
    meter_t meter;
} test_t;

static bool is_true_at(void *context, const fmpq *point) {
    test_t *test = context;
    bool *top = test->stack;
    for (slong k = 0; k < test->claim->condition_count; k++) {
        clause_kind_t kind = test->claim->condition[k].kind;
        if (kind == CLAUSE_POSITIVE) {
            *top++ = ring_sign(test->polynomials + k, point, &test->space.ring, &test->meter) > 0;
        } else {
            top--;
            top[-1] = kind == CLAUSE_AND ? top[-1] && *top : top[-1] || *top;
        }
    }
    return test->stack[0];
}

/* Over a larger field than that of the walls, the product of the conjugates serves. */
static void add_walls(walls_t *walls, test_t *test, const scalar_t *functions, bool same_field) {
    const ring_t *ring = &test->space.ring;
    fmpz_mpoly_q_t fraction;
    fmpz_mpoly_t norm;
    fmpz_mpoly_q_init(fraction, ring->context);
    fmpz_mpoly_init(norm, ring->context);
    for (slong k = 0; k < test->claim->condition_count && meter_holds(&test->meter); k++) {
        fmpz_mpoly_struct *f = test->polynomials + k;
        space_set_fraction(fraction, &test->space, functions + k);
        ring_multiply(f, fmpz_mpoly_q_numref(fraction), fmpz_mpoly_q_denref(fraction), ring, &test->meter);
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

static void compare(submission_t *given, test_t *test, const scalar_t *functions, const dlce_result *result) {
    const family_t *family = result->repetition->family;
    const ring_t *ring = &family_space(family)->ring;
    slong count = test->claim->condition_count;
    walls_t walls = {.ring = ring};
    fmpq *point = _fmpq_vec_init(ring->count);
    bool *region = allocate(family->chart.count, sizeof(bool));
    for (slong cell = 0; cell < family->chart.count; cell++)
        region[cell] = keys[given->key].holds_on(result, cell);
    test->polynomials = ring_vector(count, &test->space.ring);
    test->stack = allocate(count, sizeof(bool));
    add_walls(&walls, test, functions, test->space.field == family_space(family)->field);
    slong cell = chart_find_difference(point, &family->chart, region, &walls, is_true_at, test, &test->meter);
    given->verdict.status = !meter_holds(&test->meter) ? DLCE_UNDECIDED : cell >= 0 ? DLCE_FALSE : DLCE_OK;
    dlce_error reason;
    if (cell >= 0)
        describe_difference(given, test, &result->input->system, point, region[cell]);
    else if (!meter_holds(&test->meter) && meter_refuse(&test->meter, &reason, "comparing the two regions"))
        verdict_note(&given->verdict, "%s", reason.message);
    walls_clear(&walls);
    ring_vector_free(test->polynomials, count, &test->space.ring);
    _fmpq_vec_clear(point, ring->count);
    flint_free(test->stack);
    flint_free(region);
}

void judge_condition(submission_t *given, const claim_t *claim, const dlce_result *result) {
    const system_t *system = &result->input->system;
    dlce_error reason;
    given->verdict.status = DLCE_UNDECIDED;
    if (keys[given->key].check_region(result, &reason) != DLCE_OK) {
        verdict_note(&given->verdict, "%s", reason.message);
        return;
    }
    scalar_t *functions = scalar_vec_init(claim->condition_count);
    const surd_field_t *field = field_hold(system->field);
    bool fits = true;
    for (slong k = 0; k < claim->condition_count && fits; k++)
        fits = scalar_set_within(functions + k, &field, &claim->condition[k].function, LIMIT_JOINT_DEGREE);
    if (fits) {
        test_t test = {.claim = claim, .meter = meter_start(FAMILY_WORK, STABILITY_MEGABYTES)};
        space_init(&test.space, system, family_space(result->repetition->family)->axes, field);
        compare(given, &test, functions, result);
        space_clear(&test.space);
    } else {
        verdict_note(&given->verdict, "its numbers and those of the case are past the limit of degree %d",
                     LIMIT_JOINT_DEGREE);
    }
    scalar_vec_clear(functions, claim->condition_count);
    field_release(field);
}
