/* Real algebraic numbers, as formulas (text/markup.h). Returned strings are
 * for flint_free. */
#ifndef DLCE_ALGEBRAIC_H
#define DLCE_ALGEBRAIC_H

#include "model/system.h"

/* "3/2", "(5 - √5)/2" or "1 + √(2 + √2)"; NULL unless square roots give it and its polynomial is short. */
char *algebraic_in_roots(const qqbar_t x);

/* Likewise, and NULL too if that is wider than this. */
char *algebraic_in_short_roots(const qqbar_t x, slong width);

/* Correctly rounded to this many significant digits, or fewer. */
char *algebraic_decimal(const qqbar_t x, slong digits);

#endif
