#include "parameter/generic_step.h"

#include "number/elimination.h"
#include "number/evaluate.h"

#define POOL scalar_pool_t
#define TERM const scalar_mat_t *
#define OP(name) scalar_mat_##name

scalar_mat_t *generic_given(scalar_pool_t *p, const step_t *step, int which) {
    step_matrix_t a = step_matrix(step, which);
    scalar_mat_t *out = scalar_mat_zero(p, step->q, step->q);
    for (slong i = 0; i < a.sparse.rows; i++)
        for (slong k = a.sparse.start[i]; k < a.sparse.start[i + 1]; k++) {
            scalar_t entry = step_matrix_entry(&a, k);
            scalar_set(scalar_mat_entry(out, i, a.sparse.column[k]), &entry);
        }
    return out;
}

static TERM given(POOL *p, const step_t *step, int which) {
    return generic_given(p, step, which);
}

#include "step/evolution.h"

static scalar_pool_t formula_pool(void) {
    return (scalar_pool_t){.meter = meter_start(1e9, 256)};
}

bool generic_init_matrix(scalar_mat_t *out, generic_matrix_t which, const step_t *step) {
    scalar_pool_t pool = formula_pool(), *p = &pool;
    *out = (scalar_mat_t){0};
    if (which <= GENERIC_RBAR)
        return scalar_pool_finish(out, p, given(p, step, MATRIX_L + (int)which));
    if (step->q > LIMIT_FORMULA_Q)
        return false;
    TERM X = scalar_mat_pinv(p, given(p, step, MATRIX_R));
    return scalar_pool_finish(out, p,
                              which == GENERIC_PINV ? X
                              : which == GENERIC_E
                                  ? evolution_of(p, step, SIDE_U, X)
                                  : on_momentum(p, step, SIDE_U, projector_of(p, step, SIDE_U, X)));
}

bool generic_init_constraints(scalar_mat_t *out, side_t side, const step_t *step) {
    scalar_pool_t pool = formula_pool(), *p = &pool;
    TERM R = given(p, step, MATRIX_R);
    TERM null = scalar_mat_cokernel(p, side == SIDE_U ? R : scalar_mat_transpose(p, R));
    bool done = scalar_pool_finish(out, p, on_momentum(p, step, side, null));
    for (slong i = 0; i < out->rows; i++)
        scalars_remove_denominators(scalar_mat_entry(out, i, 0), out->cols);
    return done;
}
