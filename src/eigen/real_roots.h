/* The real roots of an integer polynomial. Leaving out the complex ones is far quicker at a high degree. */
#ifndef DLCE_REAL_ROOTS_H
#define DLCE_REAL_ROOTS_H

#include "base/meter.h"

/* Multiplies a list of irreducible factors by those of f, whose content is dropped. False when the meter
 * fails. */
bool add_irreducible_factors(fmpz_poly_factor_t factors, const fmpz_poly_t f, meter_t *meter);

/* Appends the roots of such a factor, in no order. The array is one for `grow`, and for _qqbar_vec_clear.
 * False when the meter fails. */
bool append_real_roots(qqbar_ptr *roots, slong *count, const fmpz_poly_t polynomial, meter_t *meter);

/* How many of them lie strictly between -2 and 2. */
slong roots_within_two(const fmpz_poly_t polynomial, meter_t *meter);

/* As qqbar_get_arb and qqbar_cmp_re, for real numbers. Those may search for all complex roots, which takes
 * minutes if some lie close together. */
void real_root_enclose(arb_t out, const qqbar_t x, slong precision);
int real_root_compare(const qqbar_t x, const qqbar_t y);

#endif
