/* A determinant of polynomials from its values modulo primes, with bounds on its degrees and coefficients
 * (lemma:interpolation). The generator counts as a variable. */
#ifndef DLCE_INTERPOLATION_H
#define DLCE_INTERPOLATION_H

#include "regions/ring.h"

/* The entries are polynomials in the power `stride` of a variable, and the degrees count such powers. */
typedef struct {
    slong variable, stride;
    slong degree;      /* of the determinant, at most */
    slong *by_columns; /* the degree of each column */
} axis_t;

typedef struct {
    const fmpz_mpoly_struct *entries;
    slong size;
    const ring_t *ring;
    axis_t *axes; /* one for each variable that occurs */
    slong axis_count, terms, primes;
    bool linearised; /* whether the last axis comes at once, as a characteristic polynomial */
    double row_operations, work;
} interpolation_t;

/* Plans the work. The entries must outlive the plan. */
void interpolation_init(interpolation_t *plan, const fmpz_mpoly_struct *entries, slong size,
                        const ring_t *ring);
void interpolation_run(fmpz_mpoly_t out, const interpolation_t *plan, meter_t *meter);
void interpolation_clear(interpolation_t *plan);

#endif
