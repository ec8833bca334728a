#include "result/reals.h"

#include "eigen/real_roots.h"

void reals_init(reals_t *reals, slong rows, slong cols) {
    *reals = (reals_t){rows, cols, allocate(rows * cols, sizeof(real_t))};
    for (slong k = 0; k < rows * cols; k++) {
        qqbar_init(reals->entries[k].exact);
        arb_init(reals->entries[k].ball);
    }
}

void reals_clear(reals_t *reals) {
    for (slong k = 0; k < reals->rows * reals->cols; k++) {
        qqbar_clear(reals->entries[k].exact);
        arb_clear(reals->entries[k].ball);
        flint_free(reals->entries[k].formula);
    }
    flint_free(reals->entries);
}

void real_get_ball(arb_t out, const real_t *x, slong precision) {
    if (x->kind == REAL_EXACT)
        real_root_enclose(out, x->exact, precision);
    else if (x->kind == REAL_ENCLOSED)
        arb_set(out, x->ball);
    else if (qqbar_sgn_re(x->exact) > 0)
        arb_pos_inf(out);
    else
        arb_neg_inf(out);
}

void reals_init_balls(arb_mat_t out, const reals_t *reals, slong precision) {
    arb_mat_init(out, reals->rows, reals->cols);
    for (slong k = 0; k < reals->rows * reals->cols; k++)
        real_get_ball(arb_mat_entry(out, k / reals->cols, k % reals->cols), reals->entries + k, precision);
}
