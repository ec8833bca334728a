/* Correct rounding to IEEE doubles: to nearest, ties to even, with gradual underflow. Zero has no sign. */
#ifndef DLCE_DOUBLES_H
#define DLCE_DOUBLES_H

#include "linalg/surd_mat.h"

/* Infinite on overflow. */
double rational_to_double(const fmpq_t x);

double surd_to_double(const surd_t *x);

/* NaN unless every number in the ball rounds to the same double. */
double ball_to_double(const arb_t x);

/* The x with x|x| = square. */
double signed_square_root_to_double(const fmpq_t square);

/* Of a matrix in block form. */
double entry_to_double(const surd_field_t *field, const fmpq_mat_t a, slong i, slong j);

bool matrix_is_exact_in_doubles(const fmpq_mat_t a);

#endif
