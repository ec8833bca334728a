/* The exact rank of a rational matrix. */
#ifndef DLCE_RANK_H
#define DLCE_RANK_H

#include "svd/split.h"

/* The witness is the least that bounds the rank from above: a marked basis, in coprime integers, of the null
 * space on R's shorter side. That is the null space of R, unless R is wide, when it is that of R^T. It always
 * needs fmpq_mat_clear. */
dlce_status rank_init_prove(slong *rank, fmpq_mat_t witness, const split_t *R, dlce_error *error);

#endif
