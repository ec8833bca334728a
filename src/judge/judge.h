/* The one mechanism that judges claims and other programs' results.
 *
 * Each given result is measured against a target. For a unique result that is the proved value. For the
 * others it is a valid choice of signs and bases, fitted to what was given and then enclosed rigorously. */
#ifndef DLCE_JUDGE_H
#define DLCE_JUDGE_H

#include "judge/measure/reference.h"

/* Fills in every verdict. The places exist in the case. `tolerance` may be NULL if no standard needs it. */
void judge_all(submission_t *submissions, slong count, const dlce_result *result,
               const tolerance_t *tolerance);

/* Digits that the balls need under this tolerance. */
slong judge_digits(const fmpq_t tolerance);

#endif
