#include "step/coordinates.h"

void coordinates_init_balls(arb_mat_t out, const step_result_t *step, const char *key, const fmpq_mat_t y) {
    slong precision = svd_precision(&step->svd);
    arb_mat_t W, state;
    step_init_balls(W, step, key);
    arb_mat_init(state, 2 * step->q, 1);
    arb_mat_set_fmpq_mat(state, y, precision);
    arb_mat_init(out, 2 * step->q, 1);
    arb_mat_mul(out, W, state, precision);
    arb_mat_clear(W);
    arb_mat_clear(state);
}
