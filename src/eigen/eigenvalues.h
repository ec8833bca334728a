/* The eigenvalues of a map, each with its multiplicity, its largest Jordan block and its place. */
#ifndef DLCE_EIGENVALUES_H
#define DLCE_EIGENVALUES_H

#include "eigen/cyclic.h"

typedef struct {
    acb_t value;  /* the imaginary part of a real one is exactly zero */
    slong factor; /* of the minimal polynomial */
    slong multiplicity, block;
    bool on_circle;
} eigenvalue_t;

typedef struct {
    eigenvalue_t *items;
    slong count;
} eigenvalues_t; /* empty when zeroed */

/* Encloses all roots of an irreducible polynomial, of which exactly `on_circle` have modulus 1. Those come
 * first. False if the precision does not tell them from the rest. */
bool enclose_roots(acb_ptr out, const fmpz_poly_t f, slong on_circle, slong precision, meter_t *meter);

/* Likewise for all factors. Always needs eigenvalues_clear. */
bool eigenvalues_init(eigenvalues_t *roots, const cyclic_t *cyclic, const slong *on_circle, slong precision,
                      meter_t *meter);
void eigenvalues_clear(eigenvalues_t *roots);

/* The largest modulus; 1 if all roots are on the circle. */
void eigenvalues_largest_modulus(arb_t out, const eigenvalues_t *roots, slong precision);

/* The same exactly, and the largest Jordan block there. False past the limits on its polynomial. */
bool eigenvalues_exact_modulus(qqbar_t out, slong *block, const eigenvalues_t *roots, const cyclic_t *cyclic,
                               slong precision);

/* The largest Jordan block at the largest modulus, or 1 without roots; 0 if that needs more precision. */
slong eigenvalues_dominant_block(const eigenvalues_t *roots, const cyclic_t *cyclic, slong precision);

#endif
