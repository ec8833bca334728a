#include "result/special_keys.h"

#include "parameter/special.h"

void init_special(reals_t *out, const dlce_result *result) {
    reals_init(out, result->special->of_one.count, 1);
    for (slong k = 0; k < out->rows; k++)
        qqbar_set(out->entries[k].exact, result->special->of_one.values[k].value);
}

void init_poles(reals_t *out, const dlce_result *result) {
    reals_init(out, result->special->of_one.pole_count, 1);
    for (slong k = 0; k < out->rows; k++)
        qqbar_set(out->entries[k].exact, result->special->of_one.poles + k);
}

static dlce_status check_complete(const dlce_result *result, dlce_error *error) {
    if (case_is_stencil(result->input))
        return fail(error, DLCE_UNDECIDED, "it needs a torus within the limits on a case with a parameter");
    if (!result->special)
        return fail(error, DLCE_UNDECIDED, "it needs a parameter without a value");
    return special_is_complete(result->special)
               ? DLCE_OK
               : fail(error, DLCE_UNDECIDED, "%s", result->special->failure.message);
}

dlce_status check_special(const dlce_result *result, dlce_error *error) {
    dlce_status status = check_complete(result, error);
    return status == DLCE_OK && result->input->system.parameter_count > 1
               ? fail(error, DLCE_UNDECIDED, "with several parameters it is a list of polynomials")
               : status;
}

dlce_status check_poles(const dlce_result *result, dlce_error *error) {
    return case_sources_may_have_poles(result->input) ? fail(error, DLCE_UNDECIDED,
                                                             "a source has a parameter in its denominator, "
                                                             "and only the poles of the matrices are found")
                                                      : check_special(result, error);
}

dlce_status check_special_counts(const dlce_result *result, dlce_error *error) {
    dlce_status status = check_complete(result, error);
    return status == DLCE_OK
               ? check_entries(result, special_count(result->special), result->input->system.t + 1, error)
               : status;
}

dlce_status check_special_order(const query_t *at, dlce_error *error) {
    return at->result->input->system.parameter_count == 1
               ? DLCE_OK
               : fail(error, DLCE_UNDECIDED,
                      "the special polynomials have no order, so it cannot be claimed");
}

typedef enum { SPECIAL_DIM_SOLUTIONS, SPECIAL_PROPAGATING, SPECIAL_RANKS, SPECIAL_DIMS } special_column_t;

static void init_counts(fmpq_mat_t out, const query_t *at, special_column_t which, slong columns) {
    const special_t *special = at->result->special;
    fmpq_mat_init(out, special_count(special), columns);
    for (slong k = 0; k < special_count(special); k++)
        for (slong n = 0; n < columns; n++) {
            const counts_t *counts = special_counts(special, k);
            fmpq_set_si(fmpq_mat_entry(out, k, n),
                        which == SPECIAL_DIM_SOLUTIONS ? counts->dim_solutions
                        : which == SPECIAL_PROPAGATING ? counts->propagating
                        : which == SPECIAL_RANKS       ? counts->ranks[at->result->input->system.kind[n]]
                                                       : counts->dims[n],
                        1);
        }
}

void init_special_dim_solutions(fmpq_mat_t out, const query_t *at) {
    init_counts(out, at, SPECIAL_DIM_SOLUTIONS, 1);
}

void init_special_propagating(fmpq_mat_t out, const query_t *at) {
    init_counts(out, at, SPECIAL_PROPAGATING, 1);
}

void init_special_ranks(fmpq_mat_t out, const query_t *at) {
    init_counts(out, at, SPECIAL_RANKS, at->result->input->system.t);
}

void init_special_dims(fmpq_mat_t out, const query_t *at) {
    init_counts(out, at, SPECIAL_DIMS, at->result->input->system.t + 1);
}
