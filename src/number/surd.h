/* Surds: exact algebraic numbers, each with its coordinates in some field. Two from different fields meet in
 * one that holds both. A function that takes a degree `most` gives false if that field would pass it, as
 * field_adjoin does; the others have no limit. */
#ifndef DLCE_SURD_H
#define DLCE_SURD_H

#include "number/adjoin.h"

/* Leaves zero. */
void surd_clear(surd_t *x);

/* NULL coordinates make a zero, whose own coordinates the caller may then set. */
void surd_init(surd_t *out, const surd_field_t *field, const fmpq *coordinates);

/* Of a positive number, and of one between 0 and pi/2. They are in plain square roots where that is easy. */
bool surd_init_radical(surd_t *out, const surd_t *radicand, slong order, slong most);
bool surd_init_cosine(surd_t *out, slong multiple, slong order, slong most); /* of multiple pi/order */

/* In this field, or in one floor more. */
bool surd_init_square_root(surd_t *out, const surd_field_t *field, const fmpz_t n, slong most);
bool surd_init_qqbar(surd_t *out, const surd_field_t *field, const qqbar_t x, slong most);

/* The same number, or basis element s of the field `from`, in this field with the floors that it needs. */
bool surd_init_within(surd_t *out, const surd_field_t *field, const surd_t *x, slong most);
bool surd_init_basis(surd_t *out, const surd_field_t *field, const surd_field_t *from, slong s, slong most);

/* False if x is not in the field. */
bool field_get_coordinates(fmpq *out, const surd_field_t *field, const surd_t *x);

/* Replaces a held field of plain radicals by the same on its smallest radicals. That basis depends only on
 * the field, and not on the order in which the radicals came. */
void field_sort_radicals(const surd_field_t **field);

/* Each adds to x, which is none of the other arguments. */
void surd_add_rational(surd_t *x, const fmpq_t a);
void surd_add_square_root(surd_t *x, const fmpq_t square); /* of a number that is not negative */
void surd_add_quadratic(surd_t *x, const qqbar_t a);       /* a real number of degree 1 or 2 */
/* The real root (-b + sign sqrt(b^2 - 4ac))/2a, for a positive a. */
void surd_add_quadratic_root(surd_t *x, const fmpz_t a, const fmpz_t b, const fmpz_t c, int sign);
void surd_add(surd_t *x, int sign, const surd_t *a);

void surd_negate(surd_t *x);
int surd_sign(const surd_t *x);

/* False, and `out` is unchanged, if it is irrational. */
bool surd_get_rational(fmpq_t out, const surd_t *x);

/* Good to `prec` bits relative to x itself. */
void surd_get_arb(arb_t out, const surd_t *x, slong prec);
void surd_get_qqbar(qqbar_t out, const surd_t *x);
void surd_get_ca(ca_t out, const surd_t *x, ca_ctx_t context);

/* A surd is written as a sum of terms: coefficient * sqrt(radicand) * basis element `rest`, in which no plain
 * root is left. They are ordered by `rest`, and then by the radicand. */
typedef struct {
    fmpq_t coefficient; /* not zero */
    const fmpz *radicand;
    slong rest;
} surd_term_t;

slong surd_term_count(const surd_t *x);
surd_term_t *surd_terms(const surd_t *x);
void surd_terms_free(surd_term_t *terms, slong count);

/* The sign that is written before the first term, and the most bits of any integer that is written. */
int surd_leading_sign(const surd_t *x);
slong surd_bits(const surd_t *x);

#endif
