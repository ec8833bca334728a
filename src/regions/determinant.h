/* Determinants and resultants of polynomials, up to a constant factor that is not zero. */
#ifndef DLCE_DETERMINANT_H
#define DLCE_DETERMINANT_H

#include "regions/ring.h"

/* Of a square matrix, given row by row. Its entries need not be reduced. */
void ring_determinant(fmpz_mpoly_t out, const fmpz_mpoly_struct *entries, slong size, const ring_t *ring,
                      meter_t *meter);

/* The variable may be the generator, with the modulus for g. That gives the product of the conjugates of f.
 */
void ring_resultant(fmpz_mpoly_t out, const fmpz_mpoly_t f, const fmpz_mpoly_t g, slong variable,
                    const ring_t *ring, meter_t *meter);

/* The rank of a square matrix, and how often a factor divides all its minors of that size, and its last
 * invariant factor (lemma:minors). */
typedef struct {
    slong rank, of_minors, of_last;
} orders_t;

/* For a normalised factor that has no repeated one. `part` gets zero; or else a proper divisor of it that
 * behaves differently from the rest, and then the orders mean nothing. It may be NULL if the factor cannot
 * split. */
orders_t ring_orders(fmpz_mpoly_t part, const fmpz_mpoly_struct *entries, slong size,
                     const fmpz_mpoly_t factor, const ring_t *ring, meter_t *meter);

/* Lists the first columns, in the given order, that are independent modulo the ring's prime, and counts them.
 * They are independent over the polynomials too, and very likely as many as the rank. */
slong approx_independent_columns(slong *columns, const fmpz_mpoly_struct *entries, slong size,
                                 const ring_t *ring);

#endif
