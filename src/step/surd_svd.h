/* The verified SVD of a step with square roots, from the rational engine: R is rounded, and the distance is
 * added to the residuals (lemma:rounded-roots). Only the polynomial for repeated values is found over the
 * field. */
#ifndef DLCE_SURD_SVD_H
#define DLCE_SURD_SVD_H

#include "model/system.h"
#include "svd/svd.h"

/* As svd_init_prove. The problem's own R is not used. */
dlce_status surd_svd_init_prove(svd_t *svd, const step_t *step, svd_problem_t problem, dlce_error *error);

/* A column in block form, constant first: the monic polynomial whose roots are the distinct non-zero
 * eigenvalues of G, if there are `degree` of them. lemma:multiplicity defines G. Always needs clearing. */
bool surd_svd_init_polynomial(fmpq_mat_t out, const step_t *step, slong degree);

#endif
