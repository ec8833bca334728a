/* The shapes that the matrices of a step must have. */
#ifndef DLCE_SHAPES_H
#define DLCE_SHAPES_H

#include "model/system.h"

/* Checks the shapes of one step; a zeroed L or Rbar is not given. `culprit` gets the matrix that is wrong. */
dlce_status check_step_shapes(const qsparse_t *L, const qsparse_t *R, const qsparse_t *Rbar, int *culprit,
                              dlce_error *error);

#endif
