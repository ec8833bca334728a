/* Polynomials in several variables over a real number field. They have integer coefficients, and the field's
 * generator is one more variable, the last. Only signs and zeros matter here, so a result may be multiplied
 * by a positive number. Once a meter has failed, results are void but may be passed on. */
#ifndef DLCE_RING_H
#define DLCE_RING_H

#include "base/meter.h"

typedef struct {
    slong count; /* of the variables, without the generator */
    fmpz_mpoly_ctx_t context;
    qqbar_t generator;    /* zero for the rationals */
    fmpz_mpoly_t modulus; /* its minimal polynomial */
    nmod_t mod;           /* a prime at which that has a root */
    ulong *residues;      /* arbitrary ones for the variables, and then that root */
} ring_t;

/* A NULL generator gives the rationals. */
void ring_init(ring_t *ring, slong count, const qqbar_t generator);
void ring_clear(ring_t *ring);

static inline bool ring_is_rational(const ring_t *ring) {
    return qqbar_degree(ring->generator) == 1;
}

static inline slong ring_degree(const fmpz_mpoly_t f, slong variable, const ring_t *ring) {
    return fmpz_mpoly_degree_si(f, variable, ring->context);
}

/* Zeroed polynomials. */
fmpz_mpoly_struct *ring_vector(slong count, const ring_t *ring);
void ring_vector_free(fmpz_mpoly_struct *vector, slong count, const ring_t *ring);

/* The first variable that occurs in f; ring->count if f is a number. */
slong ring_main_variable(const fmpz_mpoly_t f, const ring_t *ring);

/* These two are exact, and do not reduce. */
void ring_coefficient(fmpz_mpoly_t out, const fmpz_mpoly_t f, slong variable, slong power,
                      const ring_t *ring);
void ring_multiply(fmpz_mpoly_t out, const fmpz_mpoly_t f, const fmpz_mpoly_t g, const ring_t *ring,
                   meter_t *meter);

/* To coprime coefficients and the least degree in the generator. Then f is zero only if it looks so. All that
 * follows takes and gives reduced polynomials. */
void ring_reduce(fmpz_mpoly_t f, const ring_t *ring);

/* f at variable = above / below, times `below` to the degree of f in that variable. */
void ring_compose(fmpz_mpoly_t out, const fmpz_mpoly_t f, slong variable, const fmpz_mpoly_t above,
                  const fmpz_mpoly_t below, const ring_t *ring, meter_t *meter);

/* f with each variable from `first` on at point[variable]. */
void ring_specialise(fmpz_mpoly_t out, const fmpz_mpoly_t f, slong first, const fmpq *point,
                     const ring_t *ring, meter_t *meter);

/* The sign of f at a point. Variables that do not occur in f may have any value. */
int ring_sign(const fmpz_mpoly_t f, const fmpq *point, const ring_t *ring, meter_t *meter);

/* These two give their result up to any factor in the field. The divisor must divide. */
void ring_divide(fmpz_mpoly_t out, const fmpz_mpoly_t f, const fmpz_mpoly_t divisor, const ring_t *ring,
                 meter_t *meter);
void ring_gcd(fmpz_mpoly_t out, const fmpz_mpoly_t f, const fmpz_mpoly_t g, const ring_t *ring,
              meter_t *meter);

/* The greatest common divisor of the coefficients of f in one variable. */
void ring_content(fmpz_mpoly_t out, const fmpz_mpoly_t f, slong variable, const ring_t *ring, meter_t *meter);

/* The multiple of f, by a number of either sign, whose first coefficient is the least positive integer. */
void ring_normalise(fmpz_mpoly_t f, const ring_t *ring, meter_t *meter);

/* About the operations that it takes to multiply, and to factor. */
double ring_product_work(const fmpz_mpoly_t f, const fmpz_mpoly_t g);
double ring_factoring_work(const fmpz_mpoly_t f, const ring_t *ring);

#endif
