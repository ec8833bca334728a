/* The convention depends on a subspace's projector P alone, so on no choice that LAPACK made. The threshold
 * is transcendental and P is algebraic, so no comparison is ever a tie.
 *
 * Gram-Schmidt on columns of P is Cholesky's factorisation: with l l^T the pivots' submatrix of P, the basis
 * is the pivots' columns of P times l^-T. */
#include "svd/basis.h"

#include "base/progress.h"

enum { QUICK_PIVOTS = 30 };

typedef enum { SPAN, COMPLEMENT } subspace_t;

typedef struct {
    const wmat_t *columns;
    subspace_t subspace;
    fmpz_mat_t chosen;  /* the pivots' rows of the columns, and then the row on trial */
    fmpz_mat_t inverse; /* l^-1 */
    fmpz *overlap, *along;
    slong *pivots, found, scale;
} cholesky_t;

void convention_init(convention_t *convention, slong q, slong scale) {
    *convention = (convention_t){0};
    arb_init(convention->threshold);
    arb_const_pi(convention->threshold, scale);
    arb_mul_si(convention->threshold, convention->threshold, q, scale);
    arb_inv(convention->threshold, convention->threshold, scale);
}

void convention_clear(convention_t *convention) {
    arb_clear(convention->threshold);
}

static void dot(fmpz_t out, const fmpz *a, const fmpz *b, slong length, slong scale) {
    fmpz_zero(out);
    for (slong k = 0; k < length; k++)
        fmpz_addmul(out, a + k, b + k);
    fmpz_tdiv_q_2exp(out, out, (ulong)scale);
}

/* The entry of P for chosen row k and the row on trial. */
static void projector_entry(fmpz_t out, const cholesky_t *work, slong k) {
    fmpz_zero(out);
    if (work->columns->cols > 0)
        dot(out, fmpz_mat_entry(work->chosen, k, 0), fmpz_mat_entry(work->chosen, work->found, 0),
            work->columns->cols, work->scale);
    if (work->subspace == SPAN)
        return;
    fmpz_t one;
    fmpz_init(one);
    if (k == work->found)
        fmpz_one_2exp(one, (ulong)work->scale);
    fmpz_sub(out, one, out);
    fmpz_clear(one);
}

/* The squared length that is left of projected unit vector i; `along` gets its parts along the basis so far.
 */
static void squared_remainder(fmpz_t out, cholesky_t *work, slong i) {
    fmpz_t used;
    fmpz_init(used);
    for (slong j = 0; j < work->columns->cols; j++)
        wmat_get_fmpz(fmpz_mat_entry(work->chosen, work->found, j), work->columns, i, j);
    for (slong k = 0; k < work->found; k++) {
        projector_entry(work->overlap + k, work, k);
        dot(work->along + k, fmpz_mat_entry(work->inverse, k, 0), work->overlap, k + 1, work->scale);
    }
    dot(used, work->along, work->along, work->found, work->scale);
    projector_entry(out, work, work->found);
    fmpz_sub(out, out, used);
    fmpz_clear(used);
}

/* The next row of l^-1 is (-along l^-1, 1) / length. Returns the bits of its largest entry. */
static slong add_pivot(cholesky_t *work, slong i, const fmpz_t remainder) {
    slong found = work->found;
    fmpz *row = fmpz_mat_entry(work->inverse, found, 0);
    fmpz_t length;
    fmpz_init(length);
    fmpz_mul_2exp(length, remainder, (ulong)work->scale);
    fmpz_sqrt(length, length);
    for (slong k = 0; k < found; k++)
        for (slong j = 0; j <= k; j++)
            fmpz_submul(row + j, work->along + k, fmpz_mat_entry(work->inverse, k, j));
    fmpz_one_2exp(row + found, 2 * (ulong)work->scale);
    _fmpz_vec_scalar_tdiv_q_fmpz(row, row, found + 1, length);
    fmpz_clear(length);
    work->pivots[work->found++] = i;
    return FLINT_ABS(_fmpz_vec_max_bits(row, found + 1)) - work->scale;
}

static void choose_pivots(cholesky_t *work, convention_t *convention) {
    slong growth = 0, dimension = fmpz_mat_nrows(work->inverse);
    fmpz_t threshold, remainder, margin;
    fmpz_init(threshold);
    fmpz_init(remainder);
    fmpz_init(margin);
    arf_get_fmpz_fixed_si(threshold, arb_midref(convention->threshold), -work->scale);
    /* Remainders only shrink, so an index that was skipped never qualifies later. */
    for (slong i = 0; i < work->columns->rows && work->found < dimension && growth < work->scale; i++) {
        if (work->found > QUICK_PIVOTS && !progress_stage("the basis of a subspace", work->found, dimension))
            break;
        squared_remainder(remainder, work, i);
        fmpz_sub(margin, remainder, threshold);
        slong closeness = growth + work->scale - (slong)fmpz_bits(margin);
        convention->closeness = FLINT_MAX(convention->closeness, closeness);
        if (fmpz_sgn(margin) > 0) {
            /* An error in P reaches the basis through l^-1 twice, and through sums of `found` terms. */
            slong bits = 2 * add_pivot(work, i, remainder);
            growth = FLINT_MAX(growth, bits + (slong)FLINT_BIT_COUNT((ulong)work->found - 1));
        }
    }
    if (work->subspace == COMPLEMENT || dimension > 1) /* a single vector only changes its sign */
        convention->growth = FLINT_MAX(convention->growth, growth);
    fmpz_clear(threshold);
    fmpz_clear(remainder);
    fmpz_clear(margin);
}

/* Gives l^-1, and the pivots' rows of the columns times it from the left. */
static bool init_factors(wmat_t *inverse, wmat_t *mixed, slong *pivots, convention_t *convention,
                         const wmat_t *columns, subspace_t subspace) {
    slong dimension = subspace == SPAN ? columns->cols : columns->rows - columns->cols;
    cholesky_t work = {.columns = columns, .subspace = subspace, .pivots = pivots, .scale = columns->scale};
    fmpz_mat_init(work.chosen, dimension, columns->cols);
    fmpz_mat_init(work.inverse, dimension, dimension);
    work.overlap = _fmpz_vec_init(2 * dimension);
    work.along = work.overlap + dimension;
    choose_pivots(&work, convention);
    wmat_t chosen;
    wmat_init_zmat(&chosen, work.chosen);
    wmat_init_zmat(inverse, work.inverse);
    chosen.scale = inverse->scale = work.scale;
    approx_wmat_init_product(mixed, inverse, &chosen, work.scale);
    wmat_clear(&chosen);
    fmpz_mat_clear(work.chosen);
    fmpz_mat_clear(work.inverse);
    _fmpz_vec_clear(work.overlap, 2 * dimension);
    return work.found == dimension;
}

bool approx_init_rotation(wmat_t *rotation, slong *pivots, convention_t *convention, const wmat_t *columns) {
    wmat_t inverse;
    bool found = init_factors(&inverse, rotation, pivots, convention, columns, SPAN);
    *rotation = wmat_transpose(rotation);
    wmat_clear(&inverse);
    return found;
}

bool approx_init_complement(wmat_t *basis, slong *pivots, convention_t *convention, const wmat_t *columns) {
    wmat_t inverse, mixed, inside;
    bool found = init_factors(&inverse, &mixed, pivots, convention, columns, COMPLEMENT);
    mixed = wmat_transpose(&mixed);
    wmat_negate(&mixed);
    approx_wmat_init_product(&inside, columns, &mixed, columns->scale);
    wmat_init(basis, inside.rows, inside.cols, columns->scale + 1, columns->scale);
    wmat_add(basis, &inside);
    for (slong j = 0; found && j < basis->cols; j++) {
        wmat_t row = wmat_block(basis, pivots[j], 0, 1, basis->cols), column = wmat_columns(&inverse, j, 1);
        column = wmat_transpose(&column);
        wmat_add(&row, &column);
    }
    wmat_clear(&inverse);
    wmat_clear(&mixed);
    wmat_clear(&inside);
    return found;
}
