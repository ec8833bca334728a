/* Finds the witnesses of obligation 5, for an SVD whose enclosure is proved. Nothing here is trusted. Each
 * kind costs what it proves:
 *
 * - a symmetry of R, for values that come in pairs or from equal blocks (repeats_symmetries.c);
 * - a factor with its null vectors, for values that are simple numbers (repeats_polynomials.c);
 * - for what is left, the polynomial of all values, which may cost far more than the SVD. */
#ifndef DLCE_REPEATS_H
#define DLCE_REPEATS_H

#include "base/meter.h"
#include "svd/svd.h"

/* These add witnesses for values of multiplicity m that are not yet `named`, and name them. They give up when
 * the meter fails. */
void approx_add_symmetries(svd_t *svd, bool *named, const split_t *R, slong m, uint64_t seed, meter_t meter);
void approx_add_factors(svd_t *svd, bool *named, const split_t *R, slong m, meter_t meter);

/* The number of distinct non-zero values, from one prime. It is never too high, and seldom too low. */
slong approx_count_values(const split_t *R, slong rank, uint64_t seed);

/* The operations to find the polynomial and to test it on so many columns. */
double approx_polynomial_work(const svd_t *svd, const split_t *R, slong width);

/* Sets svd->polynomial. False when the meter fails. */
bool approx_polynomial(svd_t *svd, const split_t *R, uint64_t seed, meter_t *meter);

#endif
