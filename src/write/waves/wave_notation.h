/* Stencils, wave vectors and trigonometric polynomials, as formulas (text/markup.h). Returned strings are for
 * flint_free. */
#ifndef DLCE_WAVE_NOTATION_H
#define DLCE_WAVE_NOTATION_H

#include "waves/waves.h"

/* "k_i" */
char *wave_number_symbol(const sites_t *sites, int axis);

/* "(0, π/2)", with components above -π; or "π/2" on one axis. */
char *wave_vector_text(const sites_t *sites, slong number);

/* Appends the coefficient times the name to a sum, as notation_append_term does. */
void append_scalar_term(char **sum, const dlce_case *input, const scalar_t *coefficient, const char *name);

/* "A[0,i+1,j]" for the name "A[0]", or its momentum. */
char *name_on_site(const dlce_case *input, const char *name, const slong shift[LIMIT_AXES], bool is_momentum);

/* Whether a polynomial in z and w is real on the unit circles, up to a monomial and a factor i. */
bool wave_polynomial_is_real(const stencil_t *f);

/* Such a one in sines and cosines, up to a factor without omega. `terms` gets their number. */
char *wave_polynomial_text(slong *terms, const dlce_case *input, const stencil_t *f);

#endif
