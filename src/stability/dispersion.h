/* With a parameter m: the curve in m and w = z + 1/z on which the roots z of one period lie
 * (lemma:dispersion). */
#ifndef DLCE_DISPERSION_H
#define DLCE_DISPERSION_H

#include "model/parametric.h"

#include <stdint.h>

enum { LIMIT_DISPERSION_VARIABLES = 128, LIMIT_ELIMINATED_DEGREE = 1000 };
enum { VARIABLE_W, VARIABLE_M };

/* The curve divides the minors of the period's Hessian that were tried. Without gauge freedom there is only
 * the determinant. With it, the curve may be too large, and sampling must show that it is not. */
typedef struct {
    fmpz_mpoly_ctx_t context;
    fmpz_mpoly_factor_t curve; /* irreducible factors */
    fmpz_poly_t poles;
    fmpz_poly_t rest; /* where this is not zero, the minors have no further common root */
    bool gauge, found;
    slong degree_in_m, reach; /* each minor has at most this degree, and powers of z up to +-reach */
} dispersion_t;

/* An unlucky seed leaves `found` false. Always needs dispersion_clear. */
dlce_status dispersion_init(dispersion_t *dispersion, const system_t *system, slong period, uint64_t seed,
                            dlce_error *error);
void dispersion_clear(dispersion_t *dispersion);

static inline slong dispersion_degree(const dispersion_t *dispersion, slong factor, slong variable) {
    return fmpz_mpoly_degree_si(dispersion->curve->poly + factor, variable, dispersion->context);
}

/* A factor at a value of m, as a multiple with integer coefficients. */
void dispersion_at(fmpz_poly_t out, const dispersion_t *dispersion, slong factor, const fmpq_t m);

/* A polynomial in m that vanishes where f and g have a common root w. False past the limit on its degree. */
bool dispersion_eliminate(fmpz_poly_t out, const dispersion_t *dispersion, const fmpz_mpoly_t f,
                          const fmpz_mpoly_t g);

/* The logarithm of the largest modulus of a root z, for plots. */
double approx_log_growth(const dispersion_t *dispersion, double m);

#endif
