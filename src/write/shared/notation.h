/* Square roots of rationals, and singular values, as formulas (text/markup.h). Returned strings are for
 * flint_free. */
#ifndef DLCE_NOTATION_H
#define DLCE_NOTATION_H

#include "step/spectrum.h"
#include "text/surd_text.h"

/* The number with this signed square, such as "-3√2/4". */
char *notation_root(const fmpq_t square);

/* The entries, row by row, of a matrix given as signed squares. *factor is a common factor that has been
 * pulled out of them, such as "1/(2√6)", or NULL when they read better without one. */
char **notation_entries(char **factor, const fmpq_mat_t squares);

/* Distinct value j as "2√3", "1 + √5" or "√(3 + √5)"; NULL unless sigma^2 is rational or quadratic. */
char *notation_radicals(const spectrum_t *spectrum, const svd_t *svd, slong j);

#endif
