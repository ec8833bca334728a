#include "step/step.h"

#include "base/progress.h"
#include "linalg/qmat.h"
#include "step/surd_svd.h"

/* No row's sum of absolute values exceeds 2 to this power, which is not negative. */
static slong row_sum_bits(step_matrix_t a) {
    enum { PRECISION = 64 };
    slong bits = 0;
    arb_ptr sum = _arb_vec_init(2), entry = sum + 1;
    arf_t bound;
    fmpz_t whole;
    arf_init(bound);
    fmpz_init(whole);
    for (slong i = 0; i < a.sparse.rows; i++) {
        arb_zero(sum);
        for (slong k = a.sparse.start[i]; k < a.sparse.start[i + 1]; k++) {
            step_matrix_get_arb(entry, &a, k, PRECISION);
            arb_abs(entry, entry);
            arb_add(sum, sum, entry, PRECISION);
        }
        arb_get_ubound_arf(bound, sum, PRECISION);
        arf_get_fmpz(whole, bound, ARF_RND_CEIL);
        bits = FLINT_MAX(bits, (slong)fmpz_bits(whole));
    }
    _arb_vec_clear(sum, 2);
    arf_clear(bound);
    fmpz_clear(whole);
    return bits;
}

typedef struct {
    fmpq_mat_t pinv;
    bool proved;
} inverse_t;

static void *make_inverse(const void *source) {
    const step_result_t *result = source;
    inverse_t *inverse = allocate(1, sizeof *inverse);
    progress_stage("the exact pseudoinverse", 0, 0);
    inverse->proved = surd_mat_init_pinv(inverse->pinv, result->step->field, step_R(result->step));
    return inverse;
}

static void free_inverse(void *inverse) {
    fmpq_mat_clear(((inverse_t *)inverse)->pinv);
    flint_free(inverse);
}

const fmpq_mat_struct *step_pinv(const step_result_t *result) {
    const inverse_t *inverse = lazy_get(&result->pinv, make_inverse, free_inverse, result);
    return inverse->pinv;
}

static svd_problem_t pose(const step_result_t *result, svd_extent_t extent) {
    svd_problem_t problem = {
        .rank = result->rank, .q = result->q, .digits = result->digits, .extent = extent};
    if (extent == SVD_FULL) {
        problem.weight_bits = row_sum_bits(step_matrix(result->step, MATRIX_L));
        problem.weight_bits =
            FLINT_MAX(problem.weight_bits, row_sum_bits(step_matrix(result->step, MATRIX_RBAR)));
    }
    return problem;
}

static dlce_status prove_full_svd(svd_t *svd, const step_result_t *result, dlce_error *error) {
    const step_t *step = result->step;
    dlce_status status = step_check_padding(step, error);
    if (status != DLCE_OK)
        return status;
    svd_problem_t problem = pose(result, SVD_FULL);
    if (step->field)
        return surd_svd_init_prove(svd, step, problem, error);
    split_t R;
    (step->is_complex ? split_init_complex : split_init)(&R, &step->R, step->q, step->q);
    problem.R = &R;
    status = svd_init_prove(svd, &problem, error);
    split_clear(&R);
    return status;
}

/* lemma:block-form */
static void prove_rank_over_field(step_result_t *result) {
    const step_t *step = result->step;
    fmpq_mat_t tall;
    step_init_tall_R(tall, step);
    result->rank_witness.of_transpose = step->R.rows < step->R.cols;
    surd_mat_init_kernel(result->rank_witness.basis, step->field, tall);
    result->rank = surd_mat_cols(step->field, tall) - surd_mat_cols(step->field, result->rank_witness.basis);
    fmpq_mat_clear(tall);
}

static void drop_blocks(step_result_t *result) {
    if (result->blocks)
        split_clear(result->blocks);
    flint_free(result->blocks);
    result->blocks = NULL;
}

dlce_status step_result_init_rank(step_result_t *result, const step_t *step, slong digits,
                                  svd_extent_t extent, dlce_error *error) {
    *result = (step_result_t){.step = step, .q = step->q, .digits = digits, .extent = extent};
    dlce_status status = DLCE_OK;
    if (step->field) {
        prove_rank_over_field(result);
    } else {
        result->blocks = allocate(1, sizeof(split_t));
        (step->is_complex ? split_init_complex : split_init)(result->blocks, &step->R, step->R.rows,
                                                             step->R.cols);
        status = rank_init_prove(&result->rank, &result->rank_witness, result->blocks, error);
    }
    if (extent == SVD_FULL)
        drop_blocks(result);
    if (status == DLCE_OK)
        progress_fact("rank %ld", step_rank(result));
    return status;
}

static void prove_clusters(step_result_t *result) {
    const step_t *step = result->step;
    svd_problem_t problem = pose(result, SVD_CLUSTERS);
    dlce_status status;
    if (step->field) {
        status = surd_svd_init_prove(&result->clusters, step, problem, NULL);
    } else {
        split_t R;
        split_init(&R, &step->R, step->R.rows, step->R.cols);
        problem.R = &R;
        status = svd_init_prove(&result->clusters, &problem, NULL);
        split_clear(&R);
    }
    if (status != DLCE_OK) {
        svd_clear(&result->clusters);
        result->clusters = (svd_t){0};
    }
}

/* An SVD, and the symmetry of L and Rbar that a system guarantees, are all the hypotheses of lemma:pinv,
 * lemma:evolution, lemma:omega, lemma:symplectic, lemma:adapted and lemma:surfaces. */
dlce_status step_result_prove_svd(step_result_t *result, dlce_error *error) {
    svd_problem_t problem = pose(result, result->extent);
    dlce_error reason;
    problem.R = result->blocks;
    dlce_status status = result->step->field
                             ? surd_svd_init_prove(&result->svd, result->step, problem, &reason)
                         : result->extent == SVD_FULL ? prove_full_svd(&result->svd, result, &reason)
                                                      : svd_init_prove(&result->svd, &problem, &reason);
    drop_blocks(result);
    if (status == DLCE_OK)
        return status;
    if (result->svd.past_budget)
        prove_clusters(result);
    svd_clear(&result->svd);
    result->svd = (svd_t){0};
    result->svd_failure = string_printf("%s", reason.message);
    return fail(error, status, "%s", reason.message);
}

dlce_status step_result_init_prove(step_result_t *result, const step_t *step, slong digits,
                                   svd_extent_t extent, dlce_error *error) {
    dlce_status status = step_result_init_rank(result, step, digits, extent, error);
    return status == DLCE_OK ? step_result_prove_svd(result, error) : status;
}

typedef struct {
    svd_t svd;
    dlce_status status;
    dlce_error error;
} attempt_t;

static void *make_full_svd(const void *result) {
    attempt_t *attempt = allocate(1, sizeof *attempt);
    attempt->status = prove_full_svd(&attempt->svd, result, &attempt->error);
    return attempt;
}

static void free_full_svd(void *attempt) {
    svd_clear(&((attempt_t *)attempt)->svd);
    flint_free(attempt);
}

const svd_t *step_full_svd(const step_result_t *result) {
    if (result->svd_failure)
        return NULL;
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

dlce_status step_check_svd(const step_result_t *result, dlce_error *error) {
    return result->svd_failure
               ? fail(error, DLCE_UNDECIDED, "step %ld: %s", result->step->first, result->svd_failure)
               : DLCE_OK;
}

typedef struct {
    const step_result_t *result;
    side_t side;
} null_request_t;

static void *make_null(const void *source) {
    const null_request_t *request = source;
    fmpq_mat_struct *out = allocate(1, sizeof *out);
    const step_result_t *result = request->result;
    if (result->rank == result->q)
        surd_mat_init(out, result->step->field, result->q, 0);
    else
        (request->side == SIDE_U ? surd_mat_init_cokernel : surd_mat_init_kernel)(out, result->step->field,
                                                                                  step_R(result->step));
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
    fmpq_mat_clear(result->rank_witness.basis);
    svd_clear(&result->svd);
    drop_blocks(result);
    svd_clear(&result->clusters);
    flint_free(result->svd_failure);
    if (result->adopted_U) {
        _qqbar_vec_clear(result->adopted_U, result->q * result->q);
        _qqbar_vec_clear(result->adopted_V, result->q * result->q);
    }
}

bool step_adopt_basis(step_result_t *result, qqbar_srcptr U, qqbar_srcptr V) {
    slong entries = result->q * result->q;
    if (!svd_adopt(&result->svd, &result->step->R, U, V))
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
