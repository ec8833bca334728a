/* The SVD of a step in square roots, when every sigma^2 is rational. */
#ifndef DLCE_CLOSED_FORM_H
#define DLCE_CLOSED_FORM_H

#include "step/step.h"
#include "linalg/root_mat.h"

/* No closed form is sought past these: q, and q^2 times the bits of the longest entry of R over its common
 * denominator. docs/papers.md gives them to users. */
enum { CLOSED_FORM_LARGEST_Q = 64, CLOSED_FORM_LARGEST_BITS = 1 << 18 };

struct closed_form {
    fmpq_mat_t sigma_squared; /* 1 x values: one for each distinct non-zero value */
    root_mat_t U, V;          /* each column is coprime integers over their length */
};

/* The very SVD that lies in the balls, proved exactly. NULL if some sigma^2 is irrational, past the limits,
 * or if a column of an adopted basis needs more than one root. Call it again after step_adopt_basis. */
closed_form_t *closed_form_find(const step_result_t *step);

/* Takes NULL. */
void closed_form_free(closed_form_t *form);

/* By the keys of step_init_balls. No closed form, or an unknown key, gives false and initialises nothing. */
bool closed_form_init_matrix(root_mat_t *out, const step_result_t *step, const char *key);

/* The column W y, for the key "Wdot" or "Wddot". False likewise. */
bool closed_form_init_coordinates(root_mat_t *out, const step_result_t *step, const char *key,
                                  const fmpq_mat_t y);

#endif
