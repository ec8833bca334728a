/* The results about special values of the parameters: where they are, and the counts there. */
#ifndef DLCE_SPECIAL_KEYS_H
#define DLCE_SPECIAL_KEYS_H

#include "result/reals.h"
#include "result/query.h"

dlce_status check_special(const dlce_result *result, dlce_error *error);
dlce_status check_poles(const dlce_result *result, dlce_error *error);
void init_special(reals_t *out, const dlce_result *result);
void init_poles(reals_t *out, const dlce_result *result);

dlce_status check_special_counts(const dlce_result *result, dlce_error *error);
dlce_status check_special_order(const query_t *at, dlce_error *error);
void init_special_dim_solutions(fmpq_mat_t out, const query_t *at);
void init_special_propagating(fmpq_mat_t out, const query_t *at);
void init_special_ranks(fmpq_mat_t out, const query_t *at);
void init_special_dims(fmpq_mat_t out, const query_t *at);

#endif
