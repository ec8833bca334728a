/* Results of KIND_REAL. */
#ifndef DLCE_JUDGE_REAL_H
#define DLCE_JUDGE_REAL_H

#include "judge/measure/reference.h"

void judge_real(reference_t *reference, submission_t *given);

#endif
