#include "dense/digits.h"

/* A digit is its own bits, read with a sign, plus the bit below them. That bit makes up for the sign of the
 * next digit. All these bits lie in two words, either of which may be below the entry, and so zero. */
void digits_extract(double *out, slong step, const wmat_t *lines, slong position, slong bits) {
    const wmat_t a = *lines;
    const slong word = (position - 1) >> 6, shift = (position - 1) & 63;
    const slong low = FLINT_MAX(word, 0), high = FLINT_MIN(FLINT_MAX(word + 1, 0), a.limbs - 1);
    const ulong low_mask = word < 0 ? 0 : ~UWORD(0), high_mask = word < -1 || shift == 0 ? 0 : ~UWORD(0);
    const slong back = -shift & 63, spare = 63 - bits;
    for (slong k = 0; k < a.cols; k++, out += step) {
        const ulong *x = wmat_entry(&a, 0, k);
        for (slong i = 0; i < a.rows; i++, x += a.row_step) {
            ulong window = (x[low] & low_mask) >> shift | (x[high] & high_mask) << back;
            out[i] = (double)((((slong)(window << spare) >> spare) + 1) >> 1);
        }
    }
}

void digits_carry(slong *level, slong size, slong bits) {
    for (slong e = 0; e < size; e++) {
        level[e - size] += level[e] >> bits;
        level[e] &= (WORD(1) << bits) - 1;
    }
}
