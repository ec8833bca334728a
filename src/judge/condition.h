/* A claim that is a condition on the parameters. With one, it must describe the open intervals exactly. With
 * two, it holds if it is right but for finitely many curves. */
#ifndef DLCE_JUDGE_CONDITION_H
#define DLCE_JUDGE_CONDITION_H

#include "families/intervals.h"
#include "judge/measure/submission.h"

void judge_condition(submission_t *given, const claim_t *claim, const dlce_result *result);

/* The intervals on which a condition on the one parameter holds, within its range. False past the limits.
 * Always needs intervals_clear. */
bool condition_init_intervals(intervals_t *out, const claim_t *claim, const system_t *system);

#endif
