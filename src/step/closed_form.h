/* The SVD of a step in square roots, when every sigma^2 is rational. */
#ifndef DLCE_CLOSED_FORM_H
#define DLCE_CLOSED_FORM_H

#include "linalg/radical_mat.h"
#include "step/formulas.h"

/* No closed form is sought past these: q, and q^2 times the bits of the longest entry of R over its common
 * denominator. docs/limits.md gives them to users. */
enum { CLOSED_FORM_LARGEST_Q = 64, CLOSED_FORM_LARGEST_BITS = 1 << 18 };

typedef struct {
    fmpq_mat_t sigma_squared; /* 1 x values: one for each distinct non-zero value */
    radical_mat_t U, V;       /* each column is coprime integers over their length */
} closed_form_t;

/* The very SVD that lies in the balls of the full one, proved exactly and kept with the step. NULL if some
 * sigma^2 is irrational, past the limits, or if a column of an adopted basis needs more than one root. */
const closed_form_t *step_closed_form(const step_result_t *step);

/* With no closed form these give false, and initialise nothing. */
bool closed_form_init_matrix(radical_mat_t *out, const step_result_t *step, const formula_t *formula);

/* The column W y, for Wdot or Wddot. */
bool closed_form_init_coordinates(radical_mat_t *out, const step_result_t *step, const formula_t *W,
                                  const fmpq_mat_t y);

#endif
