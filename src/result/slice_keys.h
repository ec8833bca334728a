/* The results about slices: their counts, their directions and their gauge transformations. */
#ifndef DLCE_SLICE_KEYS_H
#define DLCE_SLICE_KEYS_H

#include "result/query.h"

void init_dims(fmpq_mat_t out, const query_t *at);
void init_first_class(fmpq_mat_t out, const query_t *at);
void init_second_class(fmpq_mat_t out, const query_t *at);
void init_active(fmpq_mat_t out, const query_t *at);
void init_pre_constraints(fmpq_mat_t out, const query_t *at);
void init_post_constraints(fmpq_mat_t out, const query_t *at);
void init_fixed(fmpq_mat_t out, const query_t *at);
void init_gauge(fmpq_mat_t out, const query_t *at);
void init_open(fmpq_mat_t out, const query_t *at);

dlce_status check_direction_types(const dlce_result *result, dlce_error *error);
void init_direction_types(fmpq_mat_t out, const query_t *at);

/* Undecided if the entries are not all rational. */
dlce_status check_rational(const dlce_result *result, dlce_error *error);
dlce_status check_inner_slice(const query_t *at, dlce_error *error);
void init_direction_basis(fmpq_mat_t out, const query_t *at);

dlce_status check_representatives(const dlce_result *result, dlce_error *error);
void init_representatives(fmpq_mat_t out, const query_t *at);

dlce_status check_longer(const dlce_result *result, dlce_error *error);
void init_longer(fmpq_mat_t out, const query_t *at);

dlce_status check_gauge_transformations(const dlce_result *result, dlce_error *error);
void init_gauge_transformations(fmpq_mat_t out, const query_t *at);

#endif
