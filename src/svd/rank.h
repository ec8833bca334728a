/* The exact rank of a rational matrix. */
#ifndef DLCE_RANK_H
#define DLCE_RANK_H

#include "svd/split.h"

/* The least that bounds the rank from above: the null space on R's shorter side. For a square R it is that of
 * R, unless only that of R^T has small entries. */
typedef struct {
    fmpq_mat_t basis; /* marked, in coprime integers */
    bool of_transpose;
} rank_witness_t;

/* The witness's basis always needs fmpq_mat_clear. */
dlce_status rank_init_prove(slong *rank, rank_witness_t *witness, const split_t *R, dlce_error *error);

#endif
