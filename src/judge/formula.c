#include "judge/formula.h"

#include "parameter/generic_step.h"

static const key_id_t generic_keys[] = {
    [GENERIC_L] = KEY_L,       [GENERIC_R] = KEY_R, [GENERIC_RBAR] = KEY_RBAR,
    [GENERIC_PINV] = KEY_PINV, [GENERIC_C] = KEY_C, [GENERIC_E] = KEY_E};

/* -1 if it has no formula. */
static slong formula_of(const submission_t *given) {
    for (slong which = 0; given->standard == EXACTLY && which < COUNT_OF(generic_keys); which++)
        if (generic_keys[which] == given->key)
            return which;
    return -1;
}

bool is_formula_claim(const submission_t *given, const claim_t *claim, const dlce_case *input) {
    return claim->functions || (input->parametric && formula_of(given) >= 0);
}

/* An entry outside the claim is zero. False if it is irrational. */
static bool get_claimed(fmpz_poly_q_t out, const claim_t *claim, slong i, slong j) {
    slong k = i * claim->cols + j;
    fmpz_poly_q_zero(out);
    if (i >= claim->rows || j >= claim->cols)
        return true;
    if (claim->functions && !fmpz_poly_q_is_zero(claim->functions + k)) {
        fmpz_poly_q_set(out, claim->functions + k);
        return true;
    }
    if (!qqbar_is_rational(claim->entries + k))
        return false;
    fmpq_t constant;
    fmpq_init(constant);
    qqbar_get_fmpq(constant, claim->entries + k);
    function_set_fmpq(out, constant);
    fmpq_clear(constant);
    return true;
}

static void compare_entries(verdict_t *verdict, const claim_t *claim, const qm_mat_t *truth,
                            const char *parameter) {
    fmpz_poly_q_t claimed;
    fmpz_poly_q_init(claimed);
    verdict->status = DLCE_OK;
    for (slong k = 0; verdict->status == DLCE_OK && k < truth->rows * truth->cols; k++) {
        slong i = k / truth->cols, j = k % truth->cols;
        if (get_claimed(claimed, claim, i, j) && fmpz_poly_q_equal(claimed, truth->entries + k))
            continue;
        char *above = fmpz_poly_get_str_pretty(truth->entries[k].num, parameter),
             *below = fmpz_poly_get_str_pretty(truth->entries[k].den, parameter);
        verdict->status = DLCE_FALSE;
        if (fmpz_poly_is_one(truth->entries[k].den))
            verdict_note(verdict, "row %ld, column %ld: the true entry is %s", i + 1, j + 1, above);
        else
            verdict_note(verdict, "row %ld, column %ld: the true entry is (%s)/(%s)", i + 1, j + 1, above,
                         below);
        flint_free(above);
        flint_free(below);
    }
    fmpz_poly_q_clear(claimed);
}

/* How many variables of one slice it takes to hold all those that occur in the step. */
static slong used_variables(const parametric_step_t *step, side_t side) {
    slong count = 0;
    for (int which = 0; which < MATRIX_COUNT; which++) {
        const function_matrix_t *a = step->matrices + which;
        for (slong k = 0; which != (side == SIDE_U ? MATRIX_RBAR : MATRIX_L) && k < a->count; k++)
            count = FLINT_MAX(count, 1 + (side == SIDE_U ? a->entries[k].row : a->entries[k].col));
    }
    return count;
}

/* A q x q matrix may leave out the last variables of a slice, if they do not occur in the step. */
static bool has_shape_of(const submission_t *given, const qm_mat_t *truth, const parametric_step_t *step) {
    const key_info_t *key = keys + given->key;
    if (key->cols != SIZE)
        return given->rows == truth->rows && given->cols == truth->cols;
    return given->rows <= truth->rows && given->rows >= used_variables(step, key->sides[0]) &&
           given->cols <= truth->cols && given->cols >= used_variables(step, key->sides[1]) &&
           (key->sides[0] != key->sides[1] || given->rows == given->cols);
}

void judge_formula(submission_t *given, const claim_t *claim, const parametric_system_t *system) {
    verdict_t *verdict = &given->verdict;
    slong which = formula_of(given);
    qm_mat_t truth = {0};
    verdict->status = DLCE_UNDECIDED;
    if (which < 0)
        verdict_note(verdict,
                     "only L, R, Rbar, pinv, C and E can be claimed as formulas; give %s a value with --set",
                     system->name);
    else if (!generic_init_matrix(&truth, (generic_matrix_t)which,
                                  system->distinct + system->kind[given->place], system->q))
        verdict_note(verdict, "its formula is past the limits; give %s a value with --set", system->name);
    else if (!has_shape_of(given, &truth, system->distinct + system->kind[given->place]))
        verdict_note(verdict, "as a formula it must be %ld×%ld", truth.rows, truth.cols);
    else
        compare_entries(verdict, claim, &truth, system->name);
    qm_mat_clear(&truth);
}
