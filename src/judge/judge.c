/* Sorts the given results by step and kind, and hands them to their judges. */
#include "judge/measure/subject.h"

#include <stdlib.h>

enum { LEAST_DIGITS = 20, SPARE_DIGITS = 12, SHARPEST_DIGITS = 250 };

site_t subject_site(const subject_t *subject, const given_t *given) {
    return (site_t){subject->result, subject->step, given->place, given->state};
}

void subject_shape(slong *rows, slong *cols, const subject_t *subject, const given_t *given) {
    site_t at = subject_site(subject, given);
    key_shape(rows, cols, given->key, &at);
}

bool subject_shape_fits(const subject_t *subject, const given_t *given) {
    slong rows, cols;
    subject_shape(&rows, &cols, subject, given);
    return given_rows(given) == rows && given_cols(given) == cols;
}

/* The results of a bare matrix are spoken of without the padding. */
static void strip_padding(slong *rows, slong *cols, const dlce_case *input, key_id_t key) {
    slong m = input->matrix_rows, n = input->matrix_cols, natural = key_natural_rows(key, m, n);
    if (natural == 0)
        return;
    if (keys[key].cols == NULLITY)
        *cols -= *rows - natural;
    else if (keys[key].cols == SIZE)
        *cols = keys[key].kind == KIND_FRAME ? natural : m + n - natural;
    *rows = natural;
}

slong subject_highest_rank(const subject_t *subject) {
    const dlce_case *input = subject->result->input;
    return input->matrix_rows ? FLINT_MIN(input->matrix_rows, input->matrix_cols) : input->system.q;
}

static void describe_shape(const subject_t *subject, given_t *given, slong rows, slong cols) {
    const key_info_t *key = keys + given->key;
    slong entries = given->rows * given->cols;
    bool full_size = given->added_rows == 0 && given->rows == rows && key->cols == NULLITY;
    if (!full_size)
        strip_padding(&rows, &cols, subject->result->input, given->key);
    if (key->cols == ONE && (given->rows <= 1 || given->cols <= 1))
        verdict_note(&given->verdict, "it has %ld entr%s, but must have %ld", entries,
                     entries == 1 ? "y" : "ies", rows);
    else
        verdict_note(&given->verdict, "it is %ld×%ld, but must be %ld×%ld", given->rows - given->added_rows,
                     given->cols - given->added_cols, rows, cols);
    if (key->cols == NULLITY || key->cols == RANK)
        verdict_note(&given->verdict, "R has rank %ld of %ld", subject->step->rank,
                     subject_highest_rank(subject));
    else if (given->key == KEY_SINGULAR_VALUES && entries > rows)
        verdict_note(&given->verdict,
                     "singular_values has each distinct non-zero value once; sigma has all q");
    else if (given->key == KEY_SIGMA_MATRIX && entries == rows)
        verdict_note(&given->verdict, "Sigma is the diagonal matrix; sigma is the list of values");
}

bool judge_admits(const subject_t *subject, given_t *given) {
    slong rows, cols;
    subject_shape(&rows, &cols, subject, given);
    if ((given->rows == 1 && cols == 1) || (given->cols == 1 && rows == 1))
        given->view = VIEW_TRANSPOSED; /* a vector may be written either way */
    if (given->nonfinite)
        verdict_note(&given->verdict, "row %ld, column %ld is NaN or infinite", given->nonfinite_row + 1,
                     given->nonfinite_col + 1);
    else if (rows * cols == 0 && given->rows * given->cols == 0)
        return false;
    else if (!subject_shape_fits(subject, given))
        describe_shape(subject, given, rows, cols);
    else
        return true;
    given->verdict.status = DLCE_FALSE;
    return false;
}

slong judge_digits(const fmpq_t tolerance) {
    slong digits = (slong)fmpz_sizeinbase(fmpq_denref(tolerance), 10) -
                   (slong)fmpz_sizeinbase(fmpq_numref(tolerance), 10);
    return FLINT_MAX(LEAST_DIGITS, digits + SPARE_DIGITS);
}

static slong digits_needed(const subject_t *subject, const given_t *given) {
    slong digits = given->standard == WITHIN_TOLERANCE ? judge_digits(subject->tolerance) : LEAST_DIGITS;
    for (slong k = 0; given->standard == TO_LAST_DIGIT && k < given->rows * given->cols; k++)
        digits = FLINT_MAX(digits, judge_digits(given->last_place + k));
    return FLINT_MIN(digits, LIMIT_DIGITS);
}

/* The step that a result is about; -1 for slices and the whole case. */
static slong step_of(const given_t *given) {
    return keys[given->key].scope == OF_STEP || keys[given->key].scope == OF_STATE ? given->place : -1;
}

static int in_order_of_belief(const void *left, const void *right) {
    const given_t *a = *(given_t *const *)left, *b = *(given_t *const *)right;
    slong differences[] = {step_of(a) - step_of(b), (slong)keys[a->key].kind - (slong)keys[b->key].kind,
                           (slong)a->standard - (slong)b->standard, (slong)a->key - (slong)b->key, a - b};
    for (slong k = 0; k < COUNT_OF(differences); k++)
        if (differences[k])
            return differences[k] < 0 ? -1 : 1;
    return 0;
}

static void judge_kinds(subject_t *subject, given_t *const *list, slong count) {
    for (slong first = 0, end = 0; first < count; first = end) {
        kind_t kind = keys[list[first]->key].kind;
        while (end < count && keys[list[end]->key].kind == kind)
            end++;
        if (kind == KIND_FRAME)
            judge_frames(subject, list + first, end - first);
        else if (kind == KIND_ADAPTED)
            judge_adapted(subject, list + first, end - first);
        else
            for (slong n = first; n < end; n++)
                (kind == KIND_BASIS ? judge_basis : judge_unique)(subject, list[n]);
    }
    if (subject->tolerance)
        diagnose_rounding(subject, list, count);
}

static void leave_undecided(given_t *const *list, slong count, const dlce_error *reason) {
    for (slong n = 0; n < count; n++) {
        list[n]->verdict.status = DLCE_UNDECIDED;
        verdict_note(&list[n]->verdict, "%s", reason->message);
    }
}

/* The step is proved again if its balls lack even half of the spare digits, or the vectors that are needed.
 */
static void judge_place(subject_t *subject, given_t *const *list, slong count, slong least) {
    const step_result_t *step = subject->step;
    slong digits = least, ball_digits = 0;
    svd_extent_t extent = SVD_THIN;
    for (slong n = 0; n < count; n++) {
        slong needed = FLINT_MAX(least, digits_needed(subject, list[n]));
        digits = FLINT_MAX(digits, needed);
        if (keys[list[n]->key].kind == KIND_SPECTRUM || keys[list[n]->key].kind == KIND_FRAME)
            ball_digits = FLINT_MAX(ball_digits, needed);
        if (keys[list[n]->key].kind == KIND_FRAME)
            extent = SVD_FULL;
    }
    step_result_t sharper = {0};
    dlce_error reason;
    if (step && (ball_digits - SPARE_DIGITS / 2 > step->digits || extent > step->extent) &&
        step_result_init_prove(&sharper, step->step, ball_digits, extent, &reason) == DLCE_OK)
        subject->step = &sharper;
    subject->prec = FLINT_MAX(4 * digits, step ? svd_precision(&subject->step->svd) : 0) + GUARD_BITS;
    bool has_vectors = !step || extent <= subject->step->extent;
    if (has_vectors)
        judge_kinds(subject, list, count);
    if (!has_vectors || (step && step_check(subject->step, &reason) != DLCE_OK))
        leave_undecided(list, count, &reason);
    sigma_forget(subject);
    step_result_clear(&sharper);
    subject->step = NULL;
}

/* A claim that is wrong beyond the digits at hand is judged once more, to say by how much. */
static void judge_step(subject_t *subject, given_t *const *list, slong count) {
    const step_result_t *step = subject->step;
    judge_place(subject, list, count, LEAST_DIGITS);
    bool blurred = false;
    for (slong n = 0; n < count; n++)
        blurred = blurred || (list[n]->verdict.blurred && list[n]->standard != WITHIN_TOLERANCE);
    if (!blurred)
        return;
    for (slong n = 0; n < count; n++)
        verdict_clear(&list[n]->verdict);
    subject->step = step;
    judge_place(subject, list, count, SHARPEST_DIGITS);
}

void judge_all(given_t *givens, slong count, const dlce_result *result, const fmpq_t tolerance) {
    given_t **list = allocate(count, sizeof(given_t *));
    dlce_error reason;
    bool padded = step_check_padding(result->steps->step, &reason) == DLCE_OK;
    slong total = count;
    count = 0;
    for (given_t *given = givens; given < givens + total; given++)
        if (padded || !key_needs_padding(given->key))
            list[count++] = given;
        else
            leave_undecided(&given, 1, &reason);
    qsort(list, (size_t)count, sizeof(given_t *), in_order_of_belief);
    subject_t subject = {.result = result, .tolerance = tolerance};
    for (slong first = 0, end = 0; first < count; first = end) {
        slong step = step_of(list[first]);
        while (end < count && step_of(list[end]) == step)
            end++;
        subject.step = step < 0 ? NULL : result_step(result, step);
        judge_step(&subject, list + first, end - first);
    }
    for (slong n = 0; subject.surfaces && n <= result->input->system.t; n++)
        fmpq_mat_clear(subject.surfaces + n);
    flint_free(subject.surfaces);
    flint_free(list);
}
