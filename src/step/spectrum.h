/* The singular values of a step as algebraic numbers. */
#ifndef DLCE_SPECTRUM_H
#define DLCE_SPECTRUM_H

#include "step/step.h"

typedef struct {
    fmpz_poly_factor_t polynomials; /* irreducible and primitive, with positive leading coefficients */
    slong *of_value;                /* distinct value j has the minimal polynomial number of_value[j] */
} spectrum_t;

/* Exact, at any size: the time grows as q^4. False only for a step with square roots, when the limit on
 * digits cannot tell a value from those of the conjugates. Always needs spectrum_clear. */
bool spectrum_init(spectrum_t *spectrum, const step_result_t *step);
void spectrum_clear(spectrum_t *spectrum);

static inline const fmpz_poly_struct *spectrum_polynomial(const spectrum_t *spectrum, slong j) {
    return spectrum->polynomials->p + spectrum->of_value[j];
}

/* For a step with square roots: whether x, a root of value j's minimal polynomial, is that value. */
dlce_status spectrum_root_is_value(const step_result_t *step, const qqbar_t x, slong j);

/* The square of the real roots of an irreducible polynomial, if it is rational. */
bool root_has_rational_square(fmpq_t out, const fmpz_poly_t f);

/* Quick, for a rational step. False proves that some sigma^2 is irrational; true proves nothing. */
bool spectrum_may_be_rational(const step_result_t *step);

/* The bits of the longest entry of R, once its denominators are cleared, or of their common multiple. */
slong spectrum_entry_bits(const step_result_t *step);

#endif
