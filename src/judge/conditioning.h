/* Whether rounding can be to blame for the failures among the floats of one step. */
#ifndef DLCE_CONDITIONING_H
#define DLCE_CONDITIONING_H

#include "judge/measure/reference.h"

void diagnose_rounding(reference_t *reference, submission_t *const *list, slong count);

#endif
