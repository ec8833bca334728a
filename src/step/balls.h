/* The matrices that follow from a step's SVD, by ball arithmetic on U, V and sigma (lemma:derived). */
#ifndef DLCE_STEP_BALLS_H
#define DLCE_STEP_BALLS_H

#include "step/formulas.h"

/* If the full SVD cannot be proved, every ball is the whole line, and step_check says why. */
void step_init_balls(arb_mat_t out, const step_result_t *step, const formula_t *formula);

/* The column W y, for Wdot or Wddot. */
void step_init_coordinates(arb_mat_t out, const step_result_t *step, const formula_t *W, const fmpq_mat_t y);

#endif
