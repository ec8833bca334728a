/* Rational matrices with one square root for each column, or for each row. */
#ifndef DLCE_RADICAL_MAT_H
#define DLCE_RADICAL_MAT_H

#include "base/base.h"

typedef enum { RADICAL_PER_COLUMN, RADICAL_PER_ROW } radical_layout_t;

typedef struct {
    fmpq_mat_t rational;
    fmpq *radicands; /* column k, or row k, is multiplied by the square root of the positive radicands[k] */
    bool by_rows;
} radical_mat_t;

/* The zero matrix, with every radicand 1. */
void radical_mat_init(radical_mat_t *a, slong rows, slong cols, radical_layout_t layout);
void radical_mat_clear(radical_mat_t *a);
slong radical_mat_count(const radical_mat_t *a);

/* The signed square x|x| of each entry x. It is rational, and tells x. */
void radical_mat_init_signed_squares(fmpq_mat_t out, const radical_mat_t *a);

/* The number whose signed square is given. */
void signed_square_root(arb_t out, const fmpq_t square, slong precision);

#endif
