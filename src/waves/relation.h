/* The dispersion relation: the polynomial of one period's map at a generic wave vector, in factors. A wave is
 * exp(i(k . site - omega n)) after n periods, so z = exp(-i omega) and w = exp(i k). */
#ifndef DLCE_RELATION_H
#define DLCE_RELATION_H

#include "model/sites.h"
#include "waves/stencil.h"

#include "base/meter.h"

/* A polynomial in z and w is a stencil whose rows are the powers of z. Its coefficients are polynomials in
 * the parameters. */
typedef struct {
    stencil_t polynomial; /* it holds z, is no multiple of z or of a shift, and has no repeated factor */
    slong multiplicity;
    slong block; /* the largest Jordan block at its roots */
} branch_t;

typedef struct {
    slong period;
    slong rank;         /* of the Hessian */
    branch_t *branches; /* coprime */
    slong count;
} relation_t; /* may be cleared when zeroed */

/* Always needs relation_clear. */
dlce_status relation_init_prove(relation_t *relation, const sites_t *sites, meter_t *meter,
                                dlce_error *error);
void relation_clear(relation_t *relation);

static inline slong wave_polynomial_degree(const stencil_t *f) {
    return f->terms[f->count - 1].at.row;
}

void wave_polynomial_multiply(stencil_t *f, const stencil_t *g);

/* Of the product of the branches with their multiplicities. It is even: two roots make a mode. */
slong relation_degree(const relation_t *relation);
void relation_init_product(stencil_t *out, const relation_t *relation);

/* The coefficients of the branches in turn, at values of the parameters. */
arb_ptr relation_coefficients(slong *count, const relation_t *relation, arb_srcptr point, slong prec);

/* Encloses each root of each branch once, in the order of the branches, for k = pi `angles`. False if it
 * cannot part the roots of a branch; then the midpoints are only guesses. */
bool relation_roots(acb_ptr out, const relation_t *relation, arb_srcptr coefficients,
                    const fmpq angles[LIMIT_AXES], slong prec);

/* How many roots relation_roots encloses. */
slong relation_root_count(const relation_t *relation);

#endif
