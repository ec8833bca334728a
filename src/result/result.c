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
