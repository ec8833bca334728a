/* Guesses at the polynomials of a matrix, from primes. cyclic.c proves them. */
#ifndef DLCE_MINIMAL_H
#define DLCE_MINIMAL_H

#include "eigen/operator.h"

/* The minimal polynomial, with coprime integer coefficients. False when the meter fails. */
bool approx_minimal_polynomial(fmpz_poly_t out, const operator_t *map, uint64_t *seed, meter_t *meter);

/* How often each irreducible factor of the minimal polynomial divides the characteristic one. */
void approx_multiplicities(slong *out, const fmpz_poly_factor_t factors, const fmpq_mat_t a, ulong prime);

#endif
