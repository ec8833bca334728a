/* Exact statements about singular values. */
#ifndef DLCE_SIGMA_H
#define DLCE_SIGMA_H

#include "judge/measure/reference.h"

/* Whether x is exactly distinct singular value number j. */
dlce_status sigma_equals(reference_t *reference, const qqbar_t x, slong j);

/* That value. False past a limit. */
bool sigma_get_exact(qqbar_t out, reference_t *reference, slong j);

/* Whether a number that is known to be a singular value or zero, and lies in the ball, is value j. */
dlce_status sigma_identify(const svd_t *svd, const arb_t x, slong j);

/* Frees what these have computed for the step. */
void sigma_forget(reference_t *reference);

#endif
