#include "analyse/generic.h"

#include "parameter/special.h"
#include "text/text.h"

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

void generic_add_findings(dlce_result *result) {
    const special_t *special = result->special;
    const system_t *system = &result->input->system;
    char *names = NULL;
    for (slong k = 0; k < system->parameter_count; k++)
        string_append(&names, "%s%s", text_separator(k, system->parameter_count), system->parameters[k].name);
    findings_t *findings = &result->findings;
    slong count = special->generic.propagating;
    if (result_has_counts(result))
        findings_add(findings, DLCE_OK, "for generic %s the solutions have dimension %ld, and %ld %s", names,
                     special->generic.dim_solutions, count,
                     count == 1 ? "degree of freedom propagates" : "degrees of freedom propagate");
    if (result_has_ranks(result))
        findings_add(findings, DLCE_OK, "for generic %s each step has the stated rank%s", names,
                     result_has_counts(result) ? ", and each slice the stated dim Dₙ" : "");
    if (result_has_counts(result))
        add_special_findings(findings, special, system, names);
    flint_free(names);
}
