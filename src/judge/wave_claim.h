/* Judges a claim of the dispersion relation, as read/statements/read_dispersion.h gives it. */
#ifndef DLCE_WAVE_CLAIM_H
#define DLCE_WAVE_CLAIM_H

#include "judge/measure/submission.h"

void judge_dispersion(submission_t *given, const claim_t *claim, const dlce_result *result);

#endif
