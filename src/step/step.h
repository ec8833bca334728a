/* What is proved about one time-step. Its rank comes first, then an SVD, and the rest when it is first asked
 * for. */
#ifndef DLCE_STEP_H
#define DLCE_STEP_H

#include "model/system.h"
#include "svd/rank.h"
#include "svd/svd.h"

/* Only a step with parameters or shifts may have this for its rank. */
enum { UNDECIDED_RANK = -1 };

typedef struct {
    const step_t *step;
    slong q, rank, digits;
    svd_extent_t extent;
    svd_t svd;         /* of that extent; it has no values until it is proved */
    char *svd_failure; /* why it is undecided, or NULL */
    svd_t clusters;    /* in its place if it passed its limit, of the extent SVD_CLUSTERS; else zeroed */
    split_t *blocks;   /* of R, kept from the rank for the SVD */
    qqbar_ptr adopted_U, adopted_V; /* row by row, after step_adopt_basis; else NULL */
    rank_witness_t rank_witness;
    lazy_t null[2], pinv, full_svd;
    lazy_t closed_form; /* see closed_form.h */
} step_result_t;

/* The two stages, and both at once. Always needs step_result_clear. An SVD that fails leaves the rank, and
 * all that is exact. */
dlce_status step_result_init_rank(step_result_t *result, const step_t *step, slong digits,
                                  svd_extent_t extent, dlce_error *error);
dlce_status step_result_prove_svd(step_result_t *result, dlce_error *error);
dlce_status step_result_init_prove(step_result_t *result, const step_t *step, slong digits,
                                   svd_extent_t extent, dlce_error *error);
void step_result_clear(step_result_t *result);

/* For a complex matrix, `rank` and `svd` are about its real form. These two are about the matrix. */
static inline slong step_rank(const step_result_t *result) {
    return result->rank / step_parts(result->step);
}

static inline slong step_multiplicity(const step_result_t *result, slong j) {
    return result->svd.multiplicity[j] / step_parts(result->step);
}

/* The SVD that holds every singular value, but perhaps no multiplicities or vectors. NULL if there is none.
 */
static inline const svd_t *step_values(const step_result_t *result) {
    return !result->svd_failure ? &result->svd : result->clusters.sigma ? &result->clusters : NULL;
}

static inline side_t step_witness_side(const step_result_t *result) {
    return result->rank_witness.of_transpose ? SIDE_U : SIDE_V;
}

/* The three below are padded and in block form, so step_check_padding must hold. */

/* The null space of R^T (side U) or of R (side V), as marked columns of coprime integers. */
const fmpq_mat_struct *step_null(const step_result_t *result, side_t side);
const fmpq_mat_struct *step_pinv(const step_result_t *result);

/* NULL if it cannot be proved. */
const svd_t *step_full_svd(const step_result_t *result);

/* Undecided, with the reason, if something that was asked for above could not be proved. Whoever hands
 * results to the user asks this last. */
dlce_status step_check(const step_result_t *result, dlce_error *error);

/* Likewise if its SVD is undecided. */
dlce_status step_check_svd(const step_result_t *result, dlce_error *error);

/* Makes U and V, which the caller has proved to be an exact SVD, the basis of all balls. Copies them. The
 * extent must be full, and no closed form asked for yet. */
bool step_adopt_basis(step_result_t *result, qqbar_srcptr U, qqbar_srcptr V);

#endif
