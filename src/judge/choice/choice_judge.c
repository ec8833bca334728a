#include "judge/choice/choice_judge.h"

#include <math.h>

#include "judge/choice/svd_choice.h"
#include "judge/measure/describe.h"
#include "judge/measure/mistakes.h"

typedef struct {
    reference_t *reference;
    vector_stack_t **stacks; /* the believed ones, and room for those on trial */
    double *errors;          /* of each, from the last trial */
    slong believed;
} agreement_t;

static dlce_status measure_stacks(double *errors, const svd_choice_t *choice, vector_stack_t *const *stacks,
                                  slong count, const reference_t *reference) {
    dlce_status status = DLCE_OK;
    for (slong n = 0; n < count; n++) {
        target_t target;
        choice_init_target(&target, choice, stacks[n], reference);
        status = status_worst(status, measure(errors + n, reference, stacks[n]->given, &target));
        target_clear(&target);
    }
    return status;
}

static void get_relative_gap(arb_t out, arb_srcptr sigma, slong larger, slong smaller, slong prec) {
    arb_div(out, sigma + smaller, sigma + larger, prec);
    arb_sub_ui(out, out, 1, prec);
    arb_neg(out, out);
}

/* How far a merged Q mixes the vectors of different values, each pair weighted by its relative gap. */
static dlce_status measure_mixing(double *bound, const svd_choice_t *merged, const reference_t *reference) {
    slong rank = reference->step->rank, prec = reference->prec;
    arb_t sum, term;
    arb_init(sum);
    arb_init(term);
    for (slong i = 0; i < rank; i++)
        for (slong k = 0; k < rank; k++) {
            get_relative_gap(term, merged->sigma, FLINT_MIN(i, k), FLINT_MAX(i, k), prec);
            arb_mul(term, term, arb_mat_entry(merged->groups->Q, i, k), prec);
            arb_addmul(sum, term, term, prec);
        }
    arb_div_si(sum, sum, rank, prec);
    arb_sqrtpos(sum, sum, prec);
    dlce_status status = measure_error(bound, reference, sum);
    arb_clear(sum);
    arb_clear(term);
    return status;
}

/* Whether some gap is small enough that errors of this size could be harmless mixing. */
static bool approx_may_be_mixing(const svd_choice_t *choice, double error, const reference_t *reference) {
    arb_t gap;
    arb_init(gap);
    double least = INFINITY;
    for (slong g = 1; g < reference->step->svd.values; g++) {
        get_relative_gap(gap, choice->sigma, choice->groups[g].first - 1, choice->groups[g].first,
                         reference->prec);
        least = fmin(least, arf_get_d(arb_midref(gap), ARF_RND_DOWN));
    }
    arb_clear(gap);
    return fmin(error, 1) * least <= 4 * fmpq_get_d(reference->tolerance->relative_error);
}

/* Floats cannot separate the vectors of nearly equal values, and need not: vectors that are mixed within the
 * tolerance are an exact SVD of a matrix that near to R. */
static bool passes_when_mixed(double *errors, vector_stack_t *const *stacks, slong count,
                              const reference_t *reference) {
    svd_choice_t merged;
    choice_init(&merged, reference->step, ALL_VALUES_TOGETHER);
    choice_fit(&merged, stacks, count, FIT_NEAREST, reference);
    double mixing;
    bool passes = measure_mixing(&mixing, &merged, reference) == DLCE_OK &&
                  measure_stacks(errors, &merged, stacks, count, reference) == DLCE_OK;
    for (slong n = 0; passes && n < count; n++)
        errors[n] = fmax(errors[n], mixing);
    choice_clear(&merged);
    return passes;
}

static dlce_status try_floats(double *errors, svd_choice_t *choice, vector_stack_t *const *stacks,
                              slong count, const reference_t *reference) {
    choice_fit(choice, stacks, count, FIT_NEAREST, reference);
    dlce_status status = measure_stacks(errors, choice, stacks, count, reference);
    double worst = 0;
    for (slong n = 0; n < count; n++)
        worst = fmax(worst, errors[n]);
    if (status != DLCE_OK && approx_may_be_mixing(choice, worst, reference) &&
        passes_when_mixed(errors, stacks, count, reference))
        return DLCE_OK;
    return status;
}

/* The exact claims come first and are right. The fitted choice is known to give them where it is fixed. */
static dlce_status try_rounded(double *errors, svd_choice_t *choice, vector_stack_t *const *stacks,
                               slong count, reference_t *reference) {
    choice_fit(choice, stacks, count, FIT_NEAREST, reference);
    if (choice_is_impossible(choice, stacks, count, reference))
        return DLCE_FALSE;
    choice_fit(choice, stacks, count, FIT_LAST_DIGITS, reference);
    slong exact = 0;
    bool kept = true;
    for (; stacks[exact]->given->standard == EXACTLY; exact++)
        for (slong g = 0; g < choice->count; g++)
            kept = kept && (choice->groups[g].fixed || !stack_covers(stacks[exact], choice->groups + g));
    if (kept && measure_stacks(errors, choice, stacks + exact, count - exact, reference) == DLCE_OK)
        return DLCE_OK;
    for (slong n = 0; n < count; n++)
        if (stacks[n]->given_count < stacks[n]->count) /* the exact decision reads every vector */
            return DLCE_UNDECIDED;
    return choice_decide_exactly(stacks, count, reference) == DLCE_OK ? DLCE_OK : DLCE_UNDECIDED;
}

/* Whether one SVD gives all these stacks. */
static dlce_status try_together(const agreement_t *agreement, slong first, slong end) {
    vector_stack_t *const *stacks = agreement->stacks + first;
    slong count = end - first;
    svd_choice_t choice;
    choice_init(&choice, agreement->reference->step, EACH_VALUE_APART);
    dlce_status status;
    if (stacks[count - 1]->given->standard == WITHIN_TOLERANCE) {
        status = try_floats(agreement->errors + first, &choice, stacks, count, agreement->reference);
    } else if (stacks[count - 1]->given->standard == TO_LAST_DIGIT) {
        status = try_rounded(agreement->errors + first, &choice, stacks, count, agreement->reference);
    } else {
        status = choice_decide_exactly(stacks, count, agreement->reference);
        if (status == DLCE_UNDECIDED && choice_is_impossible(&choice, stacks, count, agreement->reference))
            status = DLCE_FALSE;
    }
    choice_clear(&choice);
    return status;
}

typedef struct {
    const agreement_t *agreement;
    slong first; /* the view must agree with the believed stacks from here on */
} choice_trial_t;

static bool view_passes(void *context, const submission_t *view) {
    const choice_trial_t *trial = context;
    const agreement_t *agreement = trial->agreement;
    vector_stack_t stack;
    stack_init(&stack, agreement->reference->step, view);
    agreement->stacks[agreement->believed] = &stack;
    bool passes = try_together(agreement, trial->first, agreement->believed + 1) == DLCE_OK;
    agreement->stacks[agreement->believed] = NULL;
    stack_clear(&stack);
    return passes;
}

/* The believed results that share vectors with the one on trial, for flint_free; NULL if there are none. */
static char *related_names(const agreement_t *agreement, const svd_choice_t *choice) {
    bool related[KEY_COUNT] = {false};
    for (slong n = 0; n < agreement->believed; n++)
        for (const vector_group_t *group = choice->groups; group < choice->groups + choice->count; group++)
            if (stack_covers(agreement->stacks[n], group) &&
                stack_covers(agreement->stacks[agreement->believed], group))
                related[agreement->stacks[n]->given->key] = true;
    char *names = NULL;
    for (key_id_t key = 0; key < KEY_COUNT; key++)
        if (related[key])
            string_append(&names, "%s%s", names ? ", " : "", keys[key].name);
    return names;
}

static bool is_determined(const svd_choice_t *choice, const vector_stack_t *stack) {
    for (slong g = 0; g < choice->count; g++)
        if (stack_covers(stack, choice->groups + g) && !choice->groups[g].fixed)
            return false;
    return true;
}

/* Shows the stack on trial beside its value in the basis of the believed ones. */
static void describe_failure(const agreement_t *agreement, submission_t *given, bool valid_alone) {
    reference_t *reference = agreement->reference;
    slong count = agreement->believed + 1;
    svd_choice_t choice;
    target_t target;
    choice_init(&choice, reference->step, EACH_VALUE_APART);
    choice_fit(&choice, agreement->stacks, count, FIT_DOUBTING_LAST, reference);
    double *errors = allocate(count, sizeof(double));
    if (count > 1 && measure_stacks(errors, &choice, agreement->stacks, count - 1, reference) == DLCE_FALSE)
        choice_fit(&choice, agreement->stacks, count - 1, FIT_LAST_DIGITS, reference);
    bool fits_believed =
        measure_stacks(errors, &choice, agreement->stacks, count - 1, reference) != DLCE_FALSE;
    flint_free(errors);
    choice_init_target(&target, &choice, agreement->stacks[count - 1], reference);
    if (is_determined(&choice, agreement->stacks[count - 1]))
        target.name = "true";
    if (given->standard == EXACTLY)
        choice_sharpen_target(&target, agreement->stacks, count, reference);
    char *names = related_names(agreement, &choice);
    if (valid_alone && names)
        verdict_note(&given->verdict, "valid on its own, but not in the same signs and bases as %s", names);
    measure(&given->verdict.error, reference, given, &target);
    if (!describe_difference(reference, given, &target))
        verdict_note(&given->verdict, fits_believed ? "it is very near a valid choice, but is not one"
                                                    : "no one SVD gives both this and the claims before it");
    flint_free(names);
    target_clear(&target);
    choice_clear(&choice);
}

static void try_next(agreement_t *agreement, vector_stack_t *stack, verdict_t *verdict) {
    agreement->stacks[agreement->believed] = stack;
    verdict->status = try_together(agreement, 0, agreement->believed + 1);
    if (verdict->status == DLCE_OK)
        verdict->error = agreement->errors[agreement->believed++];
    else if (verdict->status == DLCE_UNDECIDED)
        verdict_note(verdict, stack->given->standard == EXACTLY
                                  ? "exact arithmetic could not decide it within its limits"
                                  : "no valid choice was found that fits, and none could be ruled out");
}

static void explain_failure(agreement_t *agreement, vector_stack_t *stack, submission_t *given) {
    slong place = agreement->believed;
    agreement->stacks[place] = stack;
    bool valid_alone = place > 0 && try_together(agreement, place, place + 1) == DLCE_OK;
    describe_failure(agreement, given, valid_alone);
    diagnose_mistake(agreement->reference, given, view_passes,
                     &(choice_trial_t){agreement, valid_alone ? 0 : place});
}

/* Failures are explained last, since a later result may show which basis was meant. */
static void judge_in_turn(agreement_t *agreement, vector_stack_t *stacks, submission_t *const *submissions,
                          slong count) {
    for (slong first = 0, end = 0; first < count; first = end) {
        for (; end < count && submissions[end]->standard == submissions[first]->standard; end++)
            try_next(agreement, stacks + end, &submissions[end]->verdict);
        for (slong n = first; n < end; n++)
            if (submissions[n]->verdict.status == DLCE_FALSE)
                explain_failure(agreement, stacks + n, submissions[n]);
    }
}

/* Most results are right, and one trial of them all says so. Rounded claims need the exact ones first. */
static bool pass_at_once(agreement_t *agreement, submission_t *const *submissions, slong count) {
    if (count < 2 || submissions[0]->standard != submissions[count - 1]->standard ||
        try_together(agreement, 0, count) != DLCE_OK)
        return false;
    for (slong n = 0; n < count; n++)
        submissions[n]->verdict.error = agreement->errors[n];
    return true;
}

void judge_choices(reference_t *reference, submission_t *const *list, slong count) {
    agreement_t agreement = {reference, allocate(count, sizeof(vector_stack_t *)),
                             allocate(count, sizeof(double)), 0};
    vector_stack_t *stacks = allocate(count, sizeof(vector_stack_t));
    submission_t **admitted = allocate(count, sizeof(submission_t *));
    slong size = 0;
    for (slong n = 0; n < count; n++)
        if (reference_admits(reference, list[n]))
            admitted[size++] = list[n];
        else if (list[n]->verdict.status == DLCE_FALSE)
            diagnose_mistake(reference, list[n], view_passes, &(choice_trial_t){&agreement, 0});
    for (slong n = 0; n < size; n++) {
        stack_init(stacks + n, reference->step, admitted[n]);
        agreement.stacks[n] = stacks + n;
    }
    if (!pass_at_once(&agreement, admitted, size))
        judge_in_turn(&agreement, stacks, admitted, size);
    for (slong n = 0; n < size; n++)
        stack_clear(stacks + n);
    flint_free(stacks);
    flint_free(admitted);
    flint_free(agreement.stacks);
    flint_free(agreement.errors);
}

bool judge_is_svd(const submission_t *U, const submission_t *V, const step_result_t *step) {
    if (U->rows != step->q || U->cols != step->q || V->rows != step->q || V->cols != step->q)
        return false;
    reference_t reference = {.step = step, .prec = svd_precision(&step->svd) + GUARD_BITS};
    vector_stack_t left, right;
    stack_init(&left, step, U);
    stack_init(&right, step, V);
    bool valid = choice_decide_exactly((vector_stack_t *[]){&left, &right}, 2, &reference) == DLCE_OK;
    stack_clear(&left);
    stack_clear(&right);
    return valid;
}
