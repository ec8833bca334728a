/* Balls for all roots of an integer polynomial, also where they lie very close together. The balls are
 * disjoint, each has `precision` accurate bits, and the imaginary part of a real root is exactly zero. */
#ifndef DLCE_COMPLEX_ROOTS_H
#define DLCE_COMPLEX_ROOTS_H

#include "base/meter.h"

/* For a polynomial without repeated roots. False when the meter fails. */
bool enclose_simple_roots(acb_ptr out, const fmpz_poly_t f, slong precision, meter_t *meter);

/* Likewise for one that append_real_roots takes. It is much quicker when all the roots are real. */
bool enclose_conjugates(acb_ptr out, const fmpz_poly_t f, slong precision, meter_t *meter);

#endif
