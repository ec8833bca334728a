/* Finds the closed form, and then proves it without trusting how it was found (lemma:closed-form). */
#include "step/closed_form.h"

#include "step/spectrum.h"
#include "linalg/qmat.h"

/* Takes the projector's column v at `pivot` out of its range. The squared length of v is v[pivot]. */
static void deflate(fmpq_mat_t projector, const fmpq_mat_t v, slong pivot) {
    fmpq_t scaled;
    fmpq_init(scaled);
    for (slong i = 0; i < fmpq_mat_nrows(v); i++) {
        if (fmpq_is_zero(fmpq_mat_entry(v, i, 0)))
            continue;
        fmpq_div(scaled, fmpq_mat_entry(v, i, 0), fmpq_mat_entry(v, pivot, 0));
        for (slong j = 0; j < fmpq_mat_nrows(v); j++)
            fmpq_submul(fmpq_mat_entry(projector, i, j), scaled, fmpq_mat_entry(v, j, 0));
    }
    fmpq_clear(scaled);
}

/* Gram-Schmidt on the projected unit vectors, as svd.h describes, into `count` columns from `first`. */
static void orthogonalise(fmpq_mat_t out, slong first, slong count, const fmpq_mat_t basis,
                          const slong *pivots) {
    pool_t pool = {0}, *p = &pool;
    fmpq_mat_struct *projector = pool_add(p);
    qmat_init_product(projector, basis, term_left_inverse(p, basis));
    for (slong k = first; k < first + count; k++) {
        term_t v = term_block(p, projector, 0, pivots[k], fmpq_mat_nrows(out), 1);
        qmat_place(out, 0, k, 1, v);
        deflate(projector, v, pivots[k]);
    }
    pool_clear(p);
}

static term_t eigenspace(pool_t *p, term_t gram, const fmpq_t eigenvalue) {
    fmpq_mat_struct *shifted = pool_add(p);
    fmpq_mat_init_set(shifted, gram);
    for (slong i = 0; i < fmpq_mat_nrows(gram); i++)
        fmpq_sub(fmpq_mat_entry(shifted, i, i), fmpq_mat_entry(gram, i, i), eigenvalue);
    return term_kernel(p, shifted);
}

static void directions_from_pivots(closed_form_t *form, const step_result_t *step) {
    const svd_t *svd = step_full_svd(step);
    pool_t pool = {0}, *p = &pool;
    term_t R = step_R(step->step), gram = term_product(p, term_transpose(p, R), R);
    for (slong j = 0, first = 0; j < svd->values; first += svd->multiplicity[j++])
        orthogonalise(form->V.rational, first, svd->multiplicity[j],
                      eigenspace(p, gram, fmpq_mat_entry(form->sigma_squared, 0, j)), svd->pivot_V);
    fmpq_mat_set(form->U.rational, term_product(p, R, form->V.rational));
    orthogonalise(form->V.rational, step->rank, step->q - step->rank, step_null(step, SIDE_V), svd->pivot_V);
    orthogonalise(form->U.rational, step->rank, step->q - step->rank, step_null(step, SIDE_U), svd->pivot_U);
    pool_clear(p);
}

static bool take_square_root(fmpq_t x) {
    if (!fmpz_is_square(fmpq_numref(x)) || !fmpz_is_square(fmpq_denref(x)))
        return false;
    fmpz_sqrt(fmpq_numref(x), fmpq_numref(x));
    fmpz_sqrt(fmpq_denref(x), fmpq_denref(x));
    return true;
}

/* Divides each column by the size of its first non-zero entry. False if that leaves something irrational. */
static bool directions_from_entries(fmpq_mat_t out, qqbar_srcptr entries) {
    slong q = fmpq_mat_nrows(out);
    fmpq_t unit;
    fmpq_init(unit);
    bool rational = true;
    for (slong k = 0; rational && k < q; k++) {
        fmpq_zero(unit);
        for (slong i = 0; rational && i < q; i++) {
            fmpq *x = fmpq_mat_entry(out, i, k);
            rational = root_has_rational_square(x, QQBAR_POLY(entries + i * q + k));
            if (!rational || fmpq_is_zero(x))
                continue;
            if (fmpq_is_zero(unit))
                fmpq_set(unit, x);
            fmpq_div(x, x, unit);
            rational = take_square_root(x);
            if (qqbar_sgn_re(entries + i * q + k) < 0)
                fmpq_neg(x, x);
        }
    }
    fmpq_clear(unit);
    return rational;
}

/* Gives every column the radical that makes it a unit vector. True when the matrix is then orthogonal. */
static bool normalise(radical_mat_t *a) {
    pool_t pool = {0}, *p = &pool;
    qmat_primitive_columns(a->rational);
    term_t gram = term_product(p, term_transpose(p, a->rational), a->rational);
    slong q = fmpq_mat_nrows(gram);
    bool orthogonal = qmat_nonzeros(gram) == q;
    for (slong k = 0; orthogonal && k < q; k++) {
        orthogonal = !fmpq_is_zero(fmpq_mat_entry(gram, k, k));
        if (orthogonal)
            fmpq_inv(a->radicands + k, fmpq_mat_entry(gram, k, k));
    }
    pool_clear(p);
    return orthogonal;
}

/* R V = U Sigma, with both sides as signed squares. */
static bool decomposes(const closed_form_t *form, const step_result_t *step) {
    radical_mat_t image = {.radicands = form->V.radicands};
    fmpq_mat_t left, right;
    qmat_init_product(image.rational, step_R(step->step), form->V.rational);
    radical_mat_init_signed_squares(left, &image);
    radical_mat_init_signed_squares(right, &form->U);
    for (slong i = 0; i < step->q; i++) {
        slong k = 0;
        for (slong j = 0; j < step->svd.values; j++)
            for (slong end = k + step->svd.multiplicity[j]; k < end; k++)
                fmpq_mul(fmpq_mat_entry(right, i, k), fmpq_mat_entry(right, i, k),
                         fmpq_mat_entry(form->sigma_squared, 0, j));
        for (; k < step->q; k++)
            fmpq_zero(fmpq_mat_entry(right, i, k));
    }
    bool equal = fmpq_mat_equal(left, right);
    fmpq_mat_clear(image.rational);
    fmpq_mat_clear(left);
    fmpq_mat_clear(right);
    return equal;
}

/* Whether each entry is within 10^-digits of its decimal midpoint, as the certificate will say. */
static bool lies_in_balls(const radical_mat_t *a, const svd_t *svd, const bmat_t *vectors) {
    slong precision = 4 * FLINT_MAX(svd->places, svd->digits) + 64;
    fmpq_mat_t squares;
    arb_t scale, radius, distance;
    fmpz_mat_t midpoints;
    svd_init_rows(midpoints, vectors, 0, svd->q);
    radical_mat_init_signed_squares(squares, a);
    arb_init(scale);
    arb_init(radius);
    arb_init(distance);
    arb_ui_pow_ui(scale, 10, svd->places, precision);
    arb_ui_pow_ui(radius, 10, svd->digits, precision);
    arb_div(radius, scale, radius, precision);
    bool inside = true;
    for (slong i = 0; inside && i < svd->q; i++)
        for (slong k = 0; inside && k < svd->q; k++) {
            signed_square_root(distance, fmpq_mat_entry(squares, i, k), precision);
            arb_mul(distance, distance, scale, precision);
            arb_sub_fmpz(distance, distance, fmpz_mat_entry(midpoints, k, i), precision);
            arb_abs(distance, distance);
            inside = arb_le(distance, radius);
        }
    fmpz_mat_clear(midpoints);
    fmpq_mat_clear(squares);
    arb_clear(scale);
    arb_clear(radius);
    arb_clear(distance);
    return inside;
}

static bool find_squares(fmpq_mat_t squares, const step_result_t *step) {
    spectrum_t spectrum;
    spectrum_init(&spectrum, step);
    bool rational = true;
    for (slong j = 0; rational && j < step->svd.values; j++)
        rational = root_has_rational_square(fmpq_mat_entry(squares, 0, j), spectrum_polynomial(&spectrum, j));
    spectrum_clear(&spectrum);
    return rational;
}

static bool find_directions(closed_form_t *form, const step_result_t *step) {
    if (step->adopted_U)
        return directions_from_entries(form->U.rational, step->adopted_U) &&
               directions_from_entries(form->V.rational, step->adopted_V);
    directions_from_pivots(form, step);
    return true;
}

static bool fill_form(closed_form_t *form, const step_result_t *step) {
    const svd_t *svd = find_squares(form->sigma_squared, step) ? step_full_svd(step) : NULL;
    return svd && find_directions(form, step) && normalise(&form->U) && normalise(&form->V) &&
           decomposes(form, step) && lies_in_balls(&form->U, svd, &svd->U) &&
           lies_in_balls(&form->V, svd, &svd->V);
}

typedef struct {
    closed_form_t form;
    bool found;
} form_search_t;

static void *search_form(const void *source) {
    const step_result_t *step = source;
    bool possible = !step->step->field && step->q <= CLOSED_FORM_LARGEST_Q &&
                    spectrum_entry_bits(step) <= CLOSED_FORM_LARGEST_BITS / (step->q * step->q) &&
                    spectrum_may_be_rational(step);
    slong size = possible ? step->q : 0;
    form_search_t *search = allocate(1, sizeof *search);
    fmpq_mat_init(search->form.sigma_squared, 1, possible ? step->svd.values : 0);
    radical_mat_init(&search->form.U, size, size, RADICAL_PER_COLUMN);
    radical_mat_init(&search->form.V, size, size, RADICAL_PER_COLUMN);
    search->found = possible && fill_form(&search->form, step);
    return search;
}

static void free_search(void *search) {
    closed_form_t *form = &((form_search_t *)search)->form;
    fmpq_mat_clear(form->sigma_squared);
    radical_mat_clear(&form->U);
    radical_mat_clear(&form->V);
    flint_free(search);
}

const closed_form_t *step_closed_form(const step_result_t *step) {
    const form_search_t *search = lazy_get(&step->closed_form, search_form, free_search, step);
    return search->found ? &search->form : NULL;
}

/* The square of entry k of Sigmabar. */
static void get_sigma_squared(fmpq_t out, const closed_form_t *form, const svd_t *svd, slong k) {
    slong j = 0;
    for (; j < svd->values && k >= svd->multiplicity[j]; j++)
        k -= svd->multiplicity[j];
    if (j < svd->values)
        fmpq_set(out, fmpq_mat_entry(form->sigma_squared, 0, j));
    else
        fmpq_one(out);
}

/* Each column or row comes from one singular vector, so it has one radical: the vector's, with a power of
 * sigma.
 */
bool closed_form_init_matrix(radical_mat_t *out, const step_result_t *step, const formula_t *formula) {
    const closed_form_t *form = step_closed_form(step);
    if (!form)
        return false;
    const radical_mat_t *vectors = formula->side == SIDE_U ? &form->U : &form->V;
    slong first = formula_first_vector(formula, step), count = formula_vector_count(formula, step), rows,
          cols;
    formula_shape(&rows, &cols, formula, step);
    radical_mat_init(out, rows, cols, formula->layout == AS_ROWS ? RADICAL_PER_ROW : RADICAL_PER_COLUMN);
    fmpq_mat_clear(out->rational);
    formula_on_basis(out->rational, formula, step, vectors->rational, vectors->rational);
    for (slong k = 0; k < radical_mat_count(out); k++) {
        get_sigma_squared(out->radicands + k, form, &step->svd, first + k % count);
        fmpq_pow_si(out->radicands + k, out->radicands + k, formula_power(formula, k / count));
        fmpq_mul(out->radicands + k, out->radicands + k, vectors->radicands + first + k % count);
    }
    return true;
}

bool closed_form_init_coordinates(radical_mat_t *out, const step_result_t *step, const formula_t *W,
                                  const fmpq_mat_t y) {
    if (!closed_form_init_matrix(out, step, W))
        return false;
    qmat_multiply(out->rational, y);
    return true;
}
