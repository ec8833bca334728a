/* Block matrices: integer matrices that are zero outside blocks which share no row or column. */
#ifndef DLCE_BMAT_H
#define DLCE_BMAT_H

#include "dense/wmat.h"

/* How the rows, or the columns, are dealt out to the blocks. */
typedef struct {
    slong count;
    slong *block, *place;   /* line i is line place[i] of block[i] */
    slong *start, *members; /* block b has the lines members[start[b] .. start[b + 1] - 1], ascending */
} partition_t;

typedef struct {
    partition_t rows, cols;
    wmat_t *blocks;
    slong count;
} bmat_t; /* may be cleared when zeroed */

/* From the block of each line. NULL puts all lines in block 0. */
void partition_init(partition_t *out, const slong *block, slong count, slong blocks);

static inline slong partition_size(const partition_t *partition, slong b) {
    return partition->start[b + 1] - partition->start[b];
}

static inline const slong *partition_members(const partition_t *partition, slong b) {
    return partition->members + partition->start[b];
}

/* Takes over the partitions. The caller then initialises each block. */
void bmat_init(bmat_t *out, const partition_t *rows, const partition_t *cols, slong count);
void bmat_clear(bmat_t *a);

/* The transpose of a matrix, as one block. */
void bmat_init_transpose(bmat_t *out, const fmpz_mat_t a);

/* Adds column k to a vector. */
void bmat_add_column(fmpz *sum, const bmat_t *a, slong k);

slong bmat_nonzeros(const bmat_t *a);

#endif
