#include "analyse/uncertain.h"

#include "base/progress.h"

static void add_rank_findings(dlce_result *result, const char *each) {
    const system_t *system = &result->input->system;
    findings_t *findings = &result->findings;
    slong open = 0, first = 0, least = WORD_MAX;
    for (slong k = system->distinct_count - 1; k >= 0; k--) {
        least = FLINT_MIN(least, result->within[k].rank_at_least);
        if (!within_radii_keep_rank(result->within + k)) {
            open++;
            first = k;
        }
    }
    if (open == 0 && system->distinct_count == 1)
        findings_add(findings, DLCE_OK, "%severy R within the radii has rank %ld", each, least);
    else if (open == 0)
        findings_add(findings, DLCE_OK, "%severy R within the radii has the rank of the given one", each);
    if (open == 0)
        return;
    if (least > 0 || result_check_svd(result, NULL) == DLCE_OK)
        findings_add(findings, DLCE_OK, "%severy R within the radii has a rank of at least %ld", each, least);
    const within_radii_t *within = result->within + first;
    finding_t *finding =
        findings_add(findings, DLCE_UNDECIDED, "%severy R within the radii has the same rank", each);
    if (system->t > 1)
        string_append(&finding->detail, "in step %ld, ", system->distinct[first].first);
    string_append(&finding->detail, "it is at least %ld and at most %ld", within->rank_at_least,
                  within->rank_at_most);
    if (open > 1)
        string_append(&finding->detail, "; it is open in %ld different steps", open);
}

/* lemma:radii-counts */
static bool keeps_counts(const dlce_result *result) {
    const system_t *system = &result->input->system;
    for (const within_radii_t *within = result->within; within < result->within + system->distinct_count;
         within++)
        if (within->rank_at_least < (system->t == 1 ? within->rank_at_most : system->q))
            return !result_is_uncertain(result);
    return true;
}

dlce_status uncertain_prove(dlce_result *result, dlce_error *error) {
    const dlce_case *input = result->input;
    const char *each = input->system.t > 1 ? "each step: " : "";
    result->within = allocate(input->system.distinct_count, sizeof(within_radii_t));
    for (slong k = 0; k < input->system.distinct_count; k++) {
        const step_result_t *step = result->steps + k;
        /* Without its SVD, a step has no value that bounds the rank from below. */
        if (!within_radii_init(result->within + k, input->radii, &step->step->R, step_parts(step->step),
                               step->svd_failure ? &(svd_t){.rank = step->rank} : &step->svd))
            return progress_stopped(error);
    }
    findings_add(&result->findings, result_check_svd(result, NULL),
                 "%severy R within the radii has its singular values in their intervals, and the vectors of "
                 "those that are apart in their balls",
                 each);
    add_rank_findings(result, each);
    result->radii_keep_counts = result_has_counts(result) && keeps_counts(result);
    if (input->matrix_rows || !result_has_counts(result))
        return DLCE_OK;
    finding_t *finding = findings_add(
        &result->findings, result->radii_keep_counts ? DLCE_OK : DLCE_UNDECIDED,
        "the counts of solutions, constraints and free parameters hold for all R within the radii");
    if (!result->radii_keep_counts)
        finding->detail =
            string_printf("they are proved for the given R only. %s",
                          input->system.t == 1 ? "They change with the rank"
                                               : "They would hold if every R stayed invertible");
    return DLCE_OK;
}
