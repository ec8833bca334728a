#include "judge/measure/blocks.h"

/* The size of a q x q matrix is its norm over sqrt(q), so that the size of a product is typically the product
 * of the sizes. `least` and `most` are the extremes of L, R and Rbar that are not zero, or else 1. */
typedef struct {
    arb_t L, R, Rbar, pinv, least, most;
} matrix_sizes_t;

typedef struct {
    const system_t *system;
    key_id_t key;
    const arb_mat_struct *truth;
    matrix_sizes_t size;
    slong prec;
    bool by_entry; /* for singular values that are each measured against themselves */
} block_scales_t;

static void get_size(arb_t out, step_matrix_t a, slong q, slong prec) {
    arb_t entry;
    arb_init(entry);
    arb_zero(out);
    for (slong k = 0; k < qsparse_count(&a.sparse); k++) {
        step_matrix_get_arb(entry, &a, k, prec);
        arb_addmul(out, entry, entry, prec);
    }
    arb_div_si(out, out, q, prec);
    arb_sqrtpos(out, out, prec);
    arb_clear(entry);
}

/* R's pseudoinverse has the singular values 1/sigma. */
static void get_pinv_size(arb_t out, const step_result_t *step, slong prec) {
    arb_t term;
    arb_init(term);
    arb_zero(out);
    for (slong j = 0; j < step->svd.values; j++) {
        svd_get_value(term, &step->svd, j);
        arb_inv(term, term, prec);
        arb_sqr(term, term, prec);
        arb_addmul_si(out, term, step->svd.multiplicity[j], prec);
    }
    arb_div_si(out, out, step->q, prec);
    arb_sqrtpos(out, out, prec);
    arb_clear(term);
}

/* The last slice goes with the last step. Leaves pinv at zero. */
static void sizes_init(matrix_sizes_t *size, const system_t *system, slong place, slong prec) {
    const step_t *step = system_step(system, FLINT_MAX(0, FLINT_MIN(place, system->t - 1)));
    arb_ptr all[] = {size->L, size->R, size->Rbar, size->pinv, size->least, size->most};
    for (slong k = 0; k < COUNT_OF(all); k++)
        arb_init(all[k]);
    for (slong k = 0; k < MATRIX_COUNT; k++) {
        get_size(all[k], step_matrix(step, k), system->q, prec);
        arb_max(size->most, size->most, all[k], prec);
    }
    if (arb_is_zero(size->most))
        arb_one(size->most);
    arb_set(size->least, size->most);
    for (slong k = 0; k < MATRIX_COUNT; k++)
        if (!arb_is_zero(all[k]))
            arb_min(size->least, size->least, all[k], prec);
}

static void sizes_clear(matrix_sizes_t *size) {
    arb_ptr all[] = {size->L, size->R, size->Rbar, size->pinv, size->least, size->most};
    for (slong k = 0; k < COUNT_OF(all); k++)
        arb_clear(all[k]);
}

slong blocks_momentum_exponent(const system_t *system, slong slice) {
    matrix_sizes_t size;
    sizes_init(&size, system, slice, MAG_BITS);
    slong exponent = arf_abs_bound_lt_2exp_si(arb_midref(size.most)) - 1;
    sizes_clear(&size);
    return exponent;
}

static void get_norm(arb_t out, const arb_mat_t a, region_t block, slong prec) {
    arb_mat_t window;
    arb_mat_window_init(window, a, block.row, block.col, block.row + block.rows, block.col + block.cols);
    arb_mat_frobenius_norm(out, window, prec);
    arb_mat_window_clear(window);
}

/* A block with no terms but zeros gets the smallest size that has its units, (p/x)^power. */
static void replace_zero(arb_t terms, const matrix_sizes_t *size, int power, slong prec) {
    if (!arb_is_zero(terms))
        return;
    if (power > 0)
        arb_set(terms, size->least);
    else if (power < 0)
        arb_inv(terms, size->most, prec);
    else
        arb_one(terms);
}

/* Up to signs and transposes, E is [pinv L, pinv; R + Rbar pinv L, Rbar pinv]. Ebar exchanges L and Rbar. */
static void get_evolution_terms(arb_t out, const block_scales_t *scales, bool lower, bool right) {
    const matrix_sizes_t *size = &scales->size;
    arb_set(out, size->pinv);
    if (!right)
        arb_mul(out, out, scales->key == KEY_E ? size->L : size->Rbar, scales->prec);
    if (lower)
        arb_mul(out, out, scales->key == KEY_E ? size->Rbar : size->L, scales->prec);
    if (lower && !right)
        arb_add(out, out, size->R, scales->prec);
    replace_zero(out, size, lower - right, scales->prec);
}

/* L_n - Rbar_(n-1) on the diagonal, and R or zero elsewhere. */
static void get_dynamical_terms(arb_t out, const block_scales_t *scales, slong row, slong col) {
    slong n = FLINT_MIN(row, col);
    matrix_sizes_t size;
    sizes_init(&size, scales->system, n, scales->prec);
    arb_zero(out);
    if (row == col && n > 0)
        get_size(out, step_matrix(system_step(scales->system, n - 1), MATRIX_RBAR), scales->system->q,
                 scales->prec);
    if (row == col && n < scales->system->t)
        arb_add(out, out, size.L, scales->prec);
    replace_zero(out, &size, 1, scales->prec);
    sizes_clear(&size);
}

/* A row of an adapted basis is (vH, v) for a Hessian H, or else (v, 0). */
static void get_row_terms(arb_t out, const block_scales_t *scales, region_t block) {
    bool pre = scales->key == KEY_WDOT || scales->key == KEY_WDOT_RATIONAL;
    bool has_hessian = (block.row < block.cols) == pre, right = block.col > 0;
    block.col = has_hessian ? block.cols : 0;
    get_norm(out, scales->truth, block, scales->prec);
    arb_t factor;
    arb_init(factor);
    arb_one(factor);
    if (has_hessian && !right) {
        arb_set(factor, pre ? scales->size.L : scales->size.Rbar);
        replace_zero(factor, &scales->size, 1, scales->prec);
    } else if (!has_hessian && right) {
        arb_max(factor, factor, scales->size.most, scales->prec);
        arb_inv(factor, factor, scales->prec);
    }
    arb_mul(out, out, factor, scales->prec);
    arb_clear(factor);
}

static bool is_adapted_basis(key_id_t key) {
    return key == KEY_WDOT || key == KEY_WDDOT || keys[key].kind == KIND_ADAPTED;
}

/* The size of what is added up to make the block: rounding errors are relative to this. */
static void get_terms(arb_t out, const block_scales_t *scales, region_t block) {
    key_id_t key = scales->key;
    bool lower = block.row > 0, right = block.col > 0;
    if (key == KEY_E || key == KEY_EBAR) {
        get_evolution_terms(out, scales, lower, right);
    } else if (key == KEY_K) {
        get_dynamical_terms(out, scales, block.row / block.rows, block.col / block.cols);
    } else {
        bool pre = key == KEY_C || key == KEY_FBAR || key == KEY_WDOT_INVERSE || key == KEY_L;
        arb_set(out, pre ? scales->size.L : scales->size.Rbar);
        replace_zero(out, &scales->size, 1, scales->prec);
    }
    arb_t columns;
    arb_init(columns);
    arb_sqrt_ui(columns, (ulong)block.cols, scales->prec);
    arb_mul(out, out, columns, scales->prec);
    arb_clear(columns);
}

/* Whether the block is a product or a sum that can cancel. */
static bool has_terms(key_id_t key, region_t block) {
    if (key == KEY_C || key == KEY_CBAR)
        return block.col == 0;
    if (key == KEY_F || key == KEY_FBAR)
        return block.row > 0;
    if (key == KEY_WDOT_INVERSE)
        return block.row > 0 && block.col > 0;
    if (key == KEY_K)
        return FLINT_ABS(block.row - block.col) != block.rows;
    return key == KEY_E || key == KEY_EBAR || key == KEY_L || key == KEY_RBAR;
}

static void get_divisor(arb_t out, const block_scales_t *scales, region_t block) {
    key_id_t key = scales->key;
    if (key == KEY_D) { /* its error is an angle, so this only finds the worst entry */
        arb_set(out, scales->size.most);
        arb_pow_ui(out, out, block.row > 0, scales->prec);
        return;
    }
    arb_t terms;
    arb_init(terms);
    if (is_adapted_basis(key))
        get_row_terms(terms, scales, block);
    else if (has_terms(key, block))
        get_terms(terms, scales, block);
    get_norm(out, scales->truth, block, scales->prec);
    arb_max(out, out, terms, scales->prec);
    if (scales->by_entry && arb_is_zero(out)) /* no float can show that a value is exactly zero */
        arb_set(out, arb_mat_entry(scales->truth, 0, 0));
    int power = key == KEY_PINV ? -1 : key_is_input(key) || keys[key].kind == KIND_SPECTRUM;
    replace_zero(out, &scales->size, power, scales->prec);
    arb_clear(terms);
}

static slong block_extent(extent_t extent, slong whole, slong q) {
    return extent == PHASE || extent == VARIABLES ? q : whole;
}

void blocks_get_error(arb_t error, region_t *worst, const reference_t *reference, const submission_t *given,
                      const arb_mat_t truth, region_t within) {
    const system_t *system = &reference->result->input->system;
    slong rows = arb_mat_nrows(truth), cols = arb_mat_ncols(truth), prec = reference->prec;
    block_scales_t scales = {.system = system, .key = given->key, .truth = truth, .prec = prec};
    scales.by_entry = reference->tolerance && reference->tolerance->each_singular_value &&
                      keys[given->key].kind == KIND_SPECTRUM;
    sizes_init(&scales.size, system, given->place, prec);
    if (given->key == KEY_E || given->key == KEY_EBAR)
        get_pinv_size(scales.size.pinv, reference->step, prec);
    arb_mat_t difference;
    arb_t ratio, divisor;
    arb_init(ratio);
    arb_init(divisor);
    submission_init_balls(difference, given, prec);
    arb_mat_sub(difference, difference, truth, prec);

    region_t block = {0, 0,
                      is_adapted_basis(given->key) ? 1 : block_extent(keys[given->key].rows, rows, system->q),
                      block_extent(keys[given->key].cols, cols, system->q)};
    if (scales.by_entry)
        block.rows = block.cols = 1;
    *worst = block;
    arb_zero(error);
    for (block.row = within.row; block.row < within.row + within.rows; block.row += block.rows)
        for (block.col = within.col; block.col < within.col + within.cols; block.col += block.cols) {
            get_norm(ratio, difference, block, prec);
            if (arb_is_zero(ratio))
                continue;
            get_divisor(divisor, &scales, block);
            arb_div(ratio, ratio, divisor, prec);
            if (arf_cmp(arb_midref(ratio), arb_midref(error)) > 0)
                *worst = block;
            arb_max(error, error, ratio, prec);
        }
    arb_mat_clear(difference);
    arb_clear(ratio);
    arb_clear(divisor);
    sizes_clear(&scales.size);
}
