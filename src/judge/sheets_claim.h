/* With several parameters, `special` is claimed as a list of polynomials. It holds if they have the same
 * sheets (parameter/sheets.h) as the true ones, and each has at least one. */
#ifndef DLCE_SHEETS_CLAIM_H
#define DLCE_SHEETS_CLAIM_H

#include "judge/formula.h"

bool is_sheets_claim(const submission_t *given, const dlce_result *result);
void judge_sheets(submission_t *given, const claim_t *claim, const dlce_result *result);

#endif
