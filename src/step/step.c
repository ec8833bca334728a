#include "step/step.h"

#include "linalg/qmat.h"

/* Raises `weight` to the largest sum of absolute values in a row. */
static void include_row_sums(fmpq_t weight, const fmpq_mat_t a) {
    fmpq_t sum;
    fmpq_init(sum);
    for (slong i = 0; i < fmpq_mat_nrows(a); i++) {
        fmpq_zero(sum);
        for (slong j = 0; j < fmpq_mat_ncols(a); j++) {
            const fmpq *entry = fmpq_mat_entry(a, i, j);
            if (fmpq_sgn(entry) > 0)
                fmpq_add(sum, sum, entry);
            else if (fmpq_sgn(entry) < 0)
                fmpq_sub(sum, sum, entry);
        }
        if (fmpq_cmp(sum, weight) > 0)
            fmpq_set(weight, sum);
    }
    fmpq_clear(sum);
}

/* The symmetry of L and Rbar, the pseudoinverse and the SVD are all the hypotheses of lemma:evolution,
 * lemma:omega, lemma:symplectic, lemma:adapted and lemma:surfaces. */
dlce_status step_result_init_prove(step_result_t *result, const step_t *step, slong digits,
                                   dlce_error *error) {
    *result = (step_result_t){.step = step, .q = fmpq_mat_nrows(step->R)};
    slong row = 0, col = 0;
    if (!qmat_init_pinv(result->pinv, result->null_R, result->null_Rt, step->R))
        return fail(error, DLCE_UNDECIDED,
                    "the pseudoinverse could not be proved; please report this matrix");
    if (!qmat_is_symmetric(&row, &col, step->L) || !qmat_is_symmetric(&row, &col, step->Rbar))
        return fail(error, DLCE_BAD_INPUT, "L or Rbar is not symmetric at (%ld, %ld)", row + 1, col + 1);
    result->rank = result->q - fmpq_mat_ncols(result->null_R);
    fmpq_t weight;
    fmpq_init(weight);
    include_row_sums(weight, step->L);
    include_row_sums(weight, step->Rbar);
    dlce_status status =
        svd_init_prove(&result->svd, step->R, result->pinv, result->null_R, digits, weight, error);
    fmpq_clear(weight);
    return status;
}

void step_result_clear(step_result_t *result) {
    if (!result->step)
        return;
    fmpq_mat_clear(result->pinv);
    fmpq_mat_clear(result->null_R);
    fmpq_mat_clear(result->null_Rt);
    if (result->svd.q > 0)
        svd_clear(&result->svd);
    if (result->adopted_U) {
        _qqbar_vec_clear(result->adopted_U, result->q * result->q);
        _qqbar_vec_clear(result->adopted_V, result->q * result->q);
    }
}

bool step_adopt_basis(step_result_t *result, qqbar_srcptr U, qqbar_srcptr V) {
    slong entries = result->q * result->q;
    if (!svd_adopt(&result->svd, result->step->R, U, V))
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
