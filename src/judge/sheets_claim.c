#include "judge/sheets_claim.h"

#include "model/parametric.h"
#include "parameter/special.h"

bool is_sheets_claim(const submission_t *given, const dlce_result *result) {
    return given->key == KEY_SPECIAL && given->standard == EXACTLY && result->special &&
           special_is_complete(result->special) && result->input->system.parameter_count > 1;
}

typedef struct {
    space_t space;
    symbol_names_t names;
    meter_t meter;
    verdict_t *verdict;
} sheets_judge_t;

/* Adds those of the numerator. */
static bool add_sheets_of(walls_t *sheets, const scalar_t *x, sheets_judge_t *judge) {
    const ring_t *ring = &judge->space.ring;
    fmpz_mpoly_q_t f;
    fmpz_mpoly_q_init(f, ring->context);
    space_set_lowest_terms(f, &judge->space, x, &judge->meter);
    ring_reduce(fmpz_mpoly_q_numref(f), ring);
    bool found = add_sheets(sheets, fmpz_mpoly_q_numref(f), &judge->space, &judge->meter);
    fmpz_mpoly_q_clear(f, ring->context);
    return found;
}

/* Refutes the claim by the first sheet of one list that the other lacks. */
static void find_missing(sheets_judge_t *judge, const walls_t *sheets, const walls_t *others,
                         const char *fault) {
    for (slong k = 0; k < sheets->count && judge->verdict->status == DLCE_OK; k++) {
        slong j = 0;
        while (j < others->count &&
               !fmpz_mpoly_equal(sheets->items + k, others->items + j, sheets->ring->context))
            j++;
        if (j < others->count)
            continue;
        scalar_t polynomial;
        scalar_init(&polynomial);
        space_get_scalar(&polynomial, &judge->space, sheets->items + k);
        char *text = notation_function(&polynomial, &judge->names);
        judge->verdict->status = DLCE_FALSE;
        verdict_note(judge->verdict, "%s on %s = 0", fault, text);
        flint_free(text);
        scalar_clear(&polynomial);
    }
}

static void compare_sheets(sheets_judge_t *judge, const scalar_t *claimed, slong count,
                           const special_sheets_t *truth) {
    walls_t given = {.ring = &judge->space.ring}, wanted = given;
    slong idle = -1;
    for (slong k = 0; k < count; k++)
        if (!add_sheets_of(&given, claimed + k, judge) && idle < 0)
            idle = k;
    for (slong k = 0; k < truth->count; k++)
        add_sheets_of(&wanted, &truth->sheets[k].polynomial, judge);
    dlce_error reason;
    if (!meter_holds(&judge->meter)) {
        meter_refuse(&judge->meter, &reason, "comparing the polynomials");
        verdict_note(judge->verdict, "%s", reason.message);
    } else if (idle >= 0) {
        judge->verdict->status = DLCE_FALSE;
        verdict_note(judge->verdict, "entry %ld has no real zeros of codimension one within the ranges",
                     idle + 1);
    } else {
        judge->verdict->status = DLCE_OK;
        find_missing(judge, &wanted, &given, "a count also changes");
        find_missing(judge, &given, &wanted, "the counts are generic, or an entry has a pole,");
    }
    walls_clear(&given);
    walls_clear(&wanted);
}

void judge_sheets(submission_t *given, const claim_t *claim, const dlce_result *result) {
    const system_t *system = &result->input->system;
    slong count = claim->rows * claim->cols;
    scalar_t *claimed = scalar_vec_init(count);
    const surd_field_t *field = field_hold(system->field);
    bool fits = true;
    for (slong k = 0; claim->functions && k < count && fits; k++)
        fits = scalar_set_within(claimed + k, &field, claim->functions + k, LIMIT_JOINT_DEGREE);
    given->verdict.status = DLCE_UNDECIDED;
    if (fits) {
        sheets_judge_t judge = {
            .names = parameter_names(system), .meter = meter_start(2e10, 1024), .verdict = &given->verdict};
        space_init(&judge.space, system, 0, field);
        compare_sheets(&judge, claimed, count, &result->special->of_several);
        space_clear(&judge.space);
    } else {
        verdict_note(&given->verdict, "its numbers and those of the case are past the limit of degree %d",
                     LIMIT_JOINT_DEGREE);
    }
    scalar_vec_clear(claimed, count);
    field_release(field);
}
