/* A claim that is a condition on the parameters. With one, it must describe the open intervals exactly. With
 * two, it holds if it is right but for finitely many curves. */
#ifndef DLCE_JUDGE_CONDITION_H
#define DLCE_JUDGE_CONDITION_H

#include "judge/measure/submission.h"

void judge_condition(submission_t *given, const claim_t *claim, const dlce_result *result);

#endif
