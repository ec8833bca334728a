/* Sorts the given results by step and kind, and hands them to their judges. */
#include "judge/judge.h"

#include <stdlib.h>

#include "judge/choice/choice_judge.h"
#include "judge/kinds.h"
#include "judge/measure/sigma.h"

enum { LEAST_DIGITS = 20, SPARE_DIGITS = 12, SHARPEST_DIGITS = 250 };

slong judge_digits(const fmpq_t tolerance) {
    slong digits = (slong)fmpz_sizeinbase(fmpq_denref(tolerance), 10) -
                   (slong)fmpz_sizeinbase(fmpq_numref(tolerance), 10);
    return FLINT_MAX(LEAST_DIGITS, digits + SPARE_DIGITS);
}

static slong digits_needed(const reference_t *reference, const submission_t *given) {
    slong digits = given->standard == WITHIN_TOLERANCE ? judge_digits(reference->tolerance->relative_error)
                                                       : LEAST_DIGITS;
    for (slong k = 0; given->standard == TO_LAST_DIGIT && k < given->rows * given->cols; k++)
        digits = FLINT_MAX(digits, judge_digits(given->last_place + k));
    return FLINT_MIN(digits, LIMIT_DIGITS);
}

/* The step that a result is about; -1 for slices and the whole case. */
static slong step_of(const submission_t *given) {
    return keys[given->key].scope == OF_STEP || keys[given->key].scope == OF_STATE ? given->place : -1;
}

/* Results are judged together when they are of one kind and must come from one choice. */
static slong batch_of(const submission_t *given) {
    return 2 * keys[given->key].kind + keys[given->key].has_own_choice;
}

static int in_order_of_belief(const void *left, const void *right) {
    const submission_t *a = *(submission_t *const *)left, *b = *(submission_t *const *)right;
    slong differences[] = {step_of(a) - step_of(b), batch_of(a) - batch_of(b),
                           (slong)a->standard - (slong)b->standard, (slong)a->key - (slong)b->key, a - b};
    for (slong k = 0; k < COUNT_OF(differences); k++)
        if (differences[k])
            return differences[k] < 0 ? -1 : 1;
    return 0;
}

static void judge_kinds(reference_t *reference, submission_t *const *list, slong count) {
    for (slong n = 0; n < count; n++)
        if (keys[list[n]->key].kind != KIND_PROPERTY && keys[list[n]->key].kind != KIND_REAL)
            reference_arrange(reference, list[n]);
    for (slong first = 0, end = 0; first < count; first = end) {
        kind_t kind = keys[list[first]->key].kind;
        while (end < count && batch_of(list[end]) == batch_of(list[first]))
            end++;
        if (kind == KIND_VECTORS)
            judge_choices(reference, list + first, end - first);
        else if (kind == KIND_ADAPTED)
            judge_adapted(reference, list + first, end - first);
        else
            for (slong n = first; n < end; n++)
                (kind == KIND_BASIS      ? judge_basis
                 : kind == KIND_REAL     ? judge_real
                 : kind == KIND_PROPERTY ? judge_symplectic
                                         : judge_unique)(reference, list[n]);
    }
    if (reference->tolerance) {
        diagnose_causes(reference, list, count);
        diagnose_rounding(reference, list, count);
    }
}

static void leave_undecided(submission_t *const *list, slong count, const dlce_error *reason) {
    for (slong n = 0; n < count; n++) {
        list[n]->verdict.status = DLCE_UNDECIDED;
        verdict_note(&list[n]->verdict, "%s", reason->message);
    }
}

/* The step is proved again if its balls lack even half of the spare digits, or the vectors that are needed.
 */
static void judge_place(reference_t *reference, submission_t *const *list, slong count, slong least) {
    const step_result_t *step = reference->step;
    slong digits = least, ball_digits = 0;
    svd_extent_t extent = SVD_VALUES;
    for (slong n = 0; n < count; n++) {
        slong needed = FLINT_MAX(least, digits_needed(reference, list[n]));
        digits = FLINT_MAX(digits, needed);
        if (keys[list[n]->key].kind == KIND_SPECTRUM || keys[list[n]->key].kind == KIND_VECTORS)
            ball_digits = FLINT_MAX(ball_digits, needed);
        if (keys[list[n]->key].kind == KIND_VECTORS)
            extent = SVD_FULL;
    }
    step_result_t sharper = {0};
    dlce_error reason;
    if (step && (ball_digits - SPARE_DIGITS / 2 > step->digits || extent > step->extent) &&
        step_result_init_prove(&sharper, step->step, ball_digits, extent, &reason) == DLCE_OK)
        reference->step = &sharper;
    reference->prec = FLINT_MAX(4 * digits, step ? svd_precision(&reference->step->svd) : 0) + GUARD_BITS;
    bool has_vectors = !step || extent <= reference->step->extent;
    if (has_vectors)
        judge_kinds(reference, list, count);
    if (!has_vectors || (step && step_check(reference->step, &reason) != DLCE_OK))
        leave_undecided(list, count, &reason);
    sigma_forget(reference);
    step_result_clear(&sharper);
    reference->step = NULL;
}

/* A claim that is wrong beyond the digits at hand is judged once more, to say by how much. */
static void judge_step(reference_t *reference, submission_t *const *list, slong count) {
    const step_result_t *step = reference->step;
    judge_place(reference, list, count, LEAST_DIGITS);
    bool blurred = false;
    for (slong n = 0; n < count; n++)
        blurred = blurred || (list[n]->verdict.blurred && list[n]->standard != WITHIN_TOLERANCE);
    if (!blurred)
        return;
    for (slong n = 0; n < count; n++)
        verdict_clear(&list[n]->verdict);
    reference->step = step;
    judge_place(reference, list, count, SHARPEST_DIGITS);
}

static dlce_status check_given(const submission_t *given, const dlce_result *result, dlce_error *error) {
    const key_info_t *key = keys + given->key;
    query_t at = {.result = result, .slice = given->place};
    at.step = step_of(given) < 0 ? NULL : result_step(result, step_of(given));
    dlce_status status = key_check_at(given->key, &at, error);
    if (status == DLCE_OK && key->check_unique)
        status = key->check_unique(&at, error);
    /* The singular values set the scale of errors. */
    bool needs_scale = given->standard != EXACTLY && key->kind != KIND_COUNT && step_of(given) >= 0;
    return status == DLCE_OK && needs_scale ? step_check_svd(at.step, error) : status;
}

void judge_all(submission_t *submissions, slong count, const dlce_result *result,
               const tolerance_t *tolerance) {
    submission_t **list = allocate(count, sizeof(submission_t *));
    dlce_error reason, absence;
    bool padded = step_check_padding(result->steps->step, &reason) == DLCE_OK;
    slong total = count;
    count = 0;
    for (submission_t *given = submissions; given < submissions + total; given++)
        if (check_given(given, result, &absence) != DLCE_OK)
            leave_undecided(&given, 1, &absence);
        else if (padded || !key_needs_padding(given->key))
            list[count++] = given;
        else
            leave_undecided(&given, 1, &reason);
    qsort(list, (size_t)count, sizeof(submission_t *), in_order_of_belief);
    reference_t reference = {.result = result, .tolerance = tolerance};
    for (slong first = 0, end = 0; first < count; first = end) {
        slong step = step_of(list[first]);
        while (end < count && step_of(list[end]) == step)
            end++;
        reference.step = step < 0 ? NULL : result_step(result, step);
        judge_step(&reference, list + first, end - first);
    }
    for (slong n = 0; reference.surfaces && n <= result->input->system.t; n++)
        fmpq_mat_clear(reference.surfaces + n);
    flint_free(reference.surfaces);
    flint_free(list);
}
