/* lemma:multiplicity */
#include "base/parallel.h"
#include "base/progress.h"
#include "linalg/zmat.h"
#include "svd/verify.h"

typedef struct {
    const svd_t *svd;
    qsparse_t a, transpose;
    slong width;
    bool *annihilated; /* each column of W */
} horner_t;

/* x as GMP reads it, without a copy. */
static mpz_srcptr view(mpz_t small, ulong *word, const fmpz_t x) {
    if (COEFF_IS_MPZ(*x))
        return COEFF_TO_PTR(*x);
    *word = (ulong)FLINT_ABS(*x);
    return mpz_roinit_n(small, word, *x < 0 ? -1 : 1);
}

/* out = a x. The terms of each sign are summed apart, because GMP is slow when a sum changes its sign. */
static void set_image(fmpz *out, const qsparse_t *a, const fmpz *x) {
    mpz_t sums[2], views[2];
    ulong words[2];
    mpz_inits(sums[0], sums[1], NULL);
    for (slong i = 0; i < a->rows; i++) {
        mpz_set_ui(sums[0], 0);
        mpz_set_ui(sums[1], 0);
        for (slong k = a->start[i]; k < a->start[i + 1]; k++) {
            mpz_srcptr entry = view(views[0], words, fmpq_numref(a->value + k));
            mpz_srcptr term = view(views[1], words + 1, x + a->column[k]);
            mpz_addmul(sums[mpz_sgn(entry) == mpz_sgn(term)], term, entry);
        }
        mpz_add(_fmpz_promote(out + i), sums[0], sums[1]);
        _fmpz_demote_val(out + i);
    }
    mpz_clears(sums[0], sums[1], NULL);
}

/* Whether a f(G) w = 0, by Horner's rule. Then f(G) G w = 0. */
static bool annihilates(const horner_t *work, const fmpz *w, slong column) {
    const fmpz_poly_struct *f = work->svd->polynomial;
    slong rows = work->a.rows, cols = work->a.cols, degree = fmpz_poly_degree(f), power = degree;
    fmpz *image = _fmpz_vec_init(rows), *sum = _fmpz_vec_init(cols);
    for (; power >= 0 && progress_stage("the proof of the multiplicities", (column + 1) * degree - power,
                                        work->width * degree);
         power--) {
        set_image(sum, &work->transpose, image);
        _fmpz_vec_scalar_addmul_fmpz(sum, w, cols, f->coeffs + power);
        set_image(image, &work->a, sum);
    }
    bool zero = power < 0 && _fmpz_vec_is_zero(image, rows);
    _fmpz_vec_clear(image, rows);
    _fmpz_vec_clear(sum, cols);
    return zero;
}

static void test_columns(void *context, slong first_column, slong end) {
    const horner_t *work = context;
    const svd_t *svd = work->svd;
    for (slong column = first_column; column < end; column++) {
        fmpz *w = _fmpz_vec_init(work->a.cols);
        for (slong j = 0, first = 0; j < svd->values; first += svd->multiplicity[j++])
            if (column < svd->multiplicity[j])
                bmat_add_column(w, &svd->V, first + column);
        work->annihilated[column] = annihilates(work, w, column);
        _fmpz_vec_clear(w, work->a.cols);
    }
}

bool svd_verify_multiplicities(const svd_t *svd, const split_t *R) {
    if (svd->values == svd->rank)
        return true;
    fmpz_t radius_inverse;
    fmpz_init(radius_inverse);
    power_of_ten(radius_inverse, svd->digits);
    bool holds = fmpz_poly_degree(svd->polynomial) == svd->values &&
                 fmpz_is_one(svd->polynomial->coeffs + svd->values) &&
                 fmpz_cmp_si(radius_inverse, svd->values) > 0;
    fmpz_clear(radius_inverse);
    if (!holds)
        return false;
    horner_t work = {.svd = svd};
    for (slong j = 0; j < svd->values; j++)
        work.width = FLINT_MAX(work.width, svd->multiplicity[j]);
    work.annihilated = allocate(work.width, sizeof(bool));
    split_init_numerators(&work.a, R);
    qsparse_init_transpose(&work.transpose, &work.a);
    parallel_ranges(work.width, 40 * (double)(svd->values * qsparse_count(&work.a)), test_columns, &work);
    for (slong column = 0; column < work.width; column++)
        holds &= work.annihilated[column];
    qsparse_clear(&work.a);
    qsparse_clear(&work.transpose);
    flint_free(work.annihilated);
    return holds;
}
