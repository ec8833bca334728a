#include "analyse/generic.h"

#include "model/parametric.h"
#include "parameter/special.h"
#include "text/text.h"

dlce_status generic_begin(dlce_result *result, dlce_error *error) {
    const dlce_case *input = result->input;
    dlce_error reason;
    dlce_status status = special_prove(&result->special, &input->system, &reason);
    fmpq values[LIMIT_PARAMETERS];
    for (slong k = 0; status == DLCE_OK && k < input->system.parameter_count; k++)
        values[k] = (fmpq){result->special->sample[k], 1};
    if (status == DLCE_OK)
        status = parametric_at_point(&result->sample, &input->system, values, &reason);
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

static void add_special_findings(findings_t *findings, const special_t *special, const system_t *system,
                                 const char *names) {
    const char *counts = "a rank, dim S, what propagates or a dim Dₙ";
    const char *poles = special_pole_count(special) ? ", apart from the poles" : "";
    const char *range = !system_has_range(system)     ? ""
                        : system->parameter_count > 1 ? " within their ranges"
                                                      : " within its range";
    slong count = special_count(special);
    if (!special_is_complete(special))
        findings_add(findings, DLCE_UNDECIDED, "the special values of %s", names)->detail =
            string_printf("%s", special->failure.message);
    else if (system->parameter_count > 1 && count == 0)
        findings_add(findings, DLCE_OK, "real %s%s change %s at most on a set of codimension two%s", names,
                     range, counts, poles);
    else if (system->parameter_count > 1)
        findings_add(
            findings, DLCE_OK,
            "for real %s%s, %s changes on exactly %ld irreducible polynomial%s%s, as stated but for a set "
            "of codimension two",
            names, range, counts, count, text_plural(count), poles);
    else if (count == 0)
        findings_add(findings, DLCE_OK, "no real value of %s%s changes %s%s", names, range, counts, poles);
    else
        findings_add(findings, DLCE_OK, "%s changes at exactly %ld real value%s of %s%s%s, as stated", counts,
                     count, text_plural(count), names, range, poles);
}

dlce_status generic_add_findings(dlce_result *result, dlce_error *error) {
    const special_t *special = result->special;
    const system_t *system = &result->input->system;
    if (!sample_has_generic_counts(result))
        return fail(error, DLCE_UNDECIDED,
                    "%s: the generic counts differ from those at %s = %ld; please report this case",
                    result->input->path, system->parameters->name, special->sample[0]);
    char *names = NULL;
    for (slong k = 0; k < system->parameter_count; k++)
        string_append(&names, "%s%s", text_separator(k, system->parameter_count), system->parameters[k].name);
    findings_t *findings = &result->findings;
    slong count = special->generic.propagating;
    findings_add(findings, DLCE_OK, "for generic %s the solutions have dimension %ld, and %ld %s", names,
                 special->generic.dim_solutions, count,
                 count == 1 ? "degree of freedom propagates" : "degrees of freedom propagate");
    findings_add(findings, DLCE_OK,
                 "for generic %s each step has the stated rank, and each slice the stated dim Dₙ", names);
    add_special_findings(findings, special, system, names);
    flint_free(names);
    return DLCE_OK;
}

void generic_clear(dlce_result *result) {
    special_free(result->special);
    system_clear(&result->sample);
}
