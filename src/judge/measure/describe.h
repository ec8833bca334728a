/* Words for a difference that measure.c has found. */
#ifndef DLCE_DESCRIBE_H
#define DLCE_DESCRIBE_H

#include "judge/measure/measure.h"

/* Adds to the verdict where the given and the target differ. False if no entry is seen to. */
bool describe_difference(const reference_t *reference, submission_t *given, const target_t *target);

/* Ends the verdict's last note with the size of the error of a wrong entry, if that is too small to see. */
void describe_small_gap(const reference_t *reference, submission_t *given, const arb_t truth, slong i,
                        slong j);

/* "-3/2" or "2*sqrt(3)", for flint_free; NULL if there is no short form. */
char *exact_text(const qqbar_t x);

/* Two digits, rounded up, for flint_free. */
char *bound_text(double bound);

#endif
