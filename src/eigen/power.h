/* The characteristic polynomial of a power of a matrix, from that of the matrix (lemma:power). */
#ifndef DLCE_POWER_H
#define DLCE_POWER_H

#include "linalg/svec.h"

/* Multiplies `factors` by the polynomial whose roots are the k-th powers of those of f^times, for an
 * irreducible f. False when the meter fails. */
bool multiply_by_power_polynomial(fmpz_poly_factor_t factors, const fmpz_poly_t f, slong times, slong k,
                                  meter_t *meter);

#endif
