/* A step's matrices and constraints as functions of the parameters. */
#ifndef DLCE_GENERIC_STEP_H
#define DLCE_GENERIC_STEP_H

#include "model/system.h"
#include "number/scalar_mat.h"

enum { LIMIT_FORMULA_Q = 32 };

/* Whether a report shows the formulas unasked. docs/parameter.md gives these bounds to users. */
static inline bool generic_is_shown(const system_t *system) {
    return system->distinct_count <= 4 && system->q <= 8;
}

/* Whether it seeks the map of all steps. docs/papers.md gives these bounds to users. */
static inline bool generic_map_is_shown(const system_t *system) {
    return system->t <= 16 && system->q <= 3;
}

/* L, R or Rbar, as a term of the pool. */
scalar_mat_t *generic_given(scalar_pool_t *p, const step_t *step, int which);

typedef enum { GENERIC_L, GENERIC_R, GENERIC_RBAR, GENERIC_PINV, GENERIC_C, GENERIC_E } generic_matrix_t;

/* It is the step's own matrix at each real point that is no pole and at which R has its generic rank. False,
 * with a zeroed `out`, past the limits. */
bool generic_init_matrix(scalar_mat_t *out, generic_matrix_t which, const step_t *step);

/* Rows of polynomials without a common factor over Q. At a generic point they are a basis of the
 * pre-constraints (side U) or the post-constraints (side V). Fails likewise. */
bool generic_init_constraints(scalar_mat_t *out, side_t side, const step_t *step);

#endif
