/* The rational adapted bases. */
#ifndef DLCE_ADAPTED_H
#define DLCE_ADAPTED_H

#include "judge/measure/reference.h"

/* Those to be believed first are at the head of the list. */
void judge_adapted(reference_t *reference, submission_t *const *list, slong count);

#endif
