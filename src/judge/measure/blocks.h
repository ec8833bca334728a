/* Floats are measured block by block, since x and p have different units and one norm would hide the smaller
 * blocks. docs/compare.md lists the blocks and their divisors. */
#ifndef DLCE_BLOCKS_H
#define DLCE_BLOCKS_H

#include "judge/measure/subject.h"

typedef struct {
    slong row, col, rows, cols;
} block_t;

/* Encloses the largest relative error of a block, and says which block has it. */
void blocks_get_error(arb_t error, block_t *worst, const subject_t *subject, const given_t *given,
                      const arb_mat_t truth);

/* On this slice, momenta are about 2^result times as large as positions. */
slong blocks_momentum_exponent(const system_t *system, slong slice);

#endif
