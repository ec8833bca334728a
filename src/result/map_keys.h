/* The results about the map of the repeated steps, and its modes. */
#ifndef DLCE_MAP_KEYS_H
#define DLCE_MAP_KEYS_H

#include "result/site.h"

void init_dim_reduced(fmpq_mat_t out, const site_t *at);

dlce_status check_transfer_map(const dlce_result *result, dlce_error *error);
dlce_status check_one_map(const site_t *at, dlce_error *error);
void init_transfer_map(fmpq_mat_t out, const site_t *at);
void init_transfer_basis(fmpq_mat_t out, const site_t *at);

void init_frequencies(reals_t *out, const dlce_result *result);
dlce_status check_jordan_blocks(const dlce_result *result, dlce_error *error);
void init_jordan_blocks(fmpq_mat_t out, const site_t *at);

#endif
