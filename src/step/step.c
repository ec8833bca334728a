#include "step/step.h"

#include "base/progress.h"
#include "linalg/qmat.h"

/* Raises `weight` to the largest sum of absolute values in a row. */
static void include_row_sums(fmpq_t weight, const qsparse_t *a) {
    fmpq_t sum;
    fmpq_init(sum);
    for (slong i = 0; i < a->rows; i++) {
        fmpq_zero(sum);
        for (slong k = a->start[i]; k < a->start[i + 1]; k++)
            (fmpq_sgn(a->value + k) > 0 ? fmpq_add : fmpq_sub)(sum, sum, a->value + k);
        if (fmpq_cmp(sum, weight) > 0)
            fmpq_set(weight, sum);
    }
    fmpq_clear(sum);
}

typedef struct {
    fmpq_mat_t pinv, kernel;
    bool proved;
} inverse_t;

static void *make_inverse(const void *source) {
    const step_result_t *result = source;
    inverse_t *inverse = allocate(1, sizeof *inverse);
    fmpq_mat_t cokernel;
    progress_stage("the exact pseudoinverse", 0, 0);
    inverse->proved = qmat_init_pinv(inverse->pinv, inverse->kernel, cokernel, step_R(result->step));
    fmpq_mat_clear(cokernel);
    return inverse;
}

static void free_inverse(void *inverse) {
    fmpq_mat_clear(((inverse_t *)inverse)->pinv);
    fmpq_mat_clear(((inverse_t *)inverse)->kernel);
    flint_free(inverse);
}

static const inverse_t *get_inverse(const step_result_t *result) {
    return lazy_get(&result->pinv, make_inverse, free_inverse, result);
}

const fmpq_mat_struct *step_pinv(const step_result_t *result) {
    return get_inverse(result)->pinv;
}

static dlce_status prove_svd(svd_t *svd, const step_result_t *result, svd_extent_t extent,
                             dlce_error *error) {
    const step_t *step = result->step;
    dlce_status status = step_check_padding(step, error);
    if (status != DLCE_OK)
        return status;
    const inverse_t *inverse = get_inverse(result);
    fmpq_t weight;
    fmpq_init(weight);
    if (extent == SVD_FULL) {
        include_row_sums(weight, &step->L);
        include_row_sums(weight, &step->Rbar);
    }
    status = svd_init_prove(svd, step_R(step), inverse->pinv, inverse->kernel, result->digits, weight, error);
    fmpq_clear(weight);
    return status;
}

/* An SVD, and the symmetry of L and Rbar that a system guarantees, are all the hypotheses of lemma:pinv,
 * lemma:evolution, lemma:omega, lemma:symplectic, lemma:adapted and lemma:surfaces. */
dlce_status step_result_init_prove(step_result_t *result, const step_t *step, slong digits,
                                   svd_extent_t extent, dlce_error *error) {
    *result = (step_result_t){.step = step, .q = step->q, .digits = digits, .extent = extent};
    dlce_status status = prove_svd(&result->svd, result, extent, error);
    result->rank = result->svd.rank;
    return status == DLCE_OK ? step_check(result, error) : status;
}

typedef struct {
    svd_t svd;
    dlce_status status;
    dlce_error error;
} attempt_t;

static void *make_full_svd(const void *result) {
    attempt_t *attempt = allocate(1, sizeof *attempt);
    attempt->status = prove_svd(&attempt->svd, result, SVD_FULL, &attempt->error);
    return attempt;
}

static void free_full_svd(void *attempt) {
    if (((attempt_t *)attempt)->svd.q > 0)
        svd_clear(&((attempt_t *)attempt)->svd);
    flint_free(attempt);
}

const svd_t *step_full_svd(const step_result_t *result) {
    if (result->extent == SVD_FULL)
        return &result->svd;
    const attempt_t *attempt = lazy_get(&result->full_svd, make_full_svd, free_full_svd, result);
    return attempt->status == DLCE_OK ? &attempt->svd : NULL;
}

dlce_status step_check(const step_result_t *result, dlce_error *error) {
    const inverse_t *inverse = lazy_peek(&result->pinv);
    const attempt_t *attempt = lazy_peek(&result->full_svd);
    if (inverse && !inverse->proved)
        return fail(error, DLCE_UNDECIDED,
                    "the pseudoinverse could not be proved; please report this matrix");
    if (attempt && attempt->status != DLCE_OK)
        return fail(error, attempt->status, "%s", attempt->error.message);
    return DLCE_OK;
}

/* The null space on one side of R, padded to rows x cols. */
static void init_null_space(fmpq_mat_t out, const step_result_t *result, side_t side, slong rows,
                            slong cols) {
    slong size = side == SIDE_U ? rows : cols;
    if (result->rank == size) {
        fmpq_mat_init(out, size, 0);
        return;
    }
    fmpq_mat_t R;
    qmat_init_sparse(R, &result->step->R, rows, cols);
    (side == SIDE_U ? qmat_init_cokernel : qmat_init_kernel)(out, R);
    fmpq_mat_clear(R);
}

void step_init_rank_witness(fmpq_mat_t out, const step_result_t *result) {
    const step_t *step = result->step;
    init_null_space(out, result, step_shorter_side(step), step->R.rows, step->R.cols);
}

typedef struct {
    const step_result_t *result;
    side_t side;
} null_request_t;

static void *make_null(const void *source) {
    const null_request_t *request = source;
    fmpq_mat_struct *out = allocate(1, sizeof *out);
    init_null_space(out, request->result, request->side, request->result->q, request->result->q);
    return out;
}

const fmpq_mat_struct *step_null(const step_result_t *result, side_t side) {
    return lazy_get(result->null + side, make_null, qmat_free, &(null_request_t){result, side});
}

void step_result_clear(step_result_t *result) {
    lazy_clear(result->null + SIDE_U);
    lazy_clear(result->null + SIDE_V);
    lazy_clear(&result->pinv);
    lazy_clear(&result->full_svd);
    lazy_clear(&result->closed_form);
    if (result->svd.q > 0)
        svd_clear(&result->svd);
    if (result->adopted_U) {
        _qqbar_vec_clear(result->adopted_U, result->q * result->q);
        _qqbar_vec_clear(result->adopted_V, result->q * result->q);
    }
}

bool step_adopt_basis(step_result_t *result, qqbar_srcptr U, qqbar_srcptr V) {
    slong entries = result->q * result->q;
    if (!svd_adopt(&result->svd, step_R(result->step), U, V))
        return false;
    if (!result->adopted_U) {
        result->adopted_U = _qqbar_vec_init(entries);
        result->adopted_V = _qqbar_vec_init(entries);
    }
    for (slong k = 0; k < entries; k++) {
        qqbar_set(result->adopted_U + k, U + k);
        qqbar_set(result->adopted_V + k, V + k);
    }
    return true;
}
