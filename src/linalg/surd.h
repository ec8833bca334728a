/* Surds: sums of rational multiples of square roots of positive integers. */
#ifndef DLCE_SURD_H
#define DLCE_SURD_H

#include "base/base.h"

typedef struct {
    fmpq_t coefficient; /* not zero */
    fmpz_t radicand;    /* 1, or not a square */
} surd_term_t;

/* The radicands increase, and no two have a square for their product. So the roots are independent over Q
 * (lemma:surd-field), and only zero has no term. */
typedef struct {
    surd_term_t *terms;
    slong count;
} surd_t; /* zero when zeroed */

/* Leaves zero. */
void surd_clear(surd_t *x);

/* Each adds to x, which is none of the other arguments. */
void surd_add_rational(surd_t *x, const fmpq_t a);
void surd_add_term(surd_t *x, const fmpq_t coefficient, const fmpz_t radicand);
void surd_add_root(surd_t *x, const fmpq_t square); /* of a number that is not negative */
void surd_add(surd_t *x, int sign, const surd_t *a);
void surd_add_product(surd_t *x, const surd_t *a, const surd_t *b);

void surd_negate(surd_t *x);
bool surd_equal(const surd_t *a, const surd_t *b);
int surd_sign(const surd_t *x);

/* The most bits of any integer in it. */
slong surd_bits(const surd_t *x);

/* False, and `out` is unchanged, if it is irrational. */
bool surd_get_rational(fmpq_t out, const surd_t *x);

/* Good to `prec` bits relative to x itself, however its terms cancel. */
void surd_get_arb(arb_t out, const surd_t *x, slong prec);
void surd_get_ca(ca_t out, const surd_t *x, ca_ctx_t context);

/* If sqrt(a) is a rational multiple of sqrt(b), gives that multiple. */
bool root_ratio(fmpq_t out, const fmpz_t a, const fmpz_t b);

#endif
