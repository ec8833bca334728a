/* A polynomial over K is the row of its coefficients, highest first, in block form. */
#ifndef CHECK_POLYNOMIAL_H
#define CHECK_POLYNOMIAL_H

#include "field.h"

static inline long degree_of(Matrix f) {
    return f->cols / f->rows - 1;
}

/* Counted from the highest. Outside the polynomial it is zero. */
Number coefficient_of(Matrix f, long k);

Matrix read_monic(const field_t *K, Node node);

Matrix polynomial_product(Matrix f, Matrix g);
Matrix polynomial_power(Matrix f, long exponent);
Matrix derivative(Matrix f);
bool divides(Matrix monic, Matrix f);

/* f(z^power) */
Matrix at_power(Matrix f, long power);

/* The real and the imaginary part of f(z), side by side. Here z is a rational, or the row of its two parts.
 */
Matrix polynomial_value(const field_t *K, Matrix f, Matrix z);
int sign_at(const field_t *K, Matrix f, Number x);

#endif
