/* The gauge solutions and the surfaces D_n of a system with any scalars, for generic values of its
 * parameters. Both come from the equations of motion by exact elimination. Each is false, with a zeroed
 * `out`, past the limits. */
#ifndef DLCE_GENERIC_HISTORY_H
#define DLCE_GENERIC_HISTORY_H

#include "model/system.h"
#include "number/scalar_mat.h"

/* Rows of x from slice n on. The first `count`, which must be their number, are a basis of the gauge
 * solutions that start there. The others start later, and end no later. Those of virtual variables are left
 * out. */
bool generic_init_gauge(scalar_mat_t *out, const system_t *system, slong n, slong count, meter_t meter);

/* A basis of the forms in (x, p) that vanish on D_n. */
bool generic_init_surface(scalar_mat_t *out, const system_t *system, slong n, meter_t meter);

#endif
