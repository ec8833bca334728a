/* Stencils: sparse matrices of Laurent polynomials in the shifts w, as lists of terms. The term c w^s takes a
 * field u to c u[site + s], so stencils are composed by multiplying them. */
#ifndef DLCE_STENCIL_H
#define DLCE_STENCIL_H

#include "number/scalar.h"

typedef struct {
    slong row, shift[LIMIT_AXES], col;
} spot_t;

typedef struct {
    spot_t at;
    scalar_t value; /* without shifts */
} stencil_term_t;

/* A tidy one has no zero, and its spots ascend in the order of their members. */
typedef struct {
    stencil_term_t *terms;
    slong count;
} stencil_t; /* zero when zeroed */

static const scalar_t SCALAR_ONE = {{{1, 1}}, NULL}, SCALAR_MINUS_ONE = {{{-1, 1}}, NULL};

/* Leaves zero. */
void stencil_clear(stencil_t *a);
int spot_compare(const spot_t *a, const spot_t *b);
void stencil_tidy(stencil_t *a);

/* These four add to `out`, and leave it untidy. */
void stencil_add_term(stencil_t *out, spot_t at, const scalar_t *value);

/* A multiple of `a`, with `by` added to each spot. */
void stencil_add_moved(stencil_t *out, const stencil_t *a, spot_t by, const scalar_t *factor);
void stencil_add_product(stencil_t *out, const stencil_t *a, const stencil_t *b);

/* A Laurent polynomial in the shifts, as the entry at a spot. The power of SYMBOL_SPARE is added to the row.
 */
void stencil_add_entry(stencil_t *out, spot_t at, const scalar_t *entry);

/* The divisor is not zero. It may be one of the stencil's own coefficients. */
void stencil_divide(stencil_t *a, const scalar_t *divisor);

/* Multiplies by the denominators that are sums. */
void stencil_clear_long_denominators(stencil_t *a);

/* Clears `out`, and moves `a` there. */
void stencil_replace(stencil_t *out, stencil_t *a);

#endif
