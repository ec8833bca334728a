#include "judge/formula.h"

#include "result/formula_keys.h"

static bool has_formula(const submission_t *given, const dlce_result *result) {
    return given->standard == EXACTLY && key_has_formula(given->key, result);
}

/* The matrices of a stencil are those of one site, and key_check says so. */
bool is_formula_claim(const submission_t *given, const claim_t *claim, const dlce_result *result) {
    bool is_of_one_site = case_is_stencil(result->input) && keys[given->key].kind == KIND_EXACT;
    return has_formula(given, result) || (claim->functions && !is_of_one_site);
}

symbol_names_t parameter_names(const system_t *system) {
    symbol_names_t names = {0};
    for (slong k = 0; k < system->parameter_count; k++)
        names.of[system->parameters[k].symbol] = system->parameters[k].name;
    return names;
}

void claim_get_function(scalar_t *out, const claim_t *claim, slong k) {
    scalar_set_si(out, 0);
    if (claim->functions && claim->functions[k].sum)
        scalar_set(out, claim->functions + k);
    else if (qqbar_is_rational(claim->entries + k))
        qqbar_get_fmpq(out->rational, claim->entries + k);
    else
        scalar_set_surd(out, claim->surds + k);
}

/* Undecided if the two fields together are past the limit. An entry outside the claim is zero. */
static dlce_status compare_entry(const claim_t *claim, slong i, slong j, const scalar_t *truth) {
    scalar_t difference;
    scalar_init(&difference);
    if (i < claim->rows && j < claim->cols)
        claim_get_function(&difference, claim, i * claim->cols + j);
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
static bool has_shape_of(const submission_t *given, const scalar_mat_t *truth, const system_t *system) {
    const key_info_t *key = keys + given->key;
    if (key->cols != SIZE)
        return given->rows == truth->rows && given->cols == truth->cols;
    const step_t *step = system_step(system, given->place);
    return given->rows <= truth->rows && given->rows >= used_variables(step, key->sides[0]) &&
           given->cols <= truth->cols && given->cols >= used_variables(step, key->sides[1]) &&
           (key->sides[0] != key->sides[1] || given->rows == given->cols);
}

void judge_formula(submission_t *given, const claim_t *claim, const dlce_result *result) {
    const system_t *system = &result->input->system;
    verdict_t *verdict = &given->verdict;
    scalar_mat_t truth = {0};
    dlce_error reason;
    verdict->status = DLCE_UNDECIDED;
    if (!has_formula(given, result))
        verdict_note(verdict,
                     "only L, R, Rbar, pinv, C, E and transfer_map can be claimed as formulas; give %s a "
                     "value with --set",
                     system->parameters->name);
    else if (key_init_formula(&truth, given->key, result, given->place, &reason) != DLCE_OK)
        verdict_note(verdict, "%s", reason.message);
    else if (!has_shape_of(given, &truth, system))
        verdict_note(verdict, "as a formula it must be %ld×%ld", truth.rows, truth.cols);
    else
        compare_entries(verdict, claim, &truth, system);
    scalar_mat_clear(&truth);
}
