/* A polynomial over a number field of degree d, held in a rational one: coefficient k d + s is coordinate s
 * of its coefficient k. Over Q it is that polynomial. An output may be an input. */
#ifndef DLCE_FIELD_POLY_H
#define DLCE_FIELD_POLY_H

#include "number/surd.h"

static inline slong field_poly_degree(const surd_field_t *field, const fmpq_poly_t f) {
    return (fmpq_poly_length(f) + field_degree(field) - 1) / field_degree(field) - 1;
}

/* From a rational polynomial; from the monic multiple of an integer one; from a column in block form,
 * constant first. */
void field_poly_embed(fmpq_poly_t out, const surd_field_t *field, const fmpq_poly_t f);
void field_poly_set_monic(fmpq_poly_t out, const surd_field_t *field, const fmpz_poly_t f);
void field_poly_set_column(fmpq_poly_t out, const fmpq_mat_t column);

/* Coefficient k, as a constant polynomial. */
void field_poly_get(fmpq_poly_t out, const surd_field_t *field, const fmpq_poly_t f, slong k);

/* f(c z^power) */
void field_poly_substitute(fmpq_poly_t out, const surd_field_t *field, const fmpq_poly_t f, const fmpq_t c,
                           slong power);

void field_poly_mul(fmpq_poly_t out, const surd_field_t *field, const fmpq_poly_t f, const fmpq_poly_t g);
void field_poly_derivative(fmpq_poly_t out, const surd_field_t *field, const fmpq_poly_t f);
void field_poly_make_monic(fmpq_poly_t f, const surd_field_t *field);

/* Of monic ones, but for the f of the last two. */
void field_poly_lcm(fmpq_poly_t out, const surd_field_t *field, const fmpq_poly_t f, const fmpq_poly_t g);
void field_poly_gcd(fmpq_poly_t out, const surd_field_t *field, const fmpq_poly_t f, const fmpq_poly_t g);
void field_poly_quotient(fmpq_poly_t out, const surd_field_t *field, const fmpq_poly_t f,
                         const fmpq_poly_t g);

int field_poly_sign(const surd_field_t *field, const fmpq_poly_t f, const fmpq_t x);
void field_poly_get_balls(acb_poly_t out, const surd_field_t *field, const fmpq_poly_t f, slong precision);

#endif
