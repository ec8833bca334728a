/* Dense regular systems. */
#ifndef DLCE_CRAMER_H
#define DLCE_CRAMER_H

#include "base/base.h"

/* x = a^-1 b for a dense square a and a b with columns. False if a is singular. */
bool solve_regular(fmpq_mat_t x, const fmpq_mat_t a, const fmpq_mat_t b);

#endif
