/* The keys `ghosts` and `ghost_free`. */
#ifndef DLCE_GHOST_KEYS_H
#define DLCE_GHOST_KEYS_H

#include "regions/chart.h"
#include "result/reals.h"
#include "result/result.h"

dlce_status check_ghosts(const dlce_result *result, dlce_error *error);
dlce_status check_ghost_free(const dlce_result *result, dlce_error *error);
dlce_status check_ghost_region(const dlce_result *result, dlce_error *error);

void init_ghost_free(reals_t *out, const dlce_result *result);
const chart_t *chart_of_ghosts(const dlce_result *result);
bool is_ghost_free_on(const dlce_result *result, slong cell);

#endif
