/* The keys of a case with sites. docs/sites.md has the columns of those that are tables. */
#ifndef DLCE_WAVE_KEYS_H
#define DLCE_WAVE_KEYS_H

#include "number/scalar_mat.h"
#include "result/reals.h"
#include "result/result.h"

dlce_status check_dispersion(const dlce_result *result, dlce_error *error);
dlce_status check_bulk(const dlce_result *result, dlce_error *error);
dlce_status check_stencils(const dlce_result *result, dlce_error *error);
dlce_status check_exceptional(const dlce_result *result, dlce_error *error);
dlce_status check_modes(const dlce_result *result, dlce_error *error);

void init_dispersion(reals_t *out, const dlce_result *result);
void init_gauge_stencils(reals_t *out, const dlce_result *result);
void init_constraint_stencils(reals_t *out, const dlce_result *result);
void init_exceptional(reals_t *out, const dlce_result *result);
void init_modes(reals_t *out, const dlce_result *result);

/* The rows of `gauge_stencils` or of `constraint_stencils`, which may hold parameters. */
dlce_status check_stencil_table(const dlce_result *result, dlce_error *error);
void init_stencil_table(scalar_mat_t *out, const dlce_result *result, bool of_gauge);

#endif
