/* The matrices that follow from a step's SVD, by ball arithmetic on U, V and sigma (lemma:derived). */
#include "step/step.h"
#include "linalg/zmat.h"

#include <string.h>

/* (vectors; symmetric vectors), for the singular vectors from `first` on. */
static void init_lifted(arb_mat_t out, const svd_t *svd, const fmpz_mat_t rows, slong first,
                        const fmpq_mat_t symmetric) {
    slong q = svd->q;
    arb_mat_init(out, 2 * q, q - first);
    if (first == q)
        return;
    fmpz_mat_t chosen;
    arb_mat_t top, bottom;
    zmat_init_rows(chosen, rows, first, q - first);
    svd_init_vectors(top, svd, chosen);
    svd_init_image(bottom, svd, symmetric, chosen);
    for (slong i = 0; i < q; i++)
        for (slong k = 0; k < q - first; k++) {
            arb_swap(arb_mat_entry(out, i, k), arb_mat_entry(top, i, k));
            arb_swap(arb_mat_entry(out, q + i, k), arb_mat_entry(bottom, i, k));
        }
    arb_mat_clear(top);
    arb_mat_clear(bottom);
    fmpz_mat_window_clear(chosen);
}

/* [-U^T L, U^T; -U^T, 0] */
static void init_Wdot(arb_mat_t out, const step_result_t *result) {
    slong q = result->q;
    arb_mat_t lifted;
    init_lifted(lifted, &result->svd, result->svd.Ut, 0, result->step->L);
    arb_mat_init(out, 2 * q, 2 * q);
    for (slong k = 0; k < q; k++)
        for (slong i = 0; i < q; i++) {
            arb_neg(arb_mat_entry(out, k, i), arb_mat_entry(lifted, q + i, k));
            arb_set(arb_mat_entry(out, k, q + i), arb_mat_entry(lifted, i, k));
            arb_neg(arb_mat_entry(out, q + k, i), arb_mat_entry(lifted, i, k));
        }
    arb_mat_clear(lifted);
}

/* [S V^T, 0; -S^-1 V^T Rbar, S^-1 V^T], with S = Sigma, but 1 past the rank. */
static void init_Wddot(arb_mat_t out, const step_result_t *result) {
    slong q = result->q, precision = svd_precision(&result->svd);
    arb_mat_t lifted, sigma;
    init_lifted(lifted, &result->svd, result->svd.Vt, 0, result->step->Rbar);
    svd_init_sigma(sigma, &result->svd);
    arb_mat_init(out, 2 * q, 2 * q);
    for (slong k = 0; k < q; k++) {
        arb_ptr value = arb_mat_entry(sigma, k, 0);
        if (k >= result->rank)
            arb_one(value);
        for (slong i = 0; i < q; i++) {
            arb_mul(arb_mat_entry(out, k, i), arb_mat_entry(lifted, i, k), value, precision);
            arb_div(arb_mat_entry(out, q + k, i), arb_mat_entry(lifted, q + i, k), value, precision);
            arb_neg(arb_mat_entry(out, q + k, i), arb_mat_entry(out, q + k, i));
            arb_div(arb_mat_entry(out, q + k, q + i), arb_mat_entry(lifted, i, k), value, precision);
        }
    }
    arb_mat_clear(lifted);
    arb_mat_clear(sigma);
}

bool step_init_balls(arb_mat_t out, const step_result_t *result, const char *key) {
    const svd_t *svd = &result->svd;
    if (strcmp(key, "sigma") == 0)
        svd_init_sigma(out, svd);
    else if (strcmp(key, "U") == 0)
        svd_init_vectors(out, svd, svd->Ut);
    else if (strcmp(key, "V") == 0)
        svd_init_vectors(out, svd, svd->Vt);
    else if (strcmp(key, "F") == 0)
        init_lifted(out, svd, svd->Vt, svd->rank, result->step->Rbar);
    else if (strcmp(key, "Fbar") == 0)
        init_lifted(out, svd, svd->Ut, svd->rank, result->step->L);
    else if (strcmp(key, "Wdot") == 0)
        init_Wdot(out, result);
    else if (strcmp(key, "Wddot") == 0)
        init_Wddot(out, result);
    else
        return false;
    return true;
}
