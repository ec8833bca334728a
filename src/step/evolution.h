/* The formulas of lemma:evolution, for any kind of matrix. step/formulas.c includes this for exact numbers,
 * and parameter/generic_step.c for functions. Each first defines its POOL and TERM, OP(name) for the
 * operations of linalg/terms.h, and given(p, step, which) for the step's padded matrices. X is the
 * pseudoinverse of R. */
#ifndef DLCE_EVOLUTION_H
#define DLCE_EVOLUTION_H

#include "model/system.h"

/* P = 1 - R X, and Pbar = 1 - X R. */
static inline TERM projector_of(POOL *p, const step_t *step, side_t side, TERM X) {
    TERM R = given(p, step, MATRIX_R);
    return OP(difference)(p, OP(identity)(p, step->q),
                          side == SIDE_U ? OP(product)(p, R, X) : OP(product)(p, X, R));
}

/* [-M L, M] or [-M Rbar, M], which takes y to M (p - L x) or M (p - Rbar x). With M = P or Pbar, it is the
 * paper's `preconst` C or `postconst` Cbar. */
static inline TERM on_momentum(POOL *p, const step_t *step, side_t side, TERM M) {
    TERM hessian = given(p, step, side == SIDE_U ? MATRIX_L : MATRIX_RBAR);
    return OP(beside)(p, OP(minus)(p, OP(product)(p, M, hessian)), M);
}

/* The paper's `En` has x' = X (p - L x), and its backward twin x = -X^T (p' - Rbar x'). */
static inline TERM position_factor(POOL *p, side_t side, TERM X) {
    return side == SIDE_U ? X : OP(minus)(p, OP(transpose)(p, X));
}

/* E (side U) goes on with p' = Rbar x' - R^T x, and Ebar (side V) with p = L x + R x'. */
static inline TERM evolution_of(POOL *p, const step_t *step, side_t side, TERM X) {
    TERM R = given(p, step, MATRIX_R);
    TERM position = on_momentum(p, step, side, position_factor(p, side, X));
    TERM of_new = OP(product)(p, given(p, step, side == SIDE_U ? MATRIX_RBAR : MATRIX_L), position);
    TERM of_old = OP(beside)(p, side == SIDE_U ? OP(transpose)(p, R) : R, OP(zero)(p, step->q, step->q));
    return OP(above)(p, position,
                     side == SIDE_U ? OP(difference)(p, of_new, of_old) : OP(sum)(p, of_new, of_old));
}

#endif
