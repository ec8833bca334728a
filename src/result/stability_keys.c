#include "result/stability_keys.h"

#include "stability/repetition.h"

static dlce_status check_answer(const void *answer, const dlce_error *failure, const char *statement,
                                dlce_error *error) {
    if (answer)
        return DLCE_OK;
    if (failure->message[0])
        return fail(error, DLCE_UNDECIDED, "%s", failure->message);
    return fail(error, DLCE_BAD_INPUT, "it needs the statement \"%s\" in the case", statement);
}

dlce_status check_growth(const dlce_result *result, dlce_error *error) {
    const repetition_t *repetition = result->repetition;
    if (result->input->system.parameter_count > 0)
        return fail(error, DLCE_UNDECIDED, "it depends on %s, which has no value: give it one with --set",
                    result->input->system.parameters->name);
    return check_answer(repetition->stability, &repetition->stability_failure, "stability", error);
}

dlce_status check_transfer_polynomial(const dlce_result *result, dlce_error *error) {
    dlce_status status = check_growth(result, error);
    if (status == DLCE_OK && !stability_has_polynomial(result->repetition->stability))
        return fail(error, DLCE_UNDECIDED, "the polynomial of all steps is past the limit on its length");
    return status;
}

dlce_status check_stable(const dlce_result *result, dlce_error *error) {
    const repetition_t *repetition = result->repetition;
    if (result->input->system.parameter_count == 0)
        return fail(error, DLCE_UNDECIDED,
                    "it needs a parameter without a value. Otherwise stable means growth = 1 and "
                    "growth_degree = 0");
    return check_answer(repetition->intervals, &repetition->stability_failure, "stability", error);
}

dlce_status check_periodic(const dlce_result *result, dlce_error *error) {
    return check_answer(result->repetition->periodic, &result->repetition->periodic_failure, "periodic",
                        error);
}

void init_transfer_polynomial(reals_t *out, const dlce_result *result) {
    slong count = result->repetition->stability->dimension + 1;
    qqbar_ptr coefficients = _qqbar_vec_init(count);
    stability_polynomial(coefficients, result->repetition->stability);
    reals_init(out, count, 1);
    for (slong k = 0; k < count; k++)
        qqbar_swap(out->entries[k].exact, coefficients + k);
    _qqbar_vec_clear(coefficients, count);
}

void init_growth(reals_t *out, const dlce_result *result) {
    const stability_t *stability = result->repetition->stability;
    reals_init(out, 1, 1);
    arb_set(out->entries->ball, stability->growth);
    out->entries->kind = stability_exact_growth(out->entries->exact, stability) ? REAL_EXACT : REAL_ENCLOSED;
}

void init_stable(reals_t *out, const dlce_result *result) {
    const intervals_t *intervals = result->repetition->intervals;
    reals_init(out, intervals->count, 2);
    for (slong k = 0; k < 2 * intervals->count; k++) {
        qqbar_set(out->entries[k].exact, intervals->ends[k].value);
        if (intervals->ends[k].kind == END_INFINITE) {
            out->entries[k].kind = REAL_INFINITE;
            qqbar_set_si(out->entries[k].exact, k == 0 ? -1 : 1);
        }
    }
}
