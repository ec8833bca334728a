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

/* The matrices of a stencil are those of one site, and not the lattice's. */
bool is_formula_claim(const submission_t *given, const claim_t *claim, const dlce_case *input) {
    if (formula_of(given) < 0)
        return claim->functions != NULL;
    return (claim->functions || input->system.parameter_count > 0) && !case_is_stencil(input);
}

symbol_names_t parameter_names(const system_t *system) {
    symbol_names_t names = {0};
    for (slong k = 0; k < system->parameter_count; k++)
        names.of[system->parameters[k].symbol] = system->parameters[k].name;
    return names;
}

/* Undecided if the two fields together are past the limit. An entry outside the claim is zero. */
static dlce_status compare_entry(const claim_t *claim, slong i, slong j, const scalar_t *truth) {
    scalar_t difference;
    scalar_init(&difference);
    slong k = i * claim->cols + j;
    if (i < claim->rows && j < claim->cols && claim->functions && claim->functions[k].sum)
        scalar_set(&difference, claim->functions + k);
    else if (i < claim->rows && j < claim->cols && qqbar_is_rational(claim->entries + k))
        qqbar_get_fmpq(difference.rational, claim->entries + k);
    else if (i < claim->rows && j < claim->cols)
        scalar_set_surd(&difference, claim->surds + k);
    dlce_status status = !scalar_sub(&difference, &difference, truth) ? DLCE_UNDECIDED
                         : scalar_is_zero(&difference)                ? DLCE_OK
                                                                      : DLCE_FALSE;
    scalar_clear(&difference);
    return status;
}

static void compare_entries(verdict_t *verdict, const claim_t *claim, const scalar_mat_t *truth,
                            const system_t *system) {
    symbol_names_t names = parameter_names(system);
    verdict->status = DLCE_OK;
    for (slong k = 0; verdict->status == DLCE_OK && k < truth->rows * truth->cols; k++) {
        slong i = k / truth->cols, j = k % truth->cols;
        if ((verdict->status = compare_entry(claim, i, j, truth->entries + k)) == DLCE_OK)
            continue;
        char *entry = notation_function(truth->entries + k, &names);
        verdict_note(verdict, "row %ld, column %ld: the true entry is %s", i + 1, j + 1, entry);
        flint_free(entry);
    }
}

/* How many variables of one slice it takes to hold all those that occur in the step. */
static slong used_variables(const step_t *step, side_t side) {
    slong of_R[2], of_hessian[2];
    qsparse_extent(of_R + SIDE_U, of_R + SIDE_V, &step->R);
    qsparse_extent(of_hessian + SIDE_U, of_hessian + SIDE_V, side == SIDE_U ? &step->L : &step->Rbar);
    return FLINT_MAX(of_R[side], of_hessian[side]);
}

/* A q x q matrix may leave out the last variables of a slice, if they do not occur in the step. */
static bool has_shape_of(const submission_t *given, const scalar_mat_t *truth, const step_t *step) {
    const key_info_t *key = keys + given->key;
    if (key->cols != SIZE)
        return given->rows == truth->rows && given->cols == truth->cols;
    return given->rows <= truth->rows && given->rows >= used_variables(step, key->sides[0]) &&
           given->cols <= truth->cols && given->cols >= used_variables(step, key->sides[1]) &&
           (key->sides[0] != key->sides[1] || given->rows == given->cols);
}

void judge_formula(submission_t *given, const claim_t *claim, const system_t *system) {
    verdict_t *verdict = &given->verdict;
    slong which = formula_of(given);
    scalar_mat_t truth = {0};
    verdict->status = DLCE_UNDECIDED;
    if (which < 0)
        verdict_note(verdict,
                     "only L, R, Rbar, pinv, C and E can be claimed as formulas; give %s a value with --set",
                     system->parameters->name);
    else if (!generic_init_matrix(&truth, (generic_matrix_t)which, system_step(system, given->place)))
        verdict_note(verdict, "its formula is past the limits; give %s a value with --set",
                     system->parameters->name);
    else if (!has_shape_of(given, &truth, system_step(system, given->place)))
        verdict_note(verdict, "as a formula it must be %ld×%ld", truth.rows, truth.cols);
    else
        compare_entries(verdict, claim, &truth, system);
    scalar_mat_clear(&truth);
}
