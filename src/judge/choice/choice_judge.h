/* Judges the results of one step that depend on U and V: each in turn joins those that are believed, if one
 * SVD gives them all. */
#ifndef DLCE_CHOICE_JUDGE_H
#define DLCE_CHOICE_JUDGE_H

#include "judge/measure/reference.h"

/* Fills in their verdicts. Those to be believed first are at the head of the list. */
void judge_choices(reference_t *reference, submission_t *const *list, slong count);

/* Whether an exact U and V (or Vt) are one SVD of the step. */
bool judge_is_svd(const submission_t *U, const submission_t *V, const step_result_t *step);

#endif
