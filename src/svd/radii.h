/* What holds for every matrix whose entries are within some radii of those of one with a proved SVD. */
#ifndef DLCE_RADII_H
#define DLCE_RADII_H

#include "svd/svd.h"

/* For a complex entry, a radius is that of a disc. */
typedef struct radii {
    qsparse_t entries; /* none is negative */
    bool is_uniform;   /* then they are 1 x 1, and that radius is every entry's */
} radii_t;

typedef struct {
    fmpq_t norm;   /* no singular value moves further */
    fmpz *weights; /* the witness of that, one for each column; NULL for uniform radii */
    slong rank_at_least, rank_at_most;

    /* For each distinct value: if it stays simple, how far an entry of its vectors may be from its midpoint.
     * Otherwise zero. */
    fmpq *vector_radii;
    slong values, values_apart, cols;
} within_radii_t; /* may be cleared when zeroed */

/* R has the shape of the radii, or with two parts it is a real form of twice that. Only its zeros are read.
 * The ranks are those of the complex matrix. False if the work should stop. Always needs within_radii_clear.
 */
bool within_radii_init(within_radii_t *out, const radii_t *radii, const qsparse_t *R, slong parts,
                       const svd_t *svd);
void within_radii_clear(within_radii_t *within);

static inline bool within_radii_keep_rank(const within_radii_t *within) {
    return within->rank_at_least == within->rank_at_most;
}

/* The ends of an interval that holds distinct value j for all those matrices, or the zeros for j =
 * svd->values.
 */
void within_radii_get_ends(fmpq_t low, fmpq_t high, const within_radii_t *within, const svd_t *svd, slong j);

#endif
