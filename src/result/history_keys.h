/* The results about evolved states, boundary values, the effective action and the sources. */
#ifndef DLCE_HISTORY_KEYS_H
#define DLCE_HISTORY_KEYS_H

#include "result/query.h"

dlce_status check_history(const dlce_result *result, dlce_error *error);
dlce_status check_state_class(const dlce_result *result, dlce_error *error);

/* These are for a query whose `slice` is the number of a state. */
dlce_status check_extends(const query_t *at, dlce_error *error);
dlce_status check_reach(const query_t *at, dlce_error *error);
dlce_status check_trajectory(const query_t *at, dlce_error *error);
dlce_status check_trajectory_modes(const query_t *at, dlce_error *error);
dlce_status check_action(const query_t *at, dlce_error *error);
dlce_status check_one_trajectory(const query_t *at, dlce_error *error);
void init_broken(fmpq_mat_t out, const query_t *at);
void init_state_class(fmpq_mat_t out, const query_t *at);
void init_obstacles(fmpq_mat_t out, const query_t *at);
void init_extends(fmpq_mat_t out, const query_t *at);
void init_reach(fmpq_mat_t out, const query_t *at);
void init_freedom(fmpq_mat_t out, const query_t *at);
void init_trajectory(fmpq_mat_t out, const query_t *at);
void init_trajectory_modes(fmpq_mat_t out, const query_t *at);
void init_action(fmpq_mat_t out, const query_t *at);

/* These are for a query whose `slice` is the number of a boundary value problem. */
dlce_status check_boundary(const query_t *at, dlce_error *error);
dlce_status check_boundary_freedom(const query_t *at, dlce_error *error);
dlce_status check_boundary_solution(const query_t *at, dlce_error *error);
dlce_status check_boundary_modes(const query_t *at, dlce_error *error);
dlce_status check_one_boundary_solution(const query_t *at, dlce_error *error);
void init_boundary_solvable(fmpq_mat_t out, const query_t *at);
void init_boundary_obstacles(fmpq_mat_t out, const query_t *at);
void init_boundary_freedom(fmpq_mat_t out, const query_t *at);
void init_boundary_solution(fmpq_mat_t out, const query_t *at);
void init_boundary_modes(fmpq_mat_t out, const query_t *at);
void init_boundary_action(fmpq_mat_t out, const query_t *at);

dlce_status check_effective(const dlce_result *result, dlce_error *error);
dlce_status check_one_effective(const query_t *at, dlce_error *error);
void init_effective_L(fmpq_mat_t out, const query_t *at);
void init_effective_R(fmpq_mat_t out, const query_t *at);
void init_effective_Rbar(fmpq_mat_t out, const query_t *at);
void init_effective_constraints(fmpq_mat_t out, const query_t *at);
void init_effective_values(fmpq_mat_t out, const query_t *at);
void init_effective_sources(fmpq_mat_t out, const query_t *at);

dlce_status check_solvable(const dlce_result *result, dlce_error *error);
dlce_status check_imbalance(const dlce_result *result, dlce_error *error);
void init_solvable(fmpq_mat_t out, const query_t *at);
void init_imbalance(fmpq_mat_t out, const query_t *at);

#endif
