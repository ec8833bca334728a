/* Signed digits as doubles, for the kernels that multiply in floating point. */
#ifndef DLCE_DIGITS_H
#define DLCE_DIGITS_H

#include "dense/wmat.h"

/* out[k step + i] is the digit of entry (i, k) whose lowest bit is at `position`. It lies in
 * -2^(bits - 1) .. 2^(bits - 1), and does not reach above the entry's words. */
void digits_extract(double *out, slong step, const wmat_t *lines, slong position, slong bits);

/* Leaves a digit from 0 to 2^bits - 1 in each place of a level, and adds the rest to the level before it. */
void digits_carry(slong *level, slong size, slong bits);

#endif
