/* Rational matrices with one square root for each column, or for each row. */
#ifndef DLCE_ROOT_MAT_H
#define DLCE_ROOT_MAT_H

#include "base/base.h"

typedef enum { ROOT_PER_COLUMN, ROOT_PER_ROW } root_layout_t;

typedef struct {
    fmpq_mat_t rational;
    fmpq *roots; /* column k, or row k, is multiplied by the square root of the positive roots[k] */
    bool by_rows;
} root_mat_t;

/* The zero matrix, with every root 1. */
void root_mat_init(root_mat_t *a, slong rows, slong cols, root_layout_t layout);
void root_mat_clear(root_mat_t *a);
slong root_mat_root_count(const root_mat_t *a);

/* The signed square x|x| of each entry x. It is rational, and tells x. */
void root_mat_init_signed_squares(fmpq_mat_t out, const root_mat_t *a);
void signed_square(fmpq_t out, const fmpq_t x);

/* The number whose signed square is given. */
void signed_square_root(arb_t out, const fmpq_t square, slong precision);

#endif
