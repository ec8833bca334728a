#include "step/balls.h"

/* With square roots, a product of balls. */
static void init_surd_image(arb_mat_t out, const step_result_t *step, const svd_t *svd,
                            const formula_t *formula) {
    arb_mat_t hessian, vectors;
    arb_mat_init(hessian, step->q, step->q);
    surd_mat_get_balls(hessian, step->step->field, step_hessian(step->step, formula->side),
                       svd_precision(svd));
    svd_init_vectors(vectors, svd, formula->side == SIDE_U ? &svd->U : &svd->V,
                     formula_first_vector(formula, step), formula_vector_count(formula, step));
    arb_mat_init(out, step->q, arb_mat_ncols(vectors));
    arb_mat_mul(out, hessian, vectors, svd_precision(svd));
    arb_mat_clear(hessian);
    arb_mat_clear(vectors);
}

/* The columns of one block, without its sign and its power of sigma. */
static void init_block(arb_mat_t out, const step_result_t *step, const svd_t *svd, const formula_t *formula,
                       weight_t weight) {
    const bmat_t *vectors = formula->side == SIDE_U ? &svd->U : &svd->V;
    slong first = formula_first_vector(formula, step), count = formula_vector_count(formula, step);
    if (weight == TIMES_HESSIAN && step->step->field)
        init_surd_image(out, step, svd, formula);
    else if (weight == TIMES_HESSIAN)
        svd_init_image(out, svd, step_hessian(step->step, formula->side), vectors, first, count);
    else
        svd_init_vectors(out, svd, vectors, first, count);
}

static void fill_block(arb_mat_t out, const step_result_t *step, const svd_t *svd, const formula_t *formula,
                       slong part, slong block) {
    formula_block_t term = formula->parts[part].blocks[block];
    slong first = formula_first_vector(formula, step), precision = svd_precision(svd), row, col;
    int power = formula_power(formula, part);
    arb_mat_t values, sigma;
    init_block(values, step, svd, formula, term.weight);
    svd_init_sigma(sigma, svd);
    for (slong k = 0; k < arb_mat_ncols(values); k++)
        for (slong i = 0; i < step->q; i++) {
            formula_locate(&row, &col, formula, step, part, block, i, k);
            arb_ptr entry = arb_mat_entry(out, row, col);
            arb_swap(entry, arb_mat_entry(values, i, k));
            if (power != 0 && first + k < step->rank)
                (power > 0 ? arb_mul : arb_div)(entry, entry, arb_mat_entry(sigma, first + k, 0), precision);
            if (term.sign < 0)
                arb_neg(entry, entry);
        }
    arb_mat_clear(values);
    arb_mat_clear(sigma);
}

void step_init_balls(arb_mat_t out, const step_result_t *step, const formula_t *formula) {
    slong rows, cols;
    formula_shape(&rows, &cols, formula, step);
    arb_mat_init(out, rows, cols);
    if (rows * cols == 0)
        return;
    const svd_t *svd = step_full_svd(step);
    for (slong k = 0; !svd && k < rows * cols; k++)
        arb_zero_pm_inf(arb_mat_entry(out, k / cols, k % cols));
    for (slong i = 0; svd && i < formula->part_count; i++)
        for (slong j = 0; j < formula->block_count; j++)
            if (formula->parts[i].blocks[j].sign != 0)
                fill_block(out, step, svd, formula, i, j);
}

void step_init_coordinates(arb_mat_t out, const step_result_t *step, const formula_t *W, const fmpq_mat_t y) {
    const svd_t *svd = step_full_svd(step);
    slong precision = svd_precision(svd ? svd : &step->svd);
    arb_mat_t matrix, state;
    step_init_balls(matrix, step, W);
    arb_mat_init(state, 2 * step->q, 1);
    surd_mat_get_balls(state, step->step->field, y, precision);
    arb_mat_init(out, 2 * step->q, 1);
    arb_mat_mul(out, matrix, state, precision);
    arb_mat_clear(matrix);
    arb_mat_clear(state);
}
