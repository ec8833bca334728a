/* A rational matrix as blocks of integers over one denominator. */
#ifndef DLCE_SPLIT_H
#define DLCE_SPLIT_H

#include "dense/bmat.h"
#include "linalg/qsparse.h"

typedef struct {
    bmat_t numerators;
    fmpz_t denominator; /* the least */
} split_t;

/* R padded to rows x cols, in as many blocks as it falls into. A zero row or column is a block of its own. */
void split_init(split_t *out, const qsparse_t *R, slong rows, slong cols);

/* Likewise, as a single block. */
void split_init_whole(split_t *out, const qsparse_t *R, slong rows, slong cols);
void split_clear(split_t *a);

void split_init_numerators(qsparse_t *out, const split_t *a);

#endif
