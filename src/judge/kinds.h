/* The judge of each kind of result, and the diagnoses that follow. A list is about one step, and starts with
 * the results that are to be believed first. */
#ifndef DLCE_KINDS_H
#define DLCE_KINDS_H

#include "judge/measure/reference.h"

void judge_unique(reference_t *reference, submission_t *given); /* counts, exact matrices and spectra */
void judge_real(reference_t *reference, submission_t *given);
void judge_basis(reference_t *reference, submission_t *given);
void judge_symplectic(reference_t *reference, submission_t *given);
void judge_adapted(reference_t *reference, submission_t *const *list, slong count);

/* For floats: which failures follow from an earlier one, and whether rounding can be to blame. */
void diagnose_causes(reference_t *reference, submission_t *const *list, slong count);
void diagnose_rounding(reference_t *reference, submission_t *const *list, slong count);

#endif
