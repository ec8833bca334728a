/* How many eigenvalues of a Hermitian matrix of known rank are negative, by elimination in balls. */
#ifndef DLCE_INERTIA_H
#define DLCE_INERTIA_H

#include "base/meter.h"

typedef struct {
    slong size;
    acb_ptr entries; /* the lower triangle, row by row */
} hermitian_t;

void hermitian_init(hermitian_t *a, slong size);
void hermitian_clear(hermitian_t *a);

/* Adds x at (i, j), and its conjugate at (j, i). On the diagonal that is twice its real part. */
void hermitian_add(hermitian_t *a, slong i, slong j, const acb_t x, slong precision);

/* Uses up the matrix. -1 if the balls do not show so many pivots, or the meter fails. */
slong hermitian_negatives(hermitian_t *a, slong rank, slong precision, meter_t *meter);

#endif
