/* The ranges of the parameters, which together are an open box. */
#ifndef DLCE_RANGE_H
#define DLCE_RANGE_H

#include "stability/space.h"

bool span_holds(span_t span, const qqbar_t x);

/* Whether a polynomial in the parameters has this sign, 1 or -1, somewhere in the box. */
bool takes_sign(const fmpz_mpoly_t f, int sign, const space_t *space, meter_t *meter);

/* Narrows the box to where a function of the parameters is positive, or zero between two positive parts. Bad
 * input if that is nowhere, and undecided if it is no box. The message then goes on from "--set gives b".
 */
dlce_status ranges_restrict(system_t *system, const scalar_t *positive, dlce_error *error);

#endif
