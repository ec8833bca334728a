/* The values of the keys about stability, ghosts and periodic solutions, and whether a case has them. */
#ifndef DLCE_STABILITY_KEYS_H
#define DLCE_STABILITY_KEYS_H

#include "families/intervals.h"
#include "result/reals.h"
#include "result/result.h"
#include "result/query.h"

dlce_status check_transfer_polynomial(const dlce_result *result, dlce_error *error);
dlce_status check_growth(const dlce_result *result, dlce_error *error);
dlce_status check_growth_degree(const dlce_result *result, dlce_error *error);
dlce_status check_stable(const dlce_result *result, dlce_error *error);
dlce_status check_spectral(const dlce_result *result, dlce_error *error);
dlce_status check_periodic(const dlce_result *result, dlce_error *error);

void init_transfer_polynomial(reals_t *out, const dlce_result *result);
void init_growth(reals_t *out, const dlce_result *result);
void init_stable(reals_t *out, const dlce_result *result);
void init_spectral(reals_t *out, const dlce_result *result);

dlce_status check_stable_region(const dlce_result *result, dlce_error *error);
dlce_status check_spectral_region(const dlce_result *result, dlce_error *error);
const chart_t *chart_of_stability(const dlce_result *result);
bool is_stable_on(const dlce_result *result, slong cell);
bool is_spectral_on(const dlce_result *result, slong cell);

/* For an answer that is NULL unless it was asked for by this statement, and proved. */
dlce_status check_answer(const void *answer, const dlce_error *failure, const char *statement,
                         dlce_error *error);

/* Whether a region is given as rows, from its own status; and those rows. */
dlce_status check_rows(const dlce_result *result, dlce_status status, dlce_error *error);
void init_rows(reals_t *out, const intervals_t *intervals);

dlce_status check_growing_waves(const dlce_result *result, dlce_error *error);
void init_growing_waves(reals_t *out, const dlce_result *result);

/* The keys `ghosts` and `ghost_free`. */
dlce_status check_ghosts(const dlce_result *result, dlce_error *error);
dlce_status check_ghost_free(const dlce_result *result, dlce_error *error);
dlce_status check_ghost_region(const dlce_result *result, dlce_error *error);

void init_ghost_free(reals_t *out, const dlce_result *result);
const chart_t *chart_of_ghosts(const dlce_result *result);
bool is_ghost_free_on(const dlce_result *result, slong cell);

/* The map of the repeated steps, and its modes. */
void init_dim_reduced(fmpq_mat_t out, const query_t *at);

dlce_status check_transfer_map(const dlce_result *result, dlce_error *error);
dlce_status check_one_map(const query_t *at, dlce_error *error);
void init_transfer_map(fmpq_mat_t out, const query_t *at);
void init_transfer_basis(fmpq_mat_t out, const query_t *at);

void init_frequencies(reals_t *out, const dlce_result *result);
dlce_status check_jordan_blocks(const dlce_result *result, dlce_error *error);
void init_jordan_blocks(fmpq_mat_t out, const query_t *at);

#endif
