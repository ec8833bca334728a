/* Scalars as functions of their symbols: their numerators and monomials, and their values at a point. */
#ifndef DLCE_EVALUATE_H
#define DLCE_EVALUATE_H

#include "number/scalar.h"

void scalar_set_polynomial(scalar_t *out, const fmpz_mpoly_t f);

/* The least polynomial over Z whose product with x has polynomials over Z for its coordinates. */
void scalar_denominator(scalar_t *out, const scalar_t *x);

/* Multiplies all by their least common denominator. If one was 1, they then have no common factor over Q. */
void scalars_remove_denominators(scalar_t *row, slong length);

/* The terms of a scalar without a denominator, highest first. */
typedef struct {
    ulong exponents[SYMBOL_COUNT];
    surd_t coefficient;
} scalar_monomial_t;

scalar_monomial_t *scalar_monomials(slong *count, const scalar_t *polynomial);
void scalar_monomials_free(scalar_monomial_t *monomials, slong count);

/* The divisor that leaves of x, which is not zero, a polynomial with first coefficient 1. */
void scalar_monic_divisor(scalar_t *out, const scalar_t *x);

/* For a scalar over Q with one symbol at most, whichever that is. */
void scalar_get_univariate(fmpz_poly_q_t out, const scalar_t *x);

void scalar_take_univariate(scalar_t *out, fmpz_poly_q_t f, int symbol); /* and clears it */

/* Puts any scalar in the place of a symbol. One of the two fields must extend the other. False at a pole. */
bool scalar_substitute(scalar_t *out, const scalar_t *x, int symbol, const scalar_t *value);

/* For a scalar over Q, at a value of each symbol modulo a prime. False if the denominator vanishes. */
bool scalar_residue(ulong *out, const scalar_t *x, const ulong point[SYMBOL_COUNT], nmod_t mod);

/* At a real value of each symbol. */
void scalar_get_arb(arb_t out, const scalar_t *x, arb_srcptr point, slong prec);

#endif
