/* Finds short polynomial solutions of equations that are stencils. It looks modulo a prime in growing boxes
 * of sites, and then solves exactly for the few places that a solution uses. */
#ifndef DLCE_WAVES_SEARCH_H
#define DLCE_WAVES_SEARCH_H

#include "waves/probe.h"

/* Finds `count` exact solutions with `width` rows, each of which extends the basis as probe_extends does.
 * They go into zeroed stencils, which always need clearing. False if the meter fails, or the prime is
 * unlucky. */
bool search_solutions(stencil_t *out, slong count, const stencil_t *equations, slong width,
                      modular_basis_t *basis, const probe_t *probe, meter_t *meter);

/* Subtracts shifted multiples of `other` from a column for as long as that saves terms. Tells whether it did.
 */
bool stencil_shorten(stencil_t *a, const stencil_t *other, meter_t *meter);

#endif
