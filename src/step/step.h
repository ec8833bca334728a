/* What is proved about one time-step. Matrices that follow by formula are computed when asked for. */
#ifndef DLCE_STEP_H
#define DLCE_STEP_H

#include "model/system.h"
#include "svd/svd.h"

typedef struct closed_form closed_form_t;

typedef struct {
    const step_t *step;
    slong q, rank;
    fmpq_mat_t null_R, null_Rt; /* as qmat_init_kernel gives them */
    fmpq_mat_t pinv;
    svd_t svd;
    qqbar_ptr adopted_U, adopted_V; /* row by row, after step_adopt_basis; else NULL */
    closed_form_t *closed_form;     /* or NULL; not owned by step_result_clear */
} step_result_t;

/* Always needs step_result_clear. */
dlce_status step_result_init_prove(step_result_t *result, const step_t *step, slong digits,
                                   dlce_error *error);
void step_result_clear(step_result_t *result);

/* Makes U and V, which the caller has proved to be an exact SVD, the basis of all balls. Copies them. */
bool step_adopt_basis(step_result_t *result, qqbar_srcptr U, qqbar_srcptr V);

/* By the keys of dlce_result_exact and dlce_result_balls. An unknown key gives false and initialises nothing.
 */
bool step_init_exact(fmpq_mat_t out, const step_result_t *result, const char *key);
bool step_init_balls(arb_mat_t out, const step_result_t *result, const char *key);

/* s x 2q: independent pre- or post-constraints, each row coprime integers that multiply y = (x, p). */
void step_init_constraints(fmpq_mat_t out, const step_result_t *result, bool post);

#endif
