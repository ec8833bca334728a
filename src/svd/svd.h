/* The verified SVD of a rational matrix. docs/svd.md has the method and the convention for U and V. */
#ifndef DLCE_SVD_H
#define DLCE_SVD_H

#include "linalg/svec.h"
#include "svd/split.h"

#include <stdint.h>

/* A thin SVD has the vectors of the non-zero values only, in R's natural shape. A full one is q x q, with the
 * extra digits that F, Wdot and Wddot need. Both follow one convention. SVD_VALUES is a thin one whose
 * vectors serve only to prove the values, and follow none.
 *
 * SVD_CLUSTERS proves only the rank and what svd_init_sigma gives, and never has to part close values. Its
 * `values` are then clusters, whose intervals may overlap, and nothing is proved of its vectors. */
typedef enum { SVD_VALUES = -1, SVD_THIN, SVD_FULL, SVD_CLUSTERS } svd_extent_t;

/* Two witnesses that values repeat exactly, as docs/certificate.md defines them. Each lists its values in
 * order. */
typedef struct {
    slong count, *values;
    fmpz_poly_t polynomial;
    svec_list_t null; /* the columns of N */
} svd_factor_t;

typedef struct {
    slong count, *values;
    slong map_count;
    qsparse_t *maps; /* of small integers, on the rows and then the columns of R */
} svd_symmetry_t;

/* Midpoints are decimals, so that what is proved is exactly what a certificate prints. */
typedef struct {
    slong q, rank;
    slong values;        /* the number of distinct non-zero singular values */
    slong *multiplicity; /* of each, exact */

    fmpz *sigma;        /* descending midpoints, times 10^sigma_places */
    slong sigma_places; /* each is within 10^-sigma_digits of its value */
    slong sigma_digits;

    bmat_t U, V;  /* midpoints times 10^places, in the blocks of R */
    slong places; /* each entry is within 10^-digits of its value */
    slong digits;

    /* Column k of V is the Gram-Schmidt step, after the earlier columns of its singular value, on the
     * projection of unit vector pivot_V[k]. Likewise for U when k >= rank. Unused after svd_adopt. */
    slong *pivot_V, *pivot_U;

    svd_factor_t *factors;
    svd_symmetry_t *symmetries;
    slong factor_count, symmetry_count;

    /* With d the common denominator of R, its roots are the distinct non-zero (d sigma)^2. It is the zero
     * polynomial unless a value is repeated that those witnesses leave out. */
    fmpz_poly_t polynomial;

    bool past_budget; /* it failed for values that are close or equal, so SVD_CLUSTERS may still succeed */

    slong basis_places; /* with square roots, the places to which they were rounded: see step/surd_svd.h */
} svd_t;                /* may be cleared when zeroed */

/* The exact facts about a matrix that R only approximates. The SVD is then proved for that matrix, and is
 * undecided as soon as it needs a closer R. */
typedef struct {
    fmpq_t slack; /* positive: a squared residual x for R is at most 2x + slack for the original */
    slong (*count_values)(void *context, uint64_t seed); /* the distinct non-zero ones; it need not be sure */
    bool (*prove_multiplicities)(void *context, const svd_t *svd); /* as svd_verify_multiplicities */
    void *context;
} svd_original_t;

typedef struct {
    const split_t *R; /* from split_init, and q x q for a full SVD */
    slong rank;       /* the caller has proved that R's is no greater */
    slong q, digits;
    svd_extent_t extent;

    /* A full SVD's radii leave `digits` after a product with Sigma, its inverse, and a matrix whose rows'
     * absolute sums are at most 2^weight_bits. */
    slong weight_bits;

    const svd_original_t *original; /* NULL if R is exact. Otherwise `rank` is the original's */
} svd_problem_t;

/* Success proves the rank, the multiplicities, and that one exact SVD lies in the balls. Always needs
 * svd_clear.
 */
dlce_status svd_init_prove(svd_t *svd, const svd_problem_t *problem, dlce_error *error);
void svd_clear(svd_t *svd);

/* Moves the balls of a full SVD onto another exact one (q x q, row by row) and proves them again. False
 * changes nothing. */
bool svd_adopt(svd_t *svd, const qsparse_t *R, qqbar_srcptr U, qqbar_srcptr V);

/* Bits enough to compute with the balls without widening them. */
slong svd_precision(const svd_t *svd);

/* Distinct value number j. */
void svd_get_value(arb_t out, const svd_t *svd, slong j);

/* An end of the proved interval round it, which holds no other singular value: the lower for a sign of -1,
 * the upper for 1. Past the last value it is 0. */
void svd_get_end(fmpq_t out, const svd_t *svd, slong j, slong sign);

/* The midpoints of `count` columns of svd->U or svd->V, as rows. */
void svd_init_rows(fmpz_mat_t rows, const bmat_t *vectors, slong first, slong count);

/* The balls of those columns. */
void svd_init_vectors(arb_mat_t out, const svd_t *svd, const bmat_t *vectors, slong first, slong count);

/* A symmetric matrix times those balls. */
void svd_init_image(arb_mat_t out, const svd_t *svd, const fmpq_mat_t symmetric, const bmat_t *vectors,
                    slong first, slong count);

/* All q singular values, as a column. */
void svd_init_sigma(arb_mat_t out, const svd_t *svd);

/* How many singular values exceed size * 2^-52 * sigma_max, the threshold of NumPy and MATLAB. Not proved. */
slong svd_approx_float_rank(const svd_t *svd, slong size);

#endif
