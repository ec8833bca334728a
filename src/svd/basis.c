/* The convention depends on a subspace's projector P alone, so on no choice that LAPACK made. The threshold
 * is transcendental and P is algebraic, so no comparison is ever a tie.
 *
 * Gram-Schmidt on columns of P is Cholesky's factorisation: with l l^T the pivots' submatrix of P, the basis
 * is the pivots' columns of P times l^-T. The unit vectors are tried a panel at a time, so that nearly all
 * the work is in products of matrices. */
#include "svd/basis.h"

#include "base/progress.h"

enum { PANEL = 32 };

typedef enum { SPAN, COMPLEMENT } subspace_kind_t;

typedef struct {
    const wmat_t *columns;
    subspace_kind_t subspace;
    convention_t *convention;
    wmat_t chosen;  /* the pivots' rows of the columns, and then those of the panel */
    wmat_t inverse; /* l^-1, of the pivots before the panel */
    slong *pivots, dimension, scale;
} cholesky_t;

typedef struct {
    slong count, index[PANEL]; /* the unit vectors on trial */
    slong taken, place[PANEL]; /* which of them became pivots */
    slong margin_bits;         /* of the closest comparison */
} panel_t;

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

static void set_block(const wmat_t *out, slong row, slong col, const wmat_t *a) {
    wmat_t place = wmat_block(out, row, col, a->rows, a->cols);
    wmat_zero(&place);
    wmat_add(&place, a);
}

static void choose_row(const cholesky_t *work, slong place, slong i) {
    wmat_t row = wmat_block(work->columns, i, 0, 1, work->columns->cols);
    set_block(&work->chosen, place, 0, &row);
}

/* Takes the next unit vectors, but for those whose whole projection is far below the threshold. Returns
 * where the next panel starts. */
static slong fill_panel(panel_t *panel, const cholesky_t *work, slong i) {
    double least = arf_get_d(arb_midref(work->convention->threshold), ARF_RND_NEAR) / 2;
    double *entries = allocate(work->columns->cols, sizeof(double));
    *panel = (panel_t){.margin_bits = work->scale};
    for (; i < work->columns->rows && panel->count < FLINT_MIN(PANEL, work->dimension); i++) {
        wmat_t row = wmat_block(work->columns, i, 0, 1, work->columns->cols);
        approx_wmat_get_doubles(entries, &row, 0);
        double square = 0;
        for (slong j = 0; j < row.cols; j++)
            square += entries[j] * entries[j];
        if ((work->subspace == SPAN ? square : 1 - square) < least)
            continue;
        choose_row(work, work->inverse.rows + panel->count, i);
        panel->index[panel->count++] = i;
    }
    flint_free(entries);
    return i;
}

/* `along` gets the parts of the panel's projections along the basis so far, a row for each. `rest` gets the
 * Gram matrix of what is left of them. */
static void init_remainders(fmpz_mat_t rest, wmat_t *along, const cholesky_t *work, slong count) {
    slong found = work->inverse.rows, cols = work->chosen.cols;
    wmat_t all = wmat_block(&work->chosen, 0, 0, found + count, cols),
           trial = wmat_block(&all, found, 0, count, cols);
    wmat_t projector, used, turned = wmat_transpose(&all);
    approx_wmat_init_product(&projector, &trial, &turned, work->scale);
    wmat_t overlap = wmat_columns(&projector, 0, found);
    turned = wmat_transpose(&work->inverse);
    approx_wmat_init_product(along, &overlap, &turned, work->scale);
    turned = wmat_transpose(along);
    approx_wmat_init_product(&used, along, &turned, work->scale);
    if (work->subspace == COMPLEMENT)
        wmat_negate(along);
    fmpz_t term;
    fmpz_init(term);
    fmpz_mat_init(rest, count, count);
    for (slong i = 0; i < count; i++)
        for (slong j = 0; j <= i; j++) {
            fmpz *entry = fmpz_mat_entry(rest, i, j);
            wmat_get_fmpz(term, &projector, i, found + j);
            if (work->subspace == COMPLEMENT && i == j)
                fmpz_one_2exp(entry, (ulong)work->scale);
            (work->subspace == SPAN ? fmpz_add : fmpz_sub)(entry, entry, term);
            wmat_get_fmpz(term, &used, i, j);
            fmpz_sub(entry, entry, term);
        }
    fmpz_clear(term);
    wmat_clear(&projector);
    wmat_clear(&used);
}

static void dot(fmpz_t out, const fmpz *a, const fmpz *b, slong length, slong scale) {
    _fmpz_vec_dot(out, a, b, length);
    fmpz_tdiv_q_2exp(out, out, (ulong)scale);
}

/* Gram-Schmidt inside the panel. Row k of the result combines its remainders into the k-th new vector. */
static void init_combinations(wmat_t *out, panel_t *panel, const cholesky_t *work, const fmpz_mat_t rest) {
    fmpz_mat_t rows;
    fmpz *along = _fmpz_vec_init(panel->count + 3), *threshold = along + panel->count;
    fmpz *remainder = threshold + 1, *margin = remainder + 1;
    fmpz_mat_init(rows, panel->count, panel->count);
    arf_get_fmpz_fixed_si(threshold, arb_midref(work->convention->threshold), -work->scale);
    for (slong i = 0; i < panel->count && work->inverse.rows + panel->taken < work->dimension; i++) {
        for (slong k = 0; k < panel->taken; k++)
            dot(along + k, fmpz_mat_entry(rows, k, 0), fmpz_mat_entry(rest, i, 0), panel->place[k] + 1,
                work->scale);
        dot(remainder, along, along, panel->taken, work->scale);
        fmpz_sub(remainder, fmpz_mat_entry(rest, i, i), remainder);
        fmpz_sub(margin, remainder, threshold);
        panel->margin_bits = FLINT_MIN(panel->margin_bits, (slong)fmpz_bits(margin));
        if (fmpz_sgn(margin) <= 0)
            continue;
        fmpz *row = fmpz_mat_entry(rows, panel->taken, 0), *length = remainder;
        for (slong k = 0; k < panel->taken; k++)
            _fmpz_vec_scalar_submul_fmpz(row, fmpz_mat_entry(rows, k, 0), panel->place[k] + 1, along + k);
        fmpz_one_2exp(row + i, 2 * (ulong)work->scale);
        fmpz_mul_2exp(length, remainder, (ulong)work->scale);
        fmpz_sqrt(length, length);
        _fmpz_vec_scalar_tdiv_q_fmpz(row, row, i + 1, length);
        panel->place[panel->taken++] = i;
    }
    wmat_init_zmat(out, rows);
    out->rows = panel->taken;
    out->scale = work->scale;
    fmpz_mat_clear(rows);
    _fmpz_vec_clear(along, panel->count + 3);
}

/* With c for the combinations, the new rows of l^-1 are (-c along l^-1, c). */
static void add_pivots(cholesky_t *work, const panel_t *panel, const wmat_t *combinations,
                       const wmat_t *along) {
    slong found = work->inverse.rows, size = found + panel->taken;
    wmat_t combined, left, inverse;
    approx_wmat_init_product(&combined, combinations, along, work->scale);
    approx_wmat_init_product(&left, &combined, &work->inverse, work->scale);
    wmat_negate(&left);
    slong bits = FLINT_MAX(wmat_bits(&work->inverse), FLINT_MAX(wmat_bits(&left), wmat_bits(combinations)));
    wmat_init(&inverse, size, size, bits, work->scale);
    set_block(&inverse, 0, 0, &work->inverse);
    set_block(&inverse, found, 0, &left);
    for (slong k = 0; k < panel->taken; k++) {
        wmat_t column = wmat_columns(combinations, panel->place[k], 1);
        set_block(&inverse, found, found + k, &column);
        work->pivots[found + k] = panel->index[panel->place[k]];
        choose_row(work, found + k, work->pivots[found + k]);
    }
    wmat_replace(&work->inverse, &inverse);
    wmat_clear(&combined);
    wmat_clear(&left);
}

/* An error in P reaches the basis through l^-1 twice, and through sums of a term for each pivot. A single
 * vector only changes its sign. */
static slong growth_bits(const cholesky_t *work) {
    if (work->inverse.rows == 0 || (work->subspace == SPAN && work->dimension == 1))
        return 0;
    return 2 * (wmat_bits(&work->inverse) - work->scale) +
           (slong)FLINT_BIT_COUNT((ulong)work->inverse.rows - 1);
}

/* Remainders only shrink, so a unit vector that was skipped never qualifies later. */
static void choose_pivots(cholesky_t *work) {
    convention_t *convention = work->convention;
    slong next = 0, growth = 0;
    while (next < work->columns->rows && work->inverse.rows < work->dimension && growth < work->scale) {
        if (work->dimension > PANEL &&
            !progress_stage("the basis of a subspace", work->inverse.rows, work->dimension))
            break;
        panel_t panel;
        fmpz_mat_t rest;
        wmat_t along, combinations;
        next = fill_panel(&panel, work, next);
        init_remainders(rest, &along, work, panel.count);
        init_combinations(&combinations, &panel, work, rest);
        if (panel.taken > 0)
            add_pivots(work, &panel, &combinations, &along);
        growth = growth_bits(work);
        convention->growth = FLINT_MAX(convention->growth, growth);
        convention->closeness = FLINT_MAX(convention->closeness, growth + work->scale - panel.margin_bits);
        fmpz_mat_clear(rest);
        wmat_clear(&along);
        wmat_clear(&combinations);
    }
}

/* Gives l^-1, and the pivots' rows of the columns times it from the left. Rows past the last pivot are zero.
 */
static bool init_factors(wmat_t *inverse, wmat_t *mixed, slong *pivots, convention_t *convention,
                         const wmat_t *columns, subspace_kind_t subspace) {
    slong dimension = subspace == SPAN ? columns->cols : columns->rows - columns->cols,
          scale = columns->scale;
    cholesky_t work = {columns,       subspace, convention, .pivots = pivots, .dimension = dimension,
                       .scale = scale};
    wmat_init(&work.chosen, dimension + FLINT_MIN(PANEL, dimension), columns->cols, scale + 1, scale);
    wmat_init(&work.inverse, 0, 0, 0, scale);
    choose_pivots(&work);
    bool found = work.inverse.rows == dimension;
    wmat_init(inverse, dimension, dimension, wmat_bits(&work.inverse), scale);
    set_block(inverse, 0, 0, &work.inverse);
    work.chosen.rows = dimension;
    approx_wmat_init_product(mixed, inverse, &work.chosen, scale);
    wmat_clear(&work.chosen);
    wmat_clear(&work.inverse);
    return found;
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
