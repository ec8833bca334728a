/* Correct rounding to IEEE doubles: to nearest, ties to even, with gradual underflow. Zero has no sign. */
#ifndef DLCE_DOUBLES_H
#define DLCE_DOUBLES_H

#include "base/base.h"

/* Infinite on overflow. */
double rational_to_double(const fmpq_t x);

/* NaN unless every number in the ball rounds to the same double. */
double ball_to_double(const arb_t x);

/* The x with x|x| = square. */
double signed_root_to_double(const fmpq_t square);

bool matrix_is_exact_in_doubles(const fmpq_mat_t a);

#endif
