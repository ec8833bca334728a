/* A rational matrix as blocks of integers over one denominator. */
#ifndef DLCE_SPLIT_H
#define DLCE_SPLIT_H

#include "dense/bmat.h"
#include "linalg/qsparse.h"

typedef struct {
    bmat_t numerators;
    fmpz_t denominator; /* the least */

    /* 2 if it stands for the complex matrix whose real form it is (dense/wmat.h), and otherwise 1. Each block
     * is then a real form, and so are those of U and V. Ranks and multiplicities are twice the complex ones.
     */
    slong parts;
} split_t;

/* R padded to rows x cols, in as many blocks as it falls into. A zero row or column is a block of its own. */
void split_init(split_t *out, const qsparse_t *R, slong rows, slong cols);

/* Likewise for a real form. */
void split_init_complex(split_t *out, const qsparse_t *R, slong rows, slong cols);

/* Likewise, as a single block. */
void split_init_whole(split_t *out, const qsparse_t *R, slong rows, slong cols);
void split_clear(split_t *a);

void split_init_numerators(qsparse_t *out, const split_t *a);

#endif
