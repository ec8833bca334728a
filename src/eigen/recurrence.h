/* Polynomials from their images modulo primes. For a minimal polynomial these come by Wiedemann's method: the
 * numbers u^T M^k v obey its recurrence, and most likely no shorter one. That gives a guess, which its user
 * must prove. */
#ifndef DLCE_RECURRENCE_H
#define DLCE_RECURRENCE_H

#include "base/meter.h"

/* The monic polynomial of least degree whose recurrence the terms obey, modulo the prime of `out`. */
void shortest_recurrence(nmod_poly_t out, const ulong *terms, slong count);

/* Initialises a polynomial's image modulo a new prime of its own choice, and charges its work. An
 * unlucky image may have too low a degree. */
typedef void polynomial_image(nmod_poly_t out, void *context, meter_t *meter);

/* The integer polynomial with these images modulo so many primes, whose product the caller knows to pass
 * twice each coefficient. No image may be unlucky. False when the meter fails. */
bool lift_polynomial(fmpz_poly_t out, slong primes, polynomial_image *image, void *context, meter_t *meter);

/* The multiple of a monic polynomial with coprime integer coefficients. Primes are added until the
 * coefficients are fractions far shorter than the modulus. False when the meter fails. */
bool approx_lift_polynomial(fmpz_poly_t out, polynomial_image *image, void *context, meter_t *meter);

#endif
