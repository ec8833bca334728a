/* Floats are measured block by block, since x and p have different units and one norm would hide the smaller
 * blocks. docs/compare.md lists the blocks and their divisors. */
#ifndef DLCE_BLOCKS_H
#define DLCE_BLOCKS_H

#include "judge/measure/reference.h"

typedef struct {
    slong row, col, rows, cols;
} region_t;

/* Encloses the largest relative error of a block that starts within the region, and says which block has it.
 */
void blocks_get_error(arb_t error, region_t *worst, const reference_t *reference, const submission_t *given,
                      const arb_mat_t truth, region_t within);

static inline region_t whole_region(const arb_mat_t a) {
    return (region_t){0, 0, arb_mat_nrows(a), arb_mat_ncols(a)};
}

/* On this slice, momenta are about 2^result times as large as positions. */
slong blocks_momentum_exponent(const system_t *system, slong slice);

#endif
