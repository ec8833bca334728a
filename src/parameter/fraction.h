/* A rational function of the parameters, as the elimination holds it. With one parameter it is over Q. With
 * several it lies in a ring of regions/ring.h, where the generator of the number field counts as one more
 * variable: only fraction_vanishes knows its minimal polynomial. Outputs may be inputs. */
#ifndef DLCE_FRACTION_H
#define DLCE_FRACTION_H

#include "stability/space.h"

typedef struct {
    const ring_t *ring; /* NULL with one parameter */
    union {
        fmpz_poly_q_t one;
        fmpz_mpoly_q_t several;
    };
} fraction_t;

void fraction_init(fraction_t *x, const ring_t *ring);
void fraction_clear(fraction_t *x);

static inline void fraction_swap(fraction_t *x, fraction_t *y) {
    fraction_t old_x = *x;
    *x = *y;
    *y = old_x;
}

/* In lowest terms over the space's field. */
void fraction_set_scalar(fraction_t *out, const scalar_t *x, const space_t *space, meter_t *meter);

/* To x times a sign of 1 or -1. */
void fraction_set(fraction_t *out, int sign, const fraction_t *x);
void fraction_set_si(fraction_t *out, slong value);
void fraction_invert(fraction_t *out, const fraction_t *x);

/* The numerator, with coprime coefficients; and the denominator. */
void fraction_numerator(fraction_t *out, const fraction_t *x);
void fraction_denominator(fraction_t *out, const fraction_t *x);

/* out += a * b. */
void fraction_addmul(fraction_t *out, const fraction_t *a, const fraction_t *b, meter_t *meter);

/* These two look at how they are held. */
static inline bool fraction_is_zero(const fraction_t *x) {
    return x->ring ? fmpz_mpoly_q_numref(x->several)->length == 0 : fmpz_poly_q_is_zero(x->one);
}

bool fraction_identical(const fraction_t *a, const fraction_t *b);

/* The total degree of the numerator; and a size of the whole, which is 2 for a number. */
slong fraction_degree(const fraction_t *x);
slong fraction_length(const fraction_t *x);

/* Whether it is zero: everywhere, or else at the zeros of a polynomial that is irreducible and normalised. */
bool fraction_vanishes(const fraction_t *x, const fraction_t *polynomial);

/* A list of polynomials without repeats. */
typedef struct {
    fraction_t *items;
    slong count;
} polynomials_t; /* empty when zeroed */

void polynomials_add(polynomials_t *list, const fraction_t *polynomial);
void polynomials_clear(polynomials_t *list);

#endif
