/* The matrices that follow by formula from a closed form. Each keeps one root for a column or a row. */
#include "step/closed_form.h"

#include <string.h>

#include "linalg/qmat.h"

static void init_copy(root_mat_t *out, const root_mat_t *a) {
    slong q = fmpq_mat_nrows(a->rational);
    root_mat_init(out, q, q, false);
    fmpq_mat_set(out->rational, a->rational);
    for (slong k = 0; k < q; k++)
        fmpq_set(out->roots + k, a->roots + k);
}

static void init_sigma(root_mat_t *out, const step_result_t *step) {
    root_mat_init(out, step->q, 1, true);
    for (slong j = 0, k = 0; j < step->svd.values; j++)
        for (slong end = k + step->svd.multiplicity[j]; k < end; k++) {
            fmpq_one(fmpq_mat_entry(out->rational, k, 0));
            fmpq_set(out->roots + k, fmpq_mat_entry(step->closed_form->sigma_squared, 0, j));
        }
}

/* (N; S N), where N is the last q - rank columns of the basis. */
static void init_free_directions(root_mat_t *out, const root_mat_t *basis, const fmpq_mat_t S, slong rank) {
    slong q = fmpq_mat_nrows(S);
    fmpq_mat_t null, momenta;
    qmat_init_block(null, basis->rational, 0, rank, q, q - rank);
    qmat_init_product(momenta, S, null);
    root_mat_init(out, 2 * q, q - rank, false);
    qmat_place(out->rational, 0, 0, 1, null);
    qmat_place(out->rational, q, 0, 1, momenta);
    for (slong k = rank; k < q; k++)
        fmpq_set(out->roots + k - rank, basis->roots + k);
    fmpq_mat_clear(null);
    fmpq_mat_clear(momenta);
}

/* With B the basis: the q rows [-B^T S, B^T] from row `momenta` on, and the others [sign B^T, 0]. */
static void init_adapted(root_mat_t *out, const root_mat_t *basis, const fmpq_mat_t S, slong momenta,
                         int sign) {
    slong q = fmpq_mat_nrows(S);
    fmpq_mat_t transpose, product;
    qmat_init_transpose(transpose, basis->rational);
    qmat_init_product(product, transpose, S);
    root_mat_init(out, 2 * q, 2 * q, true);
    qmat_place(out->rational, momenta, 0, -1, product);
    qmat_place(out->rational, momenta, q, 1, transpose);
    qmat_place(out->rational, q - momenta, 0, sign, transpose);
    for (slong k = 0; k < 2 * q; k++)
        fmpq_set(out->roots + k, basis->roots + k % q);
    fmpq_mat_clear(transpose);
    fmpq_mat_clear(product);
}

static void init_Wddot(root_mat_t *out, const step_result_t *step) {
    slong q = step->q;
    root_mat_t sigma;
    init_sigma(&sigma, step);
    init_adapted(out, &step->closed_form->V, step->step->Rbar, q, 1);
    for (slong k = 0; k < step->rank; k++) {
        fmpq_mul(out->roots + k, out->roots + k, sigma.roots + k);
        fmpq_div(out->roots + q + k, out->roots + q + k, sigma.roots + k);
    }
    root_mat_clear(&sigma);
}

bool closed_form_init_matrix(root_mat_t *out, const step_result_t *step, const char *key) {
    const closed_form_t *form = step->closed_form;
    if (!form)
        return false;
    if (strcmp(key, "sigma") == 0)
        init_sigma(out, step);
    else if (strcmp(key, "U") == 0)
        init_copy(out, &form->U);
    else if (strcmp(key, "V") == 0)
        init_copy(out, &form->V);
    else if (strcmp(key, "F") == 0)
        init_free_directions(out, &form->V, step->step->Rbar, step->rank);
    else if (strcmp(key, "Fbar") == 0)
        init_free_directions(out, &form->U, step->step->L, step->rank);
    else if (strcmp(key, "Wdot") == 0)
        init_adapted(out, &form->U, step->step->L, 0, -1);
    else if (strcmp(key, "Wddot") == 0)
        init_Wddot(out, step);
    else
        return false;
    return true;
}

bool closed_form_init_coordinates(root_mat_t *out, const step_result_t *step, const char *key,
                                  const fmpq_mat_t y) {
    if (!closed_form_init_matrix(out, step, key))
        return false;
    fmpq_mat_t product;
    qmat_init_product(product, out->rational, y);
    fmpq_mat_swap(product, out->rational);
    fmpq_mat_clear(product);
    return true;
}
