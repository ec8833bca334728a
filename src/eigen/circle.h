/* Roots on the unit circle, counted exactly (lemma:circle). */
#ifndef DLCE_CIRCLE_H
#define DLCE_CIRCLE_H

#include "base/meter.h"

/* If f(z) = z^n h(z + 1/z) for a polynomial h of degree n, sets h. */
bool fold_palindrome(fmpz_poly_t h, const fmpz_poly_t f);

/* How many roots of an irreducible polynomial have modulus 1. */
slong roots_on_circle(const fmpz_poly_t f, meter_t *meter);

#endif
