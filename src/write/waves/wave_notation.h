/* Stencils, wave vectors and trigonometric polynomials, as formulas (text/markup.h). Returned strings are for
 * flint_free. */
#ifndef DLCE_WAVE_NOTATION_H
#define DLCE_WAVE_NOTATION_H

#include "waves/waves.h"

/* "k_i" */
char *wave_number_symbol(const sites_t *sites, int axis);

/* "(0, π/2)", with components above -π; or "π/2" on one axis. */
char *wave_vector_text(const sites_t *sites, slong number);

/* What the coefficient at a spot multiplies; "" for a constant. */
typedef char *term_namer(spot_t at, const void *context);

/* Appends the terms to a sum, from the last to the first. Neighbours share a coefficient that agrees up to
 * its sign. */
void append_stencil(char **sum, const dlce_case *input, const stencil_t *f, term_namer *name_term,
                    const void *context);

/* Whether a polynomial in z and w is real on the unit circles, up to a monomial and a factor i. */
bool wave_polynomial_is_real(const stencil_t *f);

/* That such a one is zero, in sines and cosines. `terms` gets their number. */
char *wave_equation_text(slong *terms, const dlce_case *input, const stencil_t *f);

#endif
