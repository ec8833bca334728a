#include "result/stability_keys.h"

#include "families/repetition.h"
#include "result/wave_keys.h"
#include "waves/waves.h"

dlce_status check_answer(const void *answer, const dlce_error *failure, const char *statement,
                         dlce_error *error) {
    if (answer)
        return DLCE_OK;
    if (failure->message[0])
        return fail(error, DLCE_UNDECIDED, "%s", failure->message);
    return fail(error, DLCE_BAD_INPUT, "it needs the statement \"%s\" in the case", statement);
}

/* Whether the answer of a torus is the one by wave vector. */
static bool goes_by_waves(const dlce_result *result) {
    const dlce_case *input = result->input;
    return !result->repetition->stability && (waves_have(result->waves, WAVES_MODES) ||
                                              (case_is_stencil(input) && sites_volume(input->sites) > 0));
}

dlce_status check_growth(const dlce_result *result, dlce_error *error) {
    const repetition_t *repetition = result->repetition;
    if (result->input->system.parameter_count > 0)
        return fail(error, DLCE_UNDECIDED, "it depends on %s, which has no value: give it one with --set",
                    result->input->system.parameters->name);
    if (goes_by_waves(result))
        return check_modes(result, error);
    if (case_is_stencil(result->input))
        return fail(error, DLCE_UNDECIDED,
                    "it needs a torus; the endless lattice has dispersion and spectrally_stable");
    return check_answer(repetition->stability, &repetition->stability_failure, "stability", error);
}

dlce_status check_growth_degree(const dlce_result *result, dlce_error *error) {
    dlce_status status = check_growth(result, error);
    if (status == DLCE_OK && goes_by_waves(result) && result->waves->modes.growth_degree < 0)
        return fail(error, DLCE_UNDECIDED,
                    "the largest roots have different Jordan blocks, and agree to all digits");
    return status;
}

dlce_status check_transfer_polynomial(const dlce_result *result, dlce_error *error) {
    dlce_status status = check_growth(result, error);
    if (status == DLCE_OK &&
        (goes_by_waves(result) || !stability_has_polynomial(result->repetition->stability)))
        return fail(error, DLCE_UNDECIDED, "the polynomial of all steps is past the limit on its length");
    return status;
}

static dlce_status check_family(const dlce_result *result, dlce_error *error) {
    const repetition_t *repetition = result->repetition;
    if (goes_by_waves(result))
        return check_modes(result, error);
    dlce_status status = check_answer(repetition->family, &repetition->stability_failure, "stability", error);
    if (status == DLCE_OK && family_space(repetition->family)->axes > 0 && !repetition->family->every_wave)
        return fail(error, DLCE_UNDECIDED, "it is known only at the generic wave vectors");
    return status;
}

dlce_status check_spectral_region(const dlce_result *result, dlce_error *error) {
    if (result->input->system.parameter_count == 0)
        return fail(error, DLCE_UNDECIDED, "a condition needs a parameter without a value");
    return check_family(result, error);
}

dlce_status check_stable_region(const dlce_result *result, dlce_error *error) {
    const family_t *family = result->repetition->family;
    if (family && !family_knows_stable(family))
        return fail(error, DLCE_UNDECIDED, "%s", family->stable_failure.message);
    if (result->input->system.parameter_count == 0)
        return fail(error, DLCE_UNDECIDED,
                    "it needs a parameter without a value. Otherwise stable means growth = 1 and "
                    "growth_degree = 0");
    return check_family(result, error);
}

dlce_status check_rows(const dlce_result *result, dlce_status status, dlce_error *error) {
    if (status == DLCE_OK && result->input->system.parameter_count > 1)
        return fail(error, DLCE_UNDECIDED,
                    "with two parameters it is a region: claim it as a condition, such as a > 0 and a*b < 1");
    return status;
}

dlce_status check_stable(const dlce_result *result, dlce_error *error) {
    return check_rows(result, check_stable_region(result, error), error);
}

dlce_status check_spectral(const dlce_result *result, dlce_error *error) {
    return result->repetition->stability ? DLCE_OK : check_rows(result, check_family(result, error), error);
}

const chart_t *chart_of_stability(const dlce_result *result) {
    return &result->repetition->family->chart;
}

bool is_spectral_on(const dlce_result *result, slong cell) {
    return result->repetition->family->spectral[cell];
}

bool is_stable_on(const dlce_result *result, slong cell) {
    return is_spectral_on(result, cell) && !result->repetition->family->always_jordan;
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
    if (goes_by_waves(result)) {
        arb_set(out->entries->ball, result->waves->modes.growth);
        qqbar_one(out->entries->exact);
        out->entries->kind = result->waves->modes.verdict == VERDICT_EXPONENTIAL ? REAL_ENCLOSED : REAL_EXACT;
        return;
    }
    arb_set(out->entries->ball, stability->growth);
    out->entries->kind = stability_exact_growth(out->entries->exact, stability) ? REAL_EXACT : REAL_ENCLOSED;
}

void init_rows(reals_t *out, const intervals_t *intervals) {
    reals_init(out, intervals->count, 2);
    for (slong k = 0; k < 2 * intervals->count; k++) {
        qqbar_set(out->entries[k].exact, intervals->ends[k].value);
        if (intervals->ends[k].kind == END_INFINITE) {
            out->entries[k].kind = REAL_INFINITE;
            qqbar_set_si(out->entries[k].exact, k == 0 ? -1 : 1);
        }
    }
}

void init_stable(reals_t *out, const dlce_result *result) {
    init_rows(out, &result->repetition->family->stable_intervals);
}

void init_spectral(reals_t *out, const dlce_result *result) {
    const repetition_t *repetition = result->repetition;
    if (result->input->system.parameter_count > 0) {
        init_rows(out, &repetition->family->spectral_intervals);
        return;
    }
    reals_init(out, 1, 1);
    qqbar_set_si(out->entries->exact,
                 repetition->family
                     ? repetition->family->spectral[0]
                     : (goes_by_waves(result) ? result->waves->modes.verdict
                                              : repetition->stability->verdict) != VERDICT_EXPONENTIAL);
}

dlce_status check_growing_waves(const dlce_result *result, dlce_error *error) {
    const family_t *family = result->repetition->family;
    if (!family || !family->waves || result->input->system.parameter_count != 1)
        return fail(error, DLCE_UNDECIDED,
                    "it needs \"stability\" on the endless lattice, with one parameter");
    for (slong k = 0; k < 2 * family->spectral_intervals.count; k++)
        if (family_grows_past(family, k) && !family->waves[k].is_corner)
            return fail(error, DLCE_UNDECIDED,
                        "a wave that grows first is known only roughly; the report has it");
    return DLCE_OK;
}

void init_growing_waves(reals_t *out, const dlce_result *result) {
    const family_t *family = result->repetition->family;
    slong ends = 2 * family->spectral_intervals.count, axes = family_space(family)->axes, rows = 0;
    for (slong k = 0; k < ends; k++)
        rows += family_grows_past(family, k);
    reals_init(out, rows, 1 + axes);
    real_t *entry = out->entries;
    for (slong k = 0; k < ends; k++) {
        if (!family_grows_past(family, k))
            continue;
        qqbar_set(entry++->exact, family->spectral_intervals.ends[k].value);
        for (slong a = 0; a < axes; a++)
            qqbar_set_si(entry++->exact, family->waves[k].angles[a] != 0);
    }
}
