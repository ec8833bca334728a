/* Which failures among the floats of one step follow from an earlier one. */
#ifndef DLCE_CAUSES_H
#define DLCE_CAUSES_H

#include "judge/measure/reference.h"

void diagnose_causes(reference_t *reference, submission_t *const *list, slong count);

#endif
