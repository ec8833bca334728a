#include "dense/digits.h"

/* A digit is its own bits, read with a sign, plus the bit below them. That bit makes up for the sign of the
 * next digit. All these bits lie in two words, either of which may be below the entry, and so zero. */
void digits_extract(double *out, slong step, const wmat_t *lines, slong position, slong bits) {
    const wmat_t a = *lines;
    const slong word = (position - 1) >> 6, shift = (position - 1) & 63;
    const slong low = FLINT_MAX(word, 0), high = FLINT_MIN(FLINT_MAX(word + 1, 0), a.limbs - 1);
    const ulong low_mask = word < 0 ? 0 : ~UWORD(0), high_mask = word < -1 || shift == 0 ? 0 : ~UWORD(0);
    const slong back = -shift & 63, spare = 63 - bits;
    const bool along_lines = a.cols > a.rows; /* the inner loop is the longer */
    const slong outer = along_lines ? a.rows : a.cols, inner = along_lines ? a.cols : a.rows;
    const slong from_step = along_lines ? a.col_step : a.row_step, to_step = along_lines ? step : 1;
    for (slong k = 0; k < outer; k++) {
        const ulong *x = along_lines ? wmat_entry(&a, k, 0) : wmat_entry(&a, 0, k);
        double *to = out + (along_lines ? k : k * step);
#pragma GCC unroll 4
        for (slong i = 0; i < inner; i++, x += from_step, to += to_step) {
            ulong window = (x[low] & low_mask) >> shift | (x[high] & high_mask) << back;
            *to = (double)((((slong)(window << spare) >> spare) + 1) >> 1);
        }
    }
}

void digits_carry(slong *level, slong size, slong bits) {
    for (slong e = 0; e < size; e++) {
        level[e - size] += level[e] >> bits;
        level[e] &= (WORD(1) << bits) - 1;
    }
}
