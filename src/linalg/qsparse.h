/* Rational matrices that hold their non-zero entries only, row by row. */
#ifndef DLCE_QSPARSE_H
#define DLCE_QSPARSE_H

#include "base/base.h"

typedef struct {
    slong rows, cols;
    slong *start;  /* row i has the entries start[i] .. start[i + 1] - 1 */
    slong *column; /* increasing within a row */
    fmpq *value;   /* not zero */
} qsparse_t;       /* may be cleared when zeroed */

static inline slong qsparse_count(const qsparse_t *a) {
    return a->start[a->rows];
}

/* A zero matrix with room for `capacity` entries. */
void qsparse_init(qsparse_t *out, slong rows, slong cols, slong capacity);
void qsparse_clear(qsparse_t *a);

void qsparse_init_dense(qsparse_t *out, const fmpq_mat_t a);
void qsparse_init_transpose(qsparse_t *out, const qsparse_t *a);
void qsparse_init_copy(qsparse_t *out, const qsparse_t *a);
void qsparse_init_product(qsparse_t *out, const qsparse_t *a, const qsparse_t *b);

/* a + sign b, for a sign of 1 or -1. */
void qsparse_init_sum(qsparse_t *out, const qsparse_t *a, int sign, const qsparse_t *b);

/* The real form of real + i imaginary, which have one shape: the block [a -b; b a] for each entry a + ib. */
void qsparse_init_real_form(qsparse_t *out, const qsparse_t *real, const qsparse_t *imaginary);

/* Adds or drops rows and columns at the end. Those that it drops must be zero. */
void qsparse_resize(qsparse_t *a, slong rows, slong cols);

/* The least leading block that holds every entry. */
void qsparse_extent(slong *rows, slong *cols, const qsparse_t *a);

/* As a dense matrix, padded with zeros to rows x cols. */
void qmat_init_sparse(fmpq_mat_t out, const qsparse_t *a, slong rows, slong cols);

/* The number of an entry, and the entry. They are -1 and NULL where it is zero, or outside the matrix. */
slong qsparse_find(const qsparse_t *a, slong i, slong j);
const fmpq *qsparse_entry(const qsparse_t *a, slong i, slong j);

/* The range of a row's entries. A row past the last is empty. */
static inline slong qsparse_row_start(const qsparse_t *a, slong i) {
    return a->start[FLINT_MIN(i, a->rows)];
}

static inline slong qsparse_row_end(const qsparse_t *a, slong i) {
    return qsparse_row_start(a, i + 1);
}

/* Whether they are equal once padded to one shape. */
bool qsparse_equal(const qsparse_t *a, const qsparse_t *b);

#endif
