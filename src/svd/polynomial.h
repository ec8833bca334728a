/* The monic polynomial whose roots are the distinct non-zero eigenvalues of a^T a, for R's numerators a, by
 * Wiedemann's method. Both answers are only very likely; svd_verify_multiplicities proves the one that is
 * used. */
#ifndef DLCE_POLYNOMIAL_H
#define DLCE_POLYNOMIAL_H

#include "svd/split.h"

#include <stdint.h>

/* Its degree, from one prime. The rank bounds it. */
slong approx_polynomial_degree(const split_t *R, slong rank, uint64_t seed);

/* False if it does not have this degree, or the work should stop. */
bool approx_polynomial(fmpz_poly_t out, const split_t *R, slong degree, uint64_t seed);

#endif
