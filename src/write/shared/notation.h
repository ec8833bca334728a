/* Exact numbers, sums and polynomials, as formulas (text/markup.h). Returned strings are for flint_free. */
#ifndef DLCE_NOTATION_H
#define DLCE_NOTATION_H

#include "step/spectrum.h"

/* "-3/2". Every exact number that is shown on its own or as a coefficient comes from here. */
char *notation_number(const fmpq_t x);

/* "(1 + √5)/2"; and as a coefficient for notation_append_term, with brackets round any sum. */
char *notation_surd(const surd_t *x);
char *notation_coefficient(const surd_t *x);

/* The number with this signed square, such as "-3√2/4". */
char *notation_root(const fmpq_t square);

/* The entries, row by row, of a matrix given as signed squares. *factor is a common factor that has been
 * pulled out of them, such as "1/(2√6)", or NULL when they read better without one. */
char **notation_entries(char **factor, const fmpq_mat_t squares);

/* Appends " - 3λ₁/2" to a sum, or starts one from NULL. Frees the coefficient. A constant's name is "". */
void notation_append_term(char **sum, char *coefficient, const char *name);

/* "σ⁴ - 6σ² + 4". */
char *notation_polynomial(const fmpz_poly_t f, const char *variable);

/* Distinct value j as "2√3", "1 + √5" or "√(3 + √5)"; NULL unless sigma^2 is rational or quadratic. */
char *notation_radicals(const spectrum_t *spectrum, const svd_t *svd, slong j);

#endif
