/* The values that several subjects write. Each puts `before` in front, which usually ends in a key. */
#ifndef DLCE_MEMBERS_H
#define DLCE_MEMBERS_H

#include "linalg/terms.h"
#include "write/subjects/field_poly.h"
#include "write/subjects/subject.h"

/* For primes and points. It is drawn from the digest, so that no case can aim at them. */
uint64_t digest_seed(const dlce_result *result);

/* A prime for the ranks that the checker takes. */
void write_prime(const draft_t *draft, const char *before);

void write_decimal(FILE *out, const char *before, const fmpz_t x, slong places);
void write_rational(FILE *out, const char *before, const fmpq_t x);
void write_exact(FILE *out, const char *before, const surd_field_t *field, const fmpq_mat_t a);

/* From the coordinates of `count` numbers, one number after the other. */
void write_row(FILE *out, const char *before, const surd_field_t *field, const fmpq *coordinates,
               slong count);
void write_polynomial(FILE *out, const char *before, const surd_field_t *field, const fmpq_poly_t f);

/* A rational polynomial, divided by its leading coefficient. */
void write_monic(FILE *out, const char *before, const fmpz_poly_t f);

/* Its x on the slices from..to, as an exact column. */
void write_path(const draft_t *draft, const char *before, const trajectory_t *path, slong from, slong to);

/* As the columns of a sparse matrix, whose row 0 is the place `first`. */
void write_vectors(FILE *out, const char *before, const svec_t *vectors, slong count, slong first,
                   slong rows);

/* L, R or Rbar of a step, as a q x q term. */
term_t padded_term(pool_t *p, const step_t *step, const qsparse_t *a);

/* mantissa 10^exponent */
typedef struct {
    fmpz mantissa;
    slong exponent;
} scientific_t; /* may be cleared with fmpz_clear of the first */

/* An e with 10^e <= x <= 10^(e + 2), for an accurate x > 0. */
slong decimal_exponent(const arb_t x);

/* The multiple of 10^exponent that is nearest to the midpoint. */
void scientific_round(scientific_t *out, const arb_t x, slong exponent);
void scientific_get(fmpq_t out, const scientific_t *x);
void write_scientific(FILE *out, const char *before, const scientific_t *x);

#endif
