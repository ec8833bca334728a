/* The Hessian H(z) of one period, on the solutions with x_{n + period} = z x_n (lemma:dispersion). Virtual
 * variables are left out, and each row is multiplied by its denominator. */
#ifndef DLCE_HESSIAN_H
#define DLCE_HESSIAN_H

#include "stability/space.h"

enum { LIMIT_HESSIAN_SIZE = 512 };

typedef struct {
    space_t space;
    slong size;
    fmpz_mpoly_struct *entries; /* row by row; not reduced */
    walls_t poles;
    slong reach;         /* a minor holds the powers of z from -reach to reach, times a fixed one */
    bool time_symmetric; /* whether H(1/z) = H(z) */
} hessian_t;

/* Undecided past the limit on its size. Always needs hessian_clear. */
dlce_status hessian_init(hessian_t *hessian, const system_t *system, slong period, slong axes, meter_t *meter,
                         dlce_error *error);
void hessian_clear(hessian_t *hessian);

/* At least the degree, in one variable, of every minor up to this size. */
slong hessian_minor_degree(const hessian_t *hessian, slong size, slong variable);

#endif
