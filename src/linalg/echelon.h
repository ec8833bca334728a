/* Reading answers off a reduced row echelon form. */
#ifndef DLCE_ECHELON_H
#define DLCE_ECHELON_H

#include "base/meter.h"
#include "linalg/qmat.h"

/* As those of qmat.h. If the meter fails the output is void, and the rank is -1. */
void qmat_init_kernel_within(fmpq_mat_t out, const fmpq_mat_t a, meter_t *meter);
slong qmat_init_rref_within(fmpq_mat_t out, slong *pivots, const fmpq_mat_t a, meter_t *meter);

/* The form of (a | b), whose first `rank` rows are that of a. */
typedef struct {
    fmpq_mat_t form;
    slong *pivots;
    slong rank, unknowns; /* the rank and the width of a */
} echelon_t;

void echelon_init(echelon_t *echelon, const fmpq_mat_t a, const fmpq_mat_t b);
void echelon_clear(echelon_t *echelon);

/* As qmat_init_kernel(out, a). */
void echelon_init_kernel(fmpq_mat_t out, const echelon_t *echelon);

/* The x whose free unknowns are zero. It solves a x = b if anything does. */
void echelon_init_solution(fmpq_mat_t x, const echelon_t *echelon);

#endif
