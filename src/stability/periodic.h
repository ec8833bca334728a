/* The solutions with y_t = y_0. */
#ifndef DLCE_PERIODIC_H
#define DLCE_PERIODIC_H

#include "model/parametric.h"

typedef struct {
    slong dim;
    slong virtual; /* the part of it that is due to variables which occur in no step of the closed loop */
} periodic_t;

/* Undecided past the limit on work. */
dlce_status periodic_prove(periodic_t *periodic, const system_t *system, dlce_error *error);

/* The same for all but finitely many values of a parameter. */
dlce_status periodic_prove_generic(periodic_t *periodic, const system_t *system, dlce_error *error);

#endif
