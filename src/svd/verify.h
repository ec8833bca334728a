/* The proof of an SVD: with the exact operations of src/dense, the one part of this folder that must be
 * right. Together these test the hypotheses of lemma:svd in exact arithmetic, for an R of rank at most
 * svd->rank. They are also false if the work should stop. */
#ifndef DLCE_VERIFY_H
#define DLCE_VERIFY_H

#include "svd/svd.h"

/* Obligations 1 to 4: the intervals hold the values, and the balls hold bases of their subspaces. The slack
 * is NULL, or that of an svd_original_t. */
bool svd_verify_enclosure(const svd_t *svd, const split_t *R, const fmpq *slack);

/* For SVD_CLUSTERS: each interval holds its values, however close they are to those of the next. */
bool svd_verify_values(const svd_t *svd, const split_t *R, const fmpq *slack);

/* Obligation 5, once those hold: each interval holds one value, not several close ones. */
bool svd_verify_multiplicities(const svd_t *svd, const split_t *R);

/* Parts of that test, which the search for witnesses shares. */

/* The w of obligation 5. */
slong svd_widest_unnamed(const svd_t *svd, const bool *named);

/* f(a^T a), for a monic f of positive degree. False if the work should stop. Always needs wmat_clear. */
bool svd_init_value_at_gram(wmat_t *out, const fmpz_poly_t f, const wmat_t *a);

/* Whether |M Z| > epsilon |M|, for the vectors in `count` columns from `first`. */
bool svd_exceeds_errors(const svd_t *svd, const qsparse_t *M, slong first, slong count);

#endif
