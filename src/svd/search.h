/* Finding the SVD. Nothing here is trusted, and R is needed only to the precision of the answer: a close
 * matrix does as well, if the problem has the true rank. */
#ifndef DLCE_SEARCH_H
#define DLCE_SEARCH_H

#include "base/meter.h"
#include "svd/refinement.h"
#include "svd/svd.h"

#define BITS_PER_DIGIT 3.3219280948873624
#define LIMIT_CLUSTER_WORK 5e10 /* operations */

/* What is known of one block of R. */
typedef struct {
    refinement_t eigen; /* on its shorter side; zeroed for an empty block */
    slong rank;
    slong *value; /* the distinct value that each vector belongs to */
} block_spectrum_t;

typedef struct {
    const svd_problem_t *problem;
    block_spectrum_t *spectra;
    arf_ptr squares; /* the distinct non-zero eigenvalues for R's numerators, descending */
    slong values, *multiplicity;
    meter_t meter; /* for parting values that are close, and for proving equal those that are not */

    /* The caller may raise these between two finds. */
    slong least_values; /* to tell apart */
    slong least_digits;
    slong spare_bits; /* of accuracy, beyond the plan */
    slong spare_places;
} svd_search_t;

/* Always needs search_clear. */
dlce_status search_init(svd_search_t *search, const svd_problem_t *problem, dlce_error *error);
void search_clear(svd_search_t *search);

/* Refines until the values are as accurate as the answer needs, and counts those that it cannot tell apart as
 * one. Sets all of the SVD but its vectors and its polynomial. */
dlce_status approx_find_values(svd_t *svd, svd_search_t *search, dlce_error *error);

/* The bits of accuracy that it left for the convention. */
slong search_spare_bits(const svd_search_t *search);

#endif
