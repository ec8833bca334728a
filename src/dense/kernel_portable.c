/* The kernel for any processor. Digits are doubles from -2^21 to 2^21, so that dgemm adds up 2048 of their
 * products without rounding, in whatever order it takes them. */
#include "dense/kernel.h"

#include "base/blas.h"
#include "dense/digits.h"

#include <string.h>

enum { DIGIT_BITS = 22, MOST_TERMS = 2048, TILE_LINES = 256, PACKED_AT_ONCE = 8 };

/* A plane is ordered by inner place. */
static void pack(void *panel, const wmat_t *lines, const factor_t *factor, slong levels) {
    (void)levels;
    const slong inner = lines->cols, size = factor->panel_lines;
    for (slong start = 0; start < inner; start += PACKED_AT_ONCE) {
        wmat_t part = wmat_columns(lines, start, FLINT_MIN(PACKED_AT_ONCE, inner - start));
        for (slong d = 0; d < factor->digits; d++)
            digits_extract((double *)panel + (d * inner + start) * size, size, &part,
                           factor->width - (d + 1) * DIGIT_BITS, DIGIT_BITS);
    }
}

/* Moves the doubles to a level, and carries. */
static void carry_up(slong *level, double *sums, slong size) {
    for (slong e = 0; e < size; e++) {
        level[e] += (slong)sums[e];
        sums[e] = 0;
    }
    digits_carry(level, size, DIGIT_BITS);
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

const kernel_t portable_kernel = {"portable", DIGIT_BITS, DIGIT_BITS - 2, false, TILE_LINES, TILE_LINES,
                                  1,          1,          0.05,           pack,  multiply};
