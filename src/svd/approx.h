/* Finding the SVD. Nothing here is trusted: verify.c proves or rejects what comes out.
 * Vectors are rows of integers that stand for multiples of 2^-scale. */
#ifndef DLCE_APPROX_H
#define DLCE_APPROX_H

#include "linalg/zmat.h"

/* `scale` exceeds the accuracy wanted by this many bits, which absorb rounding. */
enum { GUARD_BITS = 32 };

/* The `wanted` largest eigenvalues of a symmetric matrix, descending, and their vectors. The residuals are
 * about 2^noise in the matrix's own units. False if LAPACK fails. */
bool approx_init_eigenvectors(fmpz_mat_t vectors, arf_ptr values, const fmpz_mat_t matrix, slong wanted,
                              slong noise, slong scale);

/* Bits that choosing a basis costs. */
typedef struct {
    slong growth;    /* errors in the subspace grow by this much in its basis */
    slong closeness; /* the accuracy needed to choose the pivots rightly */
} sensitivity_t;

/* The conventional basis of the span of orthonormal `rows`, or of its complement: Gram-Schmidt on the
 * projected unit vectors, skipping each whose remainder has a squared length under 1/(pi q). Raises
 * `sensitivity` to what it met. False if the rows are too inexact to give a basis. */
bool approx_init_basis(fmpz_mat_t basis, slong *pivots, sensitivity_t *sensitivity, const fmpz_mat_t rows,
                       bool complement, slong q, slong scale);

/* c = a b, in fixed point. */
static inline void approx_init_product(fmpz_mat_t c, const fmpz_mat_t a, const fmpz_mat_t b, slong scale) {
    zmat_init_product(c, a, b);
    fmpz_mat_scalar_tdiv_q_2exp(c, c, (ulong)scale);
}

#endif
