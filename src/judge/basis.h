/* Results that are any basis of a rational subspace: the null spaces, and D_n. */
#ifndef DLCE_BASIS_H
#define DLCE_BASIS_H

#include "judge/measure/reference.h"

void judge_basis(reference_t *reference, submission_t *given);

#endif
