/* The polynomial of one period's map, as a function of the parameters and the shifts: the common factor of
 * the largest minors of the Hessian (lemma:dispersion). */
#ifndef DLCE_DISPERSION_H
#define DLCE_DISPERSION_H

#include "stability/hessian.h"

#include <stdint.h>

/* Without gauge freedom the polynomial is the determinant, and with axes it is found by elimination.
 * Otherwise it is the common factor of a few minors: then it may be too large, and the rank too small, until
 * families/sampling.h shows that they are not. */
typedef struct {
    hessian_t hessian;
    slong rank;
    fmpz_mpoly_t polynomial; /* without a power of z or of a shift */
    fmpz_mpoly_t
        cofactor;   /* times the polynomial, a principal minor. It leaves out what a temporal gauge does */
    walls_t doubts; /* in the parameters. Off them, the polynomial has all the roots of the map */
    bool found;
} dispersion_t;

/* An unlucky seed leaves `found` false. The caller looks at the meter. Always needs dispersion_clear. */
dlce_status dispersion_init(dispersion_t *dispersion, const system_t *system, slong period, slong axes,
                            uint64_t seed, meter_t *meter, dlce_error *error);
void dispersion_clear(dispersion_t *dispersion);

static inline bool dispersion_has_gauge(const dispersion_t *dispersion) {
    return dispersion->rank < dispersion->hessian.size;
}

/* With axes: looks for a polynomial in the parameters, off whose zeros the minor is zero for no wave vector
 * (lemma:every-wave). Adds it to the doubts. The search may fail alone, so `meter` pays for changing those.
 */
bool dispersion_keeps_rank(dispersion_t *dispersion, meter_t *search, meter_t *meter);

#endif
