/* Results that have one right value. */
#ifndef DLCE_UNIQUE_H
#define DLCE_UNIQUE_H

#include "judge/measure/reference.h"

void judge_unique(reference_t *reference, submission_t *given);

#endif
