/* Claims that give a step's matrix, or the transfer map, as a formula in the parameter, or as a constant one.
 */
#ifndef DLCE_FORMULA_H
#define DLCE_FORMULA_H

#include "judge/measure/submission.h"
#include "text/notation.h"

/* As the case spells them. */
symbol_names_t parameter_names(const system_t *system);

/* Whether this judge, and not judge_all, must decide it. */
bool is_formula_claim(const submission_t *given, const claim_t *claim, const dlce_result *result);

/* It holds if each entry is the same rational function. */
/* Entry k, row by row. */
void claim_get_function(scalar_t *out, const claim_t *claim, slong k);

void judge_formula(submission_t *given, const claim_t *claim, const dlce_result *result);

#endif
