/* The kernel for any processor. Digits are doubles from -2^21 to 2^21, so that dgemm adds up 2048 of their
 * products without rounding, in whatever order it takes them. */
#include "dense/kernel.h"

#include "base/blas.h"
#include "dense/limbs.h"

#include <string.h>

enum { DIGIT_BITS = 22, MOST_TERMS = 2048, TILE_LINES = 256 };

/* A digit is its own bits, read with a sign, plus the bit below them. That bit makes up for the sign of the
 * next digit. */
static void pack(void *panel, const wmat_t *lines, const factor_t *factor, slong levels) {
    (void)levels;
    const wmat_t a = *lines;
    const slong size = factor->panel_lines;
    for (slong k = 0; k < a.cols; k++)
        for (slong d = 0; d < factor->digits; d++) {
            double *out = (double *)panel + (d * a.cols + k) * size;
            slong position = factor->width - (d + 1) * DIGIT_BITS - 1;
            for (slong line = 0; line < a.rows; line++) {
                ulong bits = limbs_window(wmat_entry(&a, line, k), a.limbs, position);
                out[line] =
                    (double)(((slong)(bits << (63 - DIGIT_BITS)) >> (64 - DIGIT_BITS)) + (slong)(bits & 1));
            }
        }
}

/* Adds the doubles to a level, leaves a digit there, and adds the rest to the level above. */
static void carry_up(slong *level, double *sums, slong size) {
    for (slong e = 0; e < size; e++) {
        slong sum = level[e] + (slong)sums[e];
        level[e] = sum & ((1 << DIGIT_BITS) - 1);
        level[e - size] += sum >> DIGIT_BITS;
        sums[e] = 0;
    }
}

static void multiply(slong *tile, const void *left, const void *right, const planes_t *planes) {
    const slong inner = planes->inner, size = planes->left.panel_lines * planes->right.panel_lines;
    const int rows = (int)planes->left.panel_lines, cols = (int)planes->right.panel_lines;
    const double one = 1;
    double *sums = (double *)(tile + (planes->levels + 1) * size);
    memset(tile, 0, (size_t)((planes->levels + 2) * size) * sizeof(slong));
    for (slong s = planes->levels - 1; s >= 0; s--) {
        slong *level = tile + (s + 1) * size, terms = 0, last = FLINT_MIN(s, planes->left.digits) - 1;
        for (slong i = FLINT_MAX(0, s - planes->right.digits); i <= last; i++)
            for (slong done = 0; done < inner; done += MOST_TERMS) {
                const int count = (int)FLINT_MIN(inner - done, MOST_TERMS);
                if (terms + count > MOST_TERMS) {
                    carry_up(level, sums, size);
                    terms = 0;
                }
                terms += count;
                BLAS_CALL(dgemm, "N", "T", &cols, &rows, &count, &one,
                          (const double *)right + ((s - 1 - i) * inner + done) * cols, &cols,
                          (const double *)left + (i * inner + done) * rows, &rows, &one, sums, &cols, 1, 1);
            }
        carry_up(level, sums, size);
    }
}

const kernel_t portable_kernel = {"portable", DIGIT_BITS, DIGIT_BITS - 8, TILE_LINES, TILE_LINES,
                                  1,          1,          0.05,           pack,       multiply};
