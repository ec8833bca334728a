/* Results that have one right value. */
#include "judge/measure/measure.h"
#include "linalg/qmat.h"

/* Whether the value is exactly the claimed one, or exactly half a last place away from it. */
static dlce_status decide_singular_value(subject_t *subject, const given_t *given, slong i, slong j,
                                         slong value) {
    qqbar_t x;
    fmpq_t slack;
    qqbar_init(x);
    fmpq_init(slack);
    given_get_algebraic(x, given, i, j);
    given_get_slack(slack, given, i, j);
    qqbar_add_fmpq(x, x, slack);
    dlce_status status = sigma_equals(subject, x, value);
    if (status != DLCE_OK && !fmpq_is_zero(slack)) {
        fmpq_mul_2exp(slack, slack, 1);
        qqbar_sub_fmpq(x, x, slack);
        status = sigma_equals(subject, x, value) == DLCE_OK ? DLCE_OK : DLCE_UNDECIDED;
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

static void init_spectrum_target(target_t *target, subject_t *subject, const given_t *given) {
    slong rows = given_rows(given), cols = given_cols(given);
    slong *numbers = init_value_numbers(&subject->step->svd, subject->step->q, given->key);
    target_init(target, rows, cols, "true");
    for (slong i = 0; i < rows && numbers[i] >= 0; i++)
        svd_get_value(arb_mat_entry(target->balls, i, i % cols), &subject->step->svd, numbers[i]);
    if (given->standard != WITHIN_TOLERANCE) {
        dlce_status *decided = allocate(rows * cols, sizeof(dlce_status));
        for (slong k = 0; k < rows * cols; k++) {
            slong i = k / cols, j = k % cols;
            decided[k] = measure_entry(given, target, i, j, subject->prec);
            if (decided[k] == DLCE_UNDECIDED && j == i % cols && numbers[i] >= 0)
                decided[k] = decide_singular_value(subject, given, i, j, numbers[i]);
        }
        target->decided = decided;
    }
    flint_free(numbers);
}

typedef struct {
    subject_t *subject;
    const target_t *target; /* NULL for the spectrum, whose target depends on the view */
} trial_t;

static bool view_passes(void *context, const given_t *view) {
    trial_t *trial = context;
    double error;
    if (trial->target)
        return measure(&error, trial->subject, view, trial->target) == DLCE_OK;
    target_t target;
    init_spectrum_target(&target, trial->subject, view);
    bool passes = measure(&error, trial->subject, view, &target) == DLCE_OK;
    target_clear(&target);
    return passes;
}

static void conclude(subject_t *subject, given_t *given, const target_t *target) {
    verdict_t *verdict = &given->verdict;
    verdict->status = measure(&verdict->error, subject, given, target);
    if (verdict->status == DLCE_FALSE)
        describe_difference(subject, given, target);
    else if (verdict->status == DLCE_UNDECIDED)
        verdict_note(verdict, "the true value is too close to the edge of what is allowed");
}

static void judge_spectrum(subject_t *subject, given_t *given) {
    target_t target;
    init_spectrum_target(&target, subject, given);
    conclude(subject, given, &target);
    target_clear(&target);
    if (given->verdict.status == DLCE_FALSE)
        diagnose_slip(subject, given, view_passes, &(trial_t){subject, NULL});
}

static void judge_rational(subject_t *subject, given_t *given, bool admitted) {
    fmpq_mat_t truth;
    target_t target;
    site_t at = subject_site(subject, given);
    keys[given->key].init_exact(truth, &at);
    target_init_rational(&target, truth, "true", subject->prec);
    if (admitted)
        conclude(subject, given, &target);
    if (given->verdict.status == DLCE_FALSE)
        diagnose_slip(subject, given, view_passes, &(trial_t){subject, &target});
    target_clear(&target);
    fmpq_mat_clear(truth);
}

void judge_unique(subject_t *subject, given_t *given) {
    bool admitted = judge_admits(subject, given);
    if (keys[given->key].kind == KIND_SPECTRUM) {
        if (admitted)
            judge_spectrum(subject, given);
    } else if (admitted || given->key == KEY_C || given->key == KEY_CBAR) { /* these may be transposed */
        judge_rational(subject, given, admitted);
    }
}
