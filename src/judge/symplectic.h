/* The claim that a matrix is symplectic (the paper's `sympl`). */
#ifndef DLCE_SYMPLECTIC_H
#define DLCE_SYMPLECTIC_H

#include "judge/measure/reference.h"

void judge_symplectic(reference_t *reference, submission_t *given);

#endif
