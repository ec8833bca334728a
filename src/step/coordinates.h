/* A state's adapted coordinates in decimals, for the steps that have no closed form. */
#ifndef DLCE_COORDINATES_H
#define DLCE_COORDINATES_H

#include "step/step.h"

/* The column W y, for the key "Wdot" or "Wddot". */
void coordinates_init_balls(arb_mat_t out, const step_result_t *step, const char *key, const fmpq_mat_t y);

#endif
