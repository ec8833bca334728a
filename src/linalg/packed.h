/* Sparse rows of short integers, and their sums. A row is stored in packs of eight neighbouring columns, and
 * a pack of zeros is left out. So a sparse row costs little, and a dense one runs on vector instructions. */
#ifndef DLCE_PACKED_H
#define DLCE_PACKED_H

#include "base/base.h"

#include <stdint.h>

enum { PACK = 8 };

typedef struct {
    int32_t entry[PACK];
    uint32_t number; /* its first column is PACK times this */
} pack_t;

typedef struct {
    pack_t *packs;
    slong *end;       /* of each row's packs */
    slong count;      /* of finished rows */
    slong used, room; /* in packs, with those of the row that is being written */
} packed_t;           /* empty when zeroed */

static inline slong packed_start(const packed_t *rows, slong k) {
    return k > 0 ? rows->end[k - 1] : 0;
}

/* A row is written by increasing columns, and then finished. */
void packed_push(packed_t *rows, slong column, slong entry);
void packed_finish_row(packed_t *rows);

/* Keeps the first `count` rows. */
void packed_truncate(packed_t *rows, slong count);
void packed_clear(packed_t *rows);

/* A dense row of words that knows where it has been written. */
typedef struct accumulator {
    slong *memory, *entry;
    slong stride;           /* from one layer to the next */
    unsigned char *touched; /* for each pack */
    slong low, high;        /* no pack outside low .. high - 1 is touched */
    double work;            /* the operations that it has cost, for a meter */

    /* Subtracts `count` rows from row k on, times a factor of 32 bits, from as many layers from `layer` on.
     * Then it adds `wrap` to those results that are negative, so with a wrap of 0 it is exact. It runs on the
     * instructions of the dense kernel in use. */
    void (*subtract)(struct accumulator *sum, slong layer, const packed_t *rows, slong k, slong count,
                     slong factor, slong wrap);
} accumulator_t;

static inline slong packs_in(slong width) {
    return (width + PACK - 1) / PACK;
}

/* With room for `layers` rows of whole packs, one after another. */
void accumulator_init(accumulator_t *sum, slong width, slong layers);
void accumulator_clear(accumulator_t *sum);

static inline void accumulator_touch(accumulator_t *sum, slong pack) {
    sum->touched[pack] = 1;
    sum->low = FLINT_MIN(sum->low, pack);
    sum->high = FLINT_MAX(sum->high, pack + 1);
}

/* The first touched pack from this one on; -1 if there is none. */
slong accumulator_next(const accumulator_t *sum, slong pack);

/* For a caller that has zeroed the entries. */
void accumulator_forget(accumulator_t *sum);

/* For one row and the first layer. */
static inline void accumulator_subtract(accumulator_t *sum, const packed_t *rows, slong k, slong factor,
                                        slong wrap) {
    sum->subtract(sum, 0, rows, k, 1, factor, wrap);
}

#endif
