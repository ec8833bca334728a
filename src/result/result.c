#include "result/result.h"

dlce_status result_check(const dlce_result *result, dlce_error *error) {
    const dlce_case *input = result->input;
    for (slong k = 0; k < input->system.distinct_count; k++) {
        dlce_error reason;
        dlce_status status = step_check(result->steps + k, &reason);
        if (status != DLCE_OK)
            return fail(error, status, "%s: step %ld: %s", input->path, input->system.distinct[k].first,
                        reason.message);
    }
    return DLCE_OK;
}

dlce_status result_check_svd(const dlce_result *result, dlce_error *error) {
    const dlce_case *input = result->input;
    for (slong k = 0; k < input->system.distinct_count; k++)
        if (result->steps[k].svd_failure)
            return fail(error, DLCE_UNDECIDED, "%s: step %ld: %s", input->path,
                        input->system.distinct[k].first, result->steps[k].svd_failure);
    return DLCE_OK;
}

dlce_status check_counts(const dlce_result *result, dlce_error *error) {
    return result_has_counts(result) ? DLCE_OK
                                     : fail(error, DLCE_UNDECIDED, "%s", result->global.failure.message);
}

dlce_status check_solutions(const dlce_result *result, dlce_error *error) {
    const system_t *system = &result->input->system;
    if (system->parameter_count > 0)
        return fail(error, DLCE_UNDECIDED, "it needs a value of %s: give one with --set",
                    system->parameters->name);
    return result_has_matrices(result)
               ? check_counts(result, error)
               : fail(error, DLCE_UNDECIDED, "it needs a torus within the limits on writing it out");
}

dlce_status check_entries(const dlce_result *result, slong rows, slong cols, dlce_error *error) {
    slong d = field_degree(result->input->system.field);
    if ((double)(rows * d) * (double)(cols * d) <= LIMIT_RESULT_ENTRIES)
        return DLCE_OK;
    return fail(error, DLCE_UNDECIDED, "it is past the limit of %d rational numbers", LIMIT_RESULT_ENTRIES);
}
