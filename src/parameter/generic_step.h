/* A step's matrices and constraints as functions of the parameter. */
#ifndef DLCE_GENERIC_STEP_H
#define DLCE_GENERIC_STEP_H

#include "parameter/elimination.h"

enum { LIMIT_FORMULA_Q = 32 };

typedef enum { GENERIC_L, GENERIC_R, GENERIC_RBAR, GENERIC_PINV, GENERIC_C, GENERIC_E } generic_matrix_t;

/* It is the step's own matrix at each real value that is no pole and at which R has its generic rank. False,
 * with a zeroed `out`, past the limits. */
bool generic_init_matrix(qm_mat_t *out, generic_matrix_t which, const parametric_step_t *step, slong q);

/* Rows of polynomials without a common factor. For all but finitely many values they are a basis of the
 * pre-constraints (side U) or the post-constraints (side V). Fails likewise. */
bool generic_init_constraints(qm_mat_t *out, side_t side, const parametric_step_t *step, slong q);

#endif
