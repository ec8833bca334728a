/* The proof of an SVD: with the exact operations of src/dense, the one part of this folder that must be
 * right. Together these test the hypotheses of lemma:svd in exact arithmetic, for an R of rank at most
 * svd->rank. Both are also false if the work should stop. */
#ifndef DLCE_VERIFY_H
#define DLCE_VERIFY_H

#include "svd/svd.h"

/* Obligations 1 to 4: the intervals hold the values, and the balls hold bases of their subspaces. The slack
 * is NULL, or that of an svd_original_t. */
bool svd_verify_enclosure(const svd_t *svd, const split_t *R, const fmpq *slack);

/* Obligation 5, once those hold: each interval holds one value, not several close ones. */
bool svd_verify_multiplicities(const svd_t *svd, const split_t *R);

#endif
