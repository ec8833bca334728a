/* A rational matrix as a direct sum of companion matrices. That proves its characteristic polynomial and the
 * sizes of its Jordan blocks (lemma:cyclic). */
#ifndef DLCE_CYCLIC_H
#define DLCE_CYCLIC_H

#include "eigen/operator.h"

typedef struct {
    fmpz_poly_factor_t minimal; /* the irreducible factors, each with the size of its largest Jordan block */
    slong *multiplicity;        /* of each of them in the characteristic polynomial */
    slong count;                /* of the summands */
    fmpz_poly_struct *annihilators;
    fmpq_mat_t generators; /* an integer column for each summand */
} cyclic_t;

/* `map` is the same matrix. False when the meter fails. Always needs cyclic_clear. */
bool cyclic_init_prove(cyclic_t *cyclic, const fmpq_mat_t a, const operator_t *map, meter_t *meter);

/* Only the factors, of a characteristic polynomial without repeated roots. */
void cyclic_init_simple(cyclic_t *cyclic, const fmpz_poly_t f, meter_t *meter);
void cyclic_clear(cyclic_t *cyclic);

#endif
