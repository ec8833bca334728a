/* The solutions with y_t = y_0. */
#ifndef DLCE_PERIODIC_H
#define DLCE_PERIODIC_H

#include "eigen/cyclic.h"
#include "model/parametric.h"

typedef struct {
    slong dim;     /* -1 if the sources allow none */
    slong virtual; /* the part of it that is due to variables which occur in no step of the closed loop */
} periodic_t;

/* Undecided past the limit on work. */
dlce_status periodic_prove(periodic_t *periodic, const system_t *system, dlce_error *error);

/* Whether the sources of a rational system allow one. Undecided likewise. */
dlce_status periodic_prove_existence(bool *exists, const system_t *system, dlce_error *error);

/* The nullity of the Hessian of one period at almost every z, given its map. -1 when the meter fails. */
slong periodic_gauge_freedom(const system_t *system, slong period, const cyclic_t *cyclic, meter_t *meter);

/* As periodic_prove, for a system over Q at generic values of its parameters. */
dlce_status periodic_prove_generic(periodic_t *periodic, const system_t *system, dlce_error *error);

#endif
