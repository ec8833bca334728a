/* Claims that are formulas: a step's matrix or the transfer map in the parameters, the special polynomials,
 * and the dispersion relation. */
#ifndef DLCE_FORMULA_H
#define DLCE_FORMULA_H

#include "judge/measure/submission.h"
#include "text/notation.h"

/* The judge of such a claim; NULL for any other. */
typedef void claim_judge(submission_t *given, const claim_t *claim, const dlce_result *result);
claim_judge *formula_judge(const submission_t *given, const claim_t *claim, const dlce_result *result);

/* Entry k of a claim, row by row. */
void claim_get_function(scalar_t *out, const claim_t *claim, slong k);

#endif
