/* Dense matrices of fractions, and elimination in them: for generic parameters, or at the zeros of one
 * polynomial. */
#ifndef DLCE_ELIMINATION_H
#define DLCE_ELIMINATION_H

#include "parameter/functions.h"

enum { LIMIT_PIVOT_DEGREE = 512 };

typedef struct {
    slong rows, cols;
    fraction_t *entries; /* row by row */
    const ring_t *ring;
} qm_mat_t; /* may be cleared when zeroed */

static inline fraction_t *qm_entry(const qm_mat_t *a, slong i, slong j) {
    return a->entries + i * a->cols + j;
}

void qm_mat_init(qm_mat_t *out, slong rows, slong cols, const ring_t *ring);
void qm_mat_clear(qm_mat_t *a);
bool qm_mat_equal(const qm_mat_t *a, const qm_mat_t *b);

/* Copies sign * a, or its transpose, for a sign of 1 or -1, into `out` with its corner at (row, col). */
void qm_mat_place(qm_mat_t *out, slong row, slong col, int sign, const function_matrix_t *a);
void qm_mat_place_transpose(qm_mat_t *out, slong row, slong col, int sign, const function_matrix_t *a);

/* Moves the rows x cols block whose corner is (row, col) out of `a`. */
void qm_mat_init_take(qm_mat_t *out, qm_mat_t *a, slong row, slong col, slong rows, slong cols);

/* Where ranks are taken, and what that has cost. Once the meter fails, all results are void. */
typedef struct {
    const fraction_t *root_of; /* irreducible, and no pole; NULL for generic parameters */
    polynomials_t *pivots;     /* if not NULL, gets the numerator of each pivot that is not constant */
    meter_t *meter;
} locus_t;

typedef struct {
    slong first_row;           /* the rows above it are left alone */
    slong first_col, last_col; /* of the pivots; the last is excluded. Columns before these are left alone */
    enum { CLEAR_BELOW, CLEAR_ALL } clearing; /* with CLEAR_ALL each pivot becomes 1, alone in its column */
    slong *pivot_cols;                        /* if not NULL, gets the column of each pivot */
} elimination_t;

/* Gives the rank at the locus of these rows and columns (lemma:special). The pivots' rows come first, and
 * the others vanish there in these columns. */
slong qm_mat_eliminate(qm_mat_t *a, const elimination_t *plan, const locus_t *locus);

#endif
