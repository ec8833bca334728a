/* Closed forms in the report. */
#ifndef DLCE_REPORT_CLOSED_FORM_H
#define DLCE_REPORT_CLOSED_FORM_H

#include "result/keys.h"

/* Prints "U", "V", "F", "Fbar", "Wdot" or "Wddot" in the style of text_write_exact. False, with nothing
 * printed, when the step has no closed form, or when that is too long to read. */
bool report_closed_matrix(FILE *out, const site_t *at, key_id_t key);

/* For each distinct singular value a string such as "2√3", "√(3 + √5) (root of σ⁴ - 6σ² + 4)" or "root of
 * σ³ - 2σ² - 8σ + 8". The array and the strings are for flint_free. NULL when the step is large, unless
 * result->minimal_polynomials is set; without it, a long polynomial is only "algebraic of degree 26". */
char **report_exact_values(const dlce_result *result, const step_result_t *step);

/* Prints ydot, unless the slice is the last, and yddot, unless it is the first, for the 2q x 1 state y. */
void report_adapted_coordinates(FILE *out, const dlce_result *result, slong slice, const fmpq_mat_t y);

#endif
