#include "analyse/generic.h"

#include "parameter/special.h"
#include "text/text.h"

dlce_status generic_begin(dlce_result *result, dlce_error *error) {
    const dlce_case *input = result->input;
    dlce_error reason;
    dlce_status status =
        input->system.parameter_count > 1
            ? fail(&reason, DLCE_UNDECIDED,
                   "the limit of the analysis is one parameter without a value; give %s or %s one with --set",
                   input->system.parameters[0].name, input->system.parameters[1].name)
            : special_prove(&result->special, &input->system, &reason);
    if (status == DLCE_OK)
        status = parametric_at_value(&result->sample, &input->system, &(fmpq){result->special->sample, 1},
                                     &reason);
    return status == DLCE_OK ? DLCE_OK : fail(error, status, "%s: %s", input->path, reason.message);
}

static bool sample_has_generic_counts(const dlce_result *result) {
    const global_t *global = &result->global;
    const counts_t *generic = &result->special->generic;
    const system_t *system = &result->input->system;
    bool equal =
        global->dim_solutions == generic->dim_solutions && global->propagating == generic->propagating;
    for (slong n = 0; n <= system->t; n++)
        equal = equal && global->slices[n].dim == generic->dims[n] &&
                (n == system->t || result_step(result, n)->rank == generic->ranks[system->kind[n]]);
    return equal;
}

dlce_status generic_add_findings(dlce_result *result, dlce_error *error) {
    const special_t *special = result->special;
    const char *name = result->input->system.parameters->name;
    if (!sample_has_generic_counts(result))
        return fail(error, DLCE_UNDECIDED,
                    "%s: the generic counts differ from those at %s = %ld; please report this case",
                    result->input->path, name, special->sample);
    findings_t *findings = &result->findings;
    slong count = special->generic.propagating;
    findings_add(findings, DLCE_OK, "for generic %s the solutions have dimension %ld, and %ld %s", name,
                 special->generic.dim_solutions, count,
                 count == 1 ? "degree of freedom propagates" : "degrees of freedom propagate");
    findings_add(findings, DLCE_OK,
                 "for generic %s each step has the stated rank, and each slice the stated dim Dₙ", name);
    const char *poles = special->pole_count ? ", apart from the poles" : "";
    const char *counts = "a rank, dim S, what propagates or a dim Dₙ";
    if (special->count == 0)
        findings_add(findings, DLCE_OK, "no real value of %s changes %s%s", name, counts, poles);
    else
        findings_add(findings, DLCE_OK, "%s changes at exactly %ld real value%s of %s%s, as stated", counts,
                     special->count, text_plural(special->count), name, poles);
    return DLCE_OK;
}

void generic_clear(dlce_result *result) {
    special_free(result->special);
    system_clear(&result->sample);
}
