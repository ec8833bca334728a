/* Results that have one right value. */
#include "judge/kinds.h"

#include "history/equivalence.h"
#include "judge/measure/describe.h"
#include "judge/measure/mistakes.h"
#include "judge/measure/sigma.h"

/* Whether the value is exactly the claimed one, or exactly half a last place away from it. */
static dlce_status decide_singular_value(reference_t *reference, const submission_t *given, slong i, slong j,
                                         slong value) {
    qqbar_t x;
    fmpq_t slack;
    qqbar_init(x);
    fmpq_init(slack);
    submission_get_algebraic(x, given, i, j);
    submission_get_slack(slack, given, i, j);
    qqbar_add_fmpq(x, x, slack);
    dlce_status status = sigma_equals(reference, x, value);
    if (status != DLCE_OK && !fmpq_is_zero(slack)) {
        fmpq_mul_2exp(slack, slack, 1);
        qqbar_sub_fmpq(x, x, slack);
        status = sigma_equals(reference, x, value) == DLCE_OK ? DLCE_OK : DLCE_UNDECIDED;
    }
    qqbar_clear(x);
    fmpq_clear(slack);
    return status;
}

/* The number of the distinct value in row i of a spectrum's result; -1 for zero. */
static slong *init_value_numbers(const svd_t *svd, slong q, key_id_t key) {
    slong *numbers = allocate(q, sizeof(slong)), i = 0;
    for (slong j = 0; j < svd->values; j++)
        for (slong k = 0; k < (key == KEY_SINGULAR_VALUES ? 1 : svd->multiplicity[j]); k++)
            numbers[i++] = j;
    while (i < q)
        numbers[i++] = -1;
    return numbers;
}

static void init_spectrum_target(target_t *target, reference_t *reference, const submission_t *given) {
    slong rows = submission_rows(given), cols = submission_cols(given);
    slong *numbers = init_value_numbers(&reference->step->svd, reference->step->q, given->key);
    target_init(target, rows, cols, "true");
    for (slong i = 0; i < rows && numbers[i] >= 0; i++)
        svd_get_value(arb_mat_entry(target->balls, i, i % cols), &reference->step->svd, numbers[i]);
    if (given->standard != WITHIN_TOLERANCE) {
        dlce_status *decided = allocate(rows * cols, sizeof(dlce_status));
        for (slong k = 0; k < rows * cols; k++) {
            slong i = k / cols, j = k % cols;
            decided[k] = measure_entry(given, target, i, j, reference->prec);
            if (decided[k] == DLCE_UNDECIDED && j == i % cols && numbers[i] >= 0)
                decided[k] = decide_singular_value(reference, given, i, j, numbers[i]);
        }
        target->decided = decided;
    }
    flint_free(numbers);
}

typedef struct {
    reference_t *reference;
    const target_t *target; /* NULL for the spectrum, whose target depends on the view */
} trial_t;

static bool view_passes(void *context, const submission_t *view) {
    trial_t *trial = context;
    double error;
    if (trial->target)
        return measure(&error, trial->reference, view, trial->target) == DLCE_OK;
    target_t target;
    init_spectrum_target(&target, trial->reference, view);
    bool passes = measure(&error, trial->reference, view, &target) == DLCE_OK;
    target_clear(&target);
    return passes;
}

static void conclude(reference_t *reference, submission_t *given, const target_t *target) {
    verdict_t *verdict = &given->verdict;
    verdict->status = measure(&verdict->error, reference, given, target);
    if (verdict->status == DLCE_FALSE)
        describe_difference(reference, given, target);
    else if (verdict->status == DLCE_UNDECIDED)
        verdict_note(verdict, "the true value is too close to the edge of what is allowed");
}

static void judge_spectrum(reference_t *reference, submission_t *given) {
    target_t target;
    init_spectrum_target(&target, reference, given);
    conclude(reference, given, &target);
    target_clear(&target);
    if (given->verdict.status == DLCE_FALSE)
        diagnose_mistake(reference, given, view_passes, &(trial_t){reference, NULL});
}

static void note_doubling(submission_t *given, const fmpq_mat_t truth) {
    fmpq_mat_t counts, doubled;
    fmpq_mat_init_set(doubled, truth);
    fmpq_mat_add(doubled, doubled, truth);
    if (submission_init_exact(counts, NULL, given) && fmpq_mat_equal(counts, doubled) &&
        keys[given->key].scope == OF_CASE && !given->algebraic) {
        verdict_note(&given->verdict, "likely slip: it is twice the true value");
        given->verdict.explained = true;
    }
    fmpq_mat_clear(counts);
    fmpq_mat_clear(doubled);
}

static void judge_rational(reference_t *reference, submission_t *given, bool admitted) {
    fmpq_mat_t truth;
    target_t target;
    query_t at = reference_site(reference, given);
    keys[given->key].init_exact(truth, &at);
    target_init_exact(&target, key_field(given->key, &at), truth, "true", reference->prec);
    if (admitted)
        conclude(reference, given, &target);
    if (admitted && given->verdict.status == DLCE_FALSE && keys[given->key].kind == KIND_COUNT)
        note_doubling(given, truth);
    if (given->verdict.status == DLCE_FALSE)
        diagnose_mistake(reference, given, view_passes, &(trial_t){reference, &target});
    target_clear(&target);
    fmpq_mat_clear(truth);
}

void judge_unique(reference_t *reference, submission_t *given) {
    bool admitted = reference_admits(reference, given);
    dlce_error reason;
    if (admitted && given->key == KEY_EQUIVALENT &&
        states_are_equivalent(&reference->result->global, given->place, given->state, given->other_state,
                              &reason) == DLCE_UNDECIDED) {
        given->verdict.status = DLCE_UNDECIDED;
        verdict_note(&given->verdict, "%s", reason.message);
    } else if (keys[given->key].kind == KIND_SPECTRUM) {
        if (admitted)
            judge_spectrum(reference, given);
    } else if (admitted || given->key == KEY_C || given->key == KEY_CBAR) { /* these may be transposed */
        judge_rational(reference, given, admitted);
    }
}
