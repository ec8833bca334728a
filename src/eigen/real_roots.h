/* The real roots of an integer polynomial. Leaving out the complex ones is far quicker at a high degree. */
#ifndef DLCE_REAL_ROOTS_H
#define DLCE_REAL_ROOTS_H

#include "base/base.h"

/* Appends those of an irreducible, primitive polynomial with a positive leading coefficient, in no order. The
 * array is one for `grow`, and for _qqbar_vec_clear. */
void append_real_roots(qqbar_ptr *roots, slong *count, const fmpz_poly_t polynomial);

/* How many of them lie strictly between -2 and 2. */
slong roots_within_two(const fmpz_poly_t polynomial);

#endif
