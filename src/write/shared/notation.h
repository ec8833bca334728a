/* Roots and polynomials, spelt for the report or for LaTeX. Returned strings are for flint_free. */
#ifndef DLCE_NOTATION_H
#define DLCE_NOTATION_H

#include "result/result.h"
#include "step/spectrum.h"

typedef enum { NOTATION_TEXT, NOTATION_LATEX } notation_t;

char *notation_integer(const fmpz_t n);

/* The number with this signed square, such as "-3√2/4". */
char *notation_root(const fmpq_t square, notation_t notation);

/* The entries, row by row, of a matrix given as signed squares. *factor is a common factor that has been
 * pulled out of them, such as "1/(2√6)", or NULL when they read better without one. */
char **notation_entries(char **factor, const fmpq_mat_t squares, notation_t notation);

/* Frees the strings, which may be NULL, and their array. */
void strings_free(char **strings, slong count);

/* "σ⁴ - 6σ² + 4". */
char *notation_polynomial(const fmpz_poly_t f, notation_t notation);

/* Distinct value j as "2√3", "1 + √5" or "√(3 + √5)"; NULL unless sigma^2 is rational or quadratic. */
char *notation_radicals(const spectrum_t *spectrum, slong j, notation_t notation);

/* Whether the output gives minimal polynomials: on request, or when they cost next to nothing. */
bool notation_wants_spectrum(const dlce_result *result, const step_result_t *step);

#endif
