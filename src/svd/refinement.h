/* The eigenvectors of G = a^T a to any accuracy: LAPACK's start, then rounds of Newton's method. Nothing here
 * is trusted: verify.c proves or rejects what comes out. */
#ifndef DLCE_REFINEMENT_H
#define DLCE_REFINEMENT_H

#include "dense/wmat.h"

typedef struct {
    wmat_t a;       /* a view, with the scale that brings the largest eigenvalue just below 1 */
    wmat_t gram;    /* G, exact or cut short */
    wmat_t vectors; /* as columns */
    slong parts;    /* 2 if a is a real form (dense/wmat.h), and then so are the vectors. Else 1 */
    fmpz *values;   /* descending up to their errors, with the scale of the vectors */

    /* Estimates in bits: of G v - lambda v, and of the vectors' being orthonormal. */
    slong accuracy, orthonormality;
    slong best_accuracy, stalls;
} refinement_t;

/* For a non-zero matrix, which must outlive it. False if LAPACK fails. Always needs refinement_clear. */
bool approx_eigen_init(refinement_t *eigen, const wmat_t *a, slong likely_goal);
void refinement_clear(refinement_t *eigen);

/* One round, which may double the accuracy but aims no higher than `goal`. False if it does not converge. */
bool approx_eigen_improve(refinement_t *eigen, slong goal);

#endif
