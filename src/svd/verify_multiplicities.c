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

/* out += a x */
static void add_image(fmpz *out, const qsparse_t *a, const fmpz *x) {
    for (slong i = 0; i < a->rows; i++)
        for (slong k = a->start[i]; k < a->start[i + 1]; k++)
            fmpz_addmul(out + i, x + a->column[k], fmpq_numref(a->value + k));
}

/* Whether a f(G) w = 0, by Horner's rule. Then f(G) G w = 0. */
static bool annihilates(const horner_t *work, const fmpz *w, slong column) {
    const fmpz_poly_struct *f = work->svd->polynomial;
    slong rows = work->a.rows, cols = work->a.cols, degree = fmpz_poly_degree(f), power = degree;
    fmpz *image = _fmpz_vec_init(rows), *sum = _fmpz_vec_init(cols);
    for (; power >= 0 && progress_stage("the proof of the multiplicities", (column + 1) * degree - power,
                                        work->width * degree);
         power--) {
        _fmpz_vec_scalar_mul_fmpz(sum, w, cols, f->coeffs + power);
        add_image(sum, &work->transpose, image);
        _fmpz_vec_zero(image, rows);
        add_image(image, &work->a, sum);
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
                 fmpz_is_one(fmpz_poly_lead(svd->polynomial)) && fmpz_cmp_si(radius_inverse, svd->values) > 0;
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
