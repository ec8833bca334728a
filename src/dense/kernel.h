/* The dense product. Both factors are cut into planes of digits, counted from the top, and a kernel
 * multiplies the planes. lemma:planes shows that the result is exact when no level is left out.
 *
 * With D bits in a digit, an entry of `width` bits has digit i at 2^(width - (i + 1) D). Level s of the
 * product is at 2^(both widths - (s + 1) D), so the product of digits i and j is at level i + j + 1. */
#ifndef DLCE_KERNEL_H
#define DLCE_KERNEL_H

#include "dense/wmat.h"

/* The rows of the left factor, or the columns of the right one, each as a row. */
typedef struct {
    wmat_t lines;
    slong width; /* the bits of an entry, with its sign */
    slong digits;
    slong panel_lines;
} factor_t;

typedef struct {
    factor_t left, right;
    slong inner, levels;
} planes_t;

/* A tile is the product of two panels. It holds levels + 1 arrays, each row by row. Those from the second on
 * are the levels, as digits from 0 to 2^D - 1. The first is the signed digit above them. */
typedef struct {
    const char *name;
    slong digit_bits;
    slong lost_bits;            /* of the last level, through one product of digits that is left out */
    slong tile_rows, tile_cols; /* at most */
    slong least_rows, least_cols;
    double nanoseconds; /* for one product of digits */

    /* Writes a panel's digits, ordered by digit, then by inner place, then by line, and after them `levels` +
     * 1 more words for each line. `lines` is the part of the factor that the panel covers. */
    void (*pack)(void *panel, const wmat_t *lines, const factor_t *factor, slong levels);

    /* The tile has room for one more array, as scratch. */
    void (*multiply)(slong *tile, const void *left, const void *right, const planes_t *planes);
} kernel_t;

extern const kernel_t portable_kernel;

/* NULL on a processor without AVX-512 IFMA. */
const kernel_t *ifma_kernel(void);

/* The fastest kernel, unless the environment's DLCE_KERNEL is "portable". */
const kernel_t *kernel_in_use(void);

/* As `allocate`, but asks for huge pages, which are much cheaper to touch for the first time. */
void *allocate_large(slong count, size_t size);

/* Plans a b / 2^dropped for entries of these many bits, and gives a rough cost in nanoseconds. */
double planes_plan(planes_t *planes, const wmat_t *a, slong a_bits, const wmat_t *b, slong b_bits,
                   slong dropped);
void planes_multiply(const wmat_t *out, const planes_t *planes, slong dropped);

#endif
