#include "svd/verify.h"

#include "linalg/zmat.h"

/* Rows of a product are formed this many at a time, which keeps them in the cache. */
enum { BATCH_ROWS = 128 };

typedef struct {
    const svd_t *svd;
    fmpz_mat_t transpose;
    const fmpz_mat_struct *a;
    fmpz_t unit, sigma_unit; /* 10^places and 10^sigma_places */
    fmpz_t residual_unit;    /* denominator * unit * sigma_unit */
    fmpz_t radius_inverse;   /* 1 / epsilon */
    fmpz_t delta;            /* the radius of a value, times sigma_unit */
    fmpz *scaled_sigma;      /* for each vector, sigma * denominator * sigma_unit; 0 past the rank */
    fmpz *residual_V,
        *residual_U; /* for each vector, |R v - sigma u|^2 and |R^T u - sigma v|^2 in its unit */
} proof_t;

/* out[k] = |sigma_unit * from[k] * matrix - scaled_sigma[k] * to[k]|^2 */
static void square_residuals(fmpz *out, const proof_t *proof, const fmpz_mat_t from, const fmpz_mat_t matrix,
                             const fmpz_mat_t to) {
    slong q = proof->svd->q;
    fmpz_t entry;
    fmpz_init(entry);
    for (slong first = 0; first < q; first += BATCH_ROWS) {
        fmpz_mat_t batch, image;
        zmat_init_rows(batch, from, first, FLINT_MIN(BATCH_ROWS, q - first));
        zmat_init_product(image, batch, matrix);
        for (slong k = first; k < first + fmpz_mat_nrows(batch); k++)
            for (slong i = 0; i < q; i++) {
                fmpz_mul(entry, fmpz_mat_entry(image, k - first, i), proof->sigma_unit);
                fmpz_submul(entry, fmpz_mat_entry(to, k, i), proof->scaled_sigma + k);
                fmpz_addmul(out + k, entry, entry);
            }
        fmpz_mat_clear(image);
        fmpz_mat_window_clear(batch);
    }
    fmpz_clear(entry);
}

/* Whether sqrt(square) / unit <= numerator / denominator. All are positive. */
static bool root_at_most(const fmpz_t square, const fmpz_t unit, const fmpz_t numerator,
                         const fmpz_t denominator) {
    fmpz_t left, right;
    fmpz_init(left);
    fmpz_init(right);
    fmpz_mul(left, denominator, denominator);
    fmpz_mul(left, left, square);
    fmpz_mul(right, unit, numerator);
    fmpz_mul(right, right, right);
    bool holds = fmpz_cmp(left, right) <= 0;
    fmpz_clear(left);
    fmpz_clear(right);
    return holds;
}

/* residual <= gap * epsilon / 2, with the gap in units of 1 / sigma_unit (lemma:subspace,
 * lemma:null-vectors). */
static bool residual_is_within_gap(const proof_t *proof, const fmpz_t square, const fmpz_t gap) {
    fmpz_t denominator;
    fmpz_init(denominator);
    fmpz_mul(denominator, proof->sigma_unit, proof->radius_inverse);
    fmpz_mul_2exp(denominator, denominator, 1);
    bool holds = root_at_most(square, proof->residual_unit, gap, denominator);
    fmpz_clear(denominator);
    return holds;
}

/* The mean of the Gram matrices of these rows of `one` and `other` is within epsilon / 4 of the identity.
 * `other` may be NULL. */
static bool is_nearly_orthonormal(const proof_t *proof, const fmpz_mat_t one, const fmpz_mat_t other,
                                  slong first, slong count) {
    fmpz_mat_t rows, sum, gram;
    fmpz_t unit, square, numerator, denominator;
    fmpz_init(unit);
    fmpz_init(square);
    fmpz_init_set_ui(numerator, 1);
    fmpz_init(denominator);
    zmat_init_rows(rows, one, first, count);
    zmat_init_gram(sum, rows);
    fmpz_mat_window_clear(rows);
    fmpz_mul(unit, proof->unit, proof->unit);
    if (other) {
        zmat_init_rows(rows, other, first, count);
        zmat_init_gram(gram, rows);
        fmpz_mat_add(sum, sum, gram);
        fmpz_mul_2exp(unit, unit, 1);
        fmpz_mat_clear(gram);
        fmpz_mat_window_clear(rows);
    }
    for (slong i = 0; i < count; i++) {
        fmpz_sub(fmpz_mat_entry(sum, i, i), fmpz_mat_entry(sum, i, i), unit);
        for (slong j = 0; j < count; j++)
            fmpz_addmul(square, fmpz_mat_entry(sum, i, j), fmpz_mat_entry(sum, i, j));
    }
    fmpz_mul_2exp(denominator, proof->radius_inverse, 2);
    bool holds = root_at_most(square, unit, numerator, denominator);
    fmpz_mat_clear(sum);
    fmpz_clear(unit);
    fmpz_clear(square);
    fmpz_clear(numerator);
    fmpz_clear(denominator);
    return holds;
}

/* The distance from midpoint j to zero and to the other intervals. */
static void gap_of(fmpz_t gap, const proof_t *proof, slong j) {
    const svd_t *svd = proof->svd;
    fmpz_t distance;
    fmpz_init(distance);
    fmpz_set(gap, svd->sigma + j);
    for (slong upper = FLINT_MAX(j - 1, 0); upper <= j && upper + 1 < svd->values; upper++) {
        fmpz_sub(distance, svd->sigma + upper, svd->sigma + upper + 1);
        fmpz_sub(distance, distance, proof->delta);
        if (fmpz_cmp(distance, gap) < 0)
            fmpz_set(gap, distance);
    }
    fmpz_clear(distance);
}

/* The interval is positive and apart from the others, it holds `multiplicity` values (lemma:count), and exact
 * vectors for them lie in the balls (lemma:subspace). */
static bool value_is_enclosed(const proof_t *proof, slong j, slong first) {
    const svd_t *svd = proof->svd;
    fmpz_t square, gap;
    fmpz_init(square);
    fmpz_init(gap);
    for (slong k = first; k < first + svd->multiplicity[j]; k++) {
        fmpz_add(square, square, proof->residual_V + k);
        fmpz_add(square, square, proof->residual_U + k);
    }
    gap_of(gap, proof, j);
    bool holds = fmpz_cmp(gap, proof->delta) > 0 &&
                 root_at_most(square, proof->residual_unit, proof->delta, proof->sigma_unit) &&
                 residual_is_within_gap(proof, square, gap) &&
                 is_nearly_orthonormal(proof, svd->Ut, svd->Vt, first, svd->multiplicity[j]);
    fmpz_clear(square);
    fmpz_clear(gap);
    return holds;
}

/* lemma:null-vectors */
static bool null_vectors_are_enclosed(const proof_t *proof, const fmpz_mat_t rows, const fmpz *residuals) {
    const svd_t *svd = proof->svd;
    bool holds =
        svd->rank == svd->q || is_nearly_orthonormal(proof, rows, NULL, svd->rank, svd->q - svd->rank);
    if (holds && svd->rank > 0) {
        fmpz_t square, gap;
        fmpz_init(square);
        fmpz_init(gap);
        _fmpz_vec_sum(square, residuals + svd->rank, svd->q - svd->rank);
        fmpz_sub(gap, svd->sigma + svd->values - 1, proof->delta);
        holds = residual_is_within_gap(proof, square, gap);
        fmpz_clear(square);
        fmpz_clear(gap);
    }
    return holds;
}

/* Whether w f(G) G = 0, by Horner's rule. */
static bool annihilates(const fmpz_poly_t f, const sparse_t *gram, const fmpz *w) {
    slong q = gram->rows;
    fmpz *sum = _fmpz_vec_init(q), *next = _fmpz_vec_init(q);
    for (slong power = fmpz_poly_degree(f); power >= -1; power--) {
        if (power >= 0)
            _fmpz_vec_scalar_mul_fmpz(next, w, q, f->coeffs + power);
        else
            _fmpz_vec_zero(next, q);
        sparse_addmul(next, sum, gram);
        _fmpz_vec_swap(sum, next, q);
    }
    bool zero = _fmpz_vec_is_zero(sum, q);
    _fmpz_vec_clear(sum, q);
    _fmpz_vec_clear(next, q);
    return zero;
}

/* lemma:multiplicity: each interval holds one value, not several close ones. */
static bool multiplicities_are_exact(const proof_t *proof) {
    const svd_t *svd = proof->svd;
    if (svd->values == svd->rank)
        return true;
    bool holds = fmpz_poly_degree(svd->polynomial) == svd->values &&
                 fmpz_cmp_si(proof->radius_inverse, svd->values) > 0;
    fmpz_mat_t gram;
    sparse_t sparse;
    fmpz *w = _fmpz_vec_init(svd->q);
    zmat_init_product(gram, proof->transpose, proof->a);
    sparse_init(&sparse, gram);
    for (slong column = 0, taken = 0; holds && taken < svd->rank; column++) {
        _fmpz_vec_zero(w, svd->q);
        for (slong j = 0, first = 0; j < svd->values; first += svd->multiplicity[j++])
            if (column < svd->multiplicity[j]) {
                _fmpz_vec_add(w, w, fmpz_mat_entry(svd->Vt, first + column, 0), svd->q);
                taken++;
            }
        holds = annihilates(svd->polynomial, &sparse, w);
    }
    sparse_clear(&sparse);
    fmpz_mat_clear(gram);
    _fmpz_vec_clear(w, svd->q);
    return holds;
}

static void proof_init(proof_t *proof, const svd_t *svd, const fmpz_mat_t a, const fmpz_t denominator) {
    *proof = (proof_t){.svd = svd, .a = a}; /* a zeroed fmpz is an initialised one */
    zmat_init_transpose(proof->transpose, a);
    power_of_ten(proof->unit, svd->places);
    power_of_ten(proof->sigma_unit, svd->sigma_places);
    power_of_ten(proof->radius_inverse, svd->digits);
    power_of_ten(proof->delta, svd->sigma_places - svd->sigma_digits);
    fmpz_mul(proof->residual_unit, proof->unit, proof->sigma_unit);
    fmpz_mul(proof->residual_unit, proof->residual_unit, denominator);
    proof->scaled_sigma = _fmpz_vec_init(svd->q);
    proof->residual_V = _fmpz_vec_init(svd->q);
    proof->residual_U = _fmpz_vec_init(svd->q);
    for (slong j = 0, k = 0; j < svd->values; j++)
        for (slong copy = 0; copy < svd->multiplicity[j]; copy++)
            fmpz_mul(proof->scaled_sigma + k++, svd->sigma + j, denominator);
    square_residuals(proof->residual_V, proof, svd->Vt, proof->transpose, svd->Ut);
    square_residuals(proof->residual_U, proof, svd->Ut, a, svd->Vt);
}

static void proof_clear(proof_t *proof) {
    fmpz_mat_clear(proof->transpose);
    fmpz_clear(proof->unit);
    fmpz_clear(proof->sigma_unit);
    fmpz_clear(proof->residual_unit);
    fmpz_clear(proof->radius_inverse);
    fmpz_clear(proof->delta);
    _fmpz_vec_clear(proof->scaled_sigma, proof->svd->q);
    _fmpz_vec_clear(proof->residual_V, proof->svd->q);
    _fmpz_vec_clear(proof->residual_U, proof->svd->q);
}

/* lemma:rank needs the multiplicities to add up to the rank, and lemma:subspace needs epsilon <= 1/10. */
static bool is_well_formed(const svd_t *svd) {
    slong total = 0;
    for (slong j = 0; j < svd->values; j++) {
        if (svd->multiplicity[j] < 1)
            return false;
        total += svd->multiplicity[j];
    }
    return total == svd->rank && svd->digits >= 1 && svd->sigma_places >= svd->sigma_digits;
}

bool svd_verify(const svd_t *svd, const fmpz_mat_t a, const fmpz_t denominator) {
    if (!is_well_formed(svd))
        return false;
    proof_t proof;
    proof_init(&proof, svd, a, denominator);
    bool holds = true;
    for (slong j = 0, first = 0; holds && j < svd->values; first += svd->multiplicity[j++])
        holds = value_is_enclosed(&proof, j, first);
    holds = holds && null_vectors_are_enclosed(&proof, svd->Vt, proof.residual_V) &&
            null_vectors_are_enclosed(&proof, svd->Ut, proof.residual_U) && multiplicities_are_exact(&proof);
    proof_clear(&proof);
    return holds;
}
