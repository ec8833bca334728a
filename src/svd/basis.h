/* The conventional basis of a subspace: Gram-Schmidt on the projected unit vectors, skipping each whose
 * remainder has a squared length under 1/(pi q). */
#ifndef DLCE_BASIS_H
#define DLCE_BASIS_H

#include "dense/wmat.h"

typedef struct {
    arb_t threshold;
    /* The most bits that a choice has cost so far. */
    slong growth;    /* errors in a subspace grow by this much in its basis */
    slong closeness; /* the accuracy needed to choose the pivots rightly */
} convention_t;

/* For vectors with a scale of at most `scale`. */
void convention_init(convention_t *convention, slong q, slong scale);
void convention_clear(convention_t *convention);

/* Each takes orthonormal columns, gives the unit vectors that it used in `pivots`, and is false if the
 * columns are too inexact for a basis. The output always needs wmat_clear. */

/* The columns times the rotation are the basis of their span. */
bool approx_init_rotation(wmat_t *rotation, slong *pivots, convention_t *convention, const wmat_t *columns);

/* The basis of what is orthogonal to them. */
bool approx_init_complement(wmat_t *basis, slong *pivots, convention_t *convention, const wmat_t *columns);

#endif
