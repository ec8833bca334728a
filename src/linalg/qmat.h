/* Linear algebra over Q, on FLINT's dense matrices. The functions skip zeros, and take empty matrices.
 * A function named qmat_init_* initialises its outputs. */
#ifndef DLCE_QMAT_H
#define DLCE_QMAT_H

#include "base/base.h"

void qmat_init_transpose(fmpq_mat_t out, const fmpq_mat_t a);
void qmat_init_product(fmpq_mat_t out, const fmpq_mat_t a, const fmpq_mat_t b);
void qmat_multiply(fmpq_mat_t a, const fmpq_mat_t b); /* a becomes a b */
void qmat_init_identity(fmpq_mat_t out, slong n);

/* Clears and frees a matrix whose struct came from allocate. */
void qmat_free(void *matrix);

/* A copy of the rows x cols block whose corner is (row, col). */
void qmat_init_block(fmpq_mat_t out, const fmpq_mat_t a, slong row, slong col, slong rows, slong cols);

/* Copies sign * a, for a sign of 1 or -1, into `out` with its corner at (row, col). */
void qmat_place(fmpq_mat_t out, slong row, slong col, int sign, const fmpq_mat_t a);

slong qmat_nonzeros(const fmpq_mat_t a);

/* False, with the first entry above the diagonal that differs from its mirror image, if there is one. */
bool qmat_is_symmetric(slong *row, slong *col, const fmpq_mat_t a);

/* The non-zero rows of the reduced row echelon form. `pivots`, if not NULL, gets their pivot columns.
 * Returns the rank. */
slong qmat_init_rref(fmpq_mat_t out, slong *pivots, const fmpq_mat_t a);
slong qmat_rank(const fmpq_mat_t a);

/* The null space of a, as primitive integer columns. Each has a row where it alone is not zero. */
void qmat_init_kernel(fmpq_mat_t out, const fmpq_mat_t a);

/* The null space of the transpose, likewise: the rows of its reduced echelon form, as columns. */
void qmat_init_cokernel(fmpq_mat_t out, const fmpq_mat_t a);

/* For each column of a marked basis, the last row in which it alone is not zero. For flint_free. */
slong *qmat_find_marks(const fmpq_mat_t basis);

/* Scales each column by a positive number to coprime integers. */
void qmat_primitive_columns(fmpq_mat_t a);

/* One x with a x = b. If there is none, gives false and a zero x. */
bool qmat_init_solve(fmpq_mat_t x, const fmpq_mat_t a, const fmpq_mat_t b);

/* The Moore-Penrose inverse of a and the null spaces of a and its transpose, as qmat_init_kernel gives them.
 * True when exact products have confirmed the inverse. */
bool qmat_init_pinv(fmpq_mat_t pinv, fmpq_mat_t kernel, fmpq_mat_t cokernel, const fmpq_mat_t a);

/* The exponent of the leading decimal digit of x > 0, or one beside it near a power of ten. */
slong approx_decimal_exponent(const fmpq_t x);

#endif
