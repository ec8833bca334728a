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
    slong panel_lines, strip_lines;
} factor_t;

typedef struct kernel kernel_t;

typedef struct {
    const kernel_t *kernel;
    factor_t left, right;
    slong inner, levels;
} planes_t;

/* A tile is the product of two panels. It holds levels + 1 arrays, each row by row. Those from the second on
 * are the levels, as digits from 0 to 2^D - 1. The first is the signed digit above them. */
struct kernel {
    const char *name;
    slong digit_bits;
    slong lost_bits;              /* the logarithm of lemma:planes' c */
    bool truncates;               /* its errors all have one sign */
    slong tile_rows, tile_cols;   /* at most */
    slong strip_rows, strip_cols; /* a tile's sides are multiples of these */
    double nanoseconds;           /* for one product of digits */

    /* Writes a panel's digits, in any order, and may write `levels` + 1 more words for each line. `lines` is
     * the part of the factor that the panel covers. */
    void (*pack)(void *panel, const wmat_t *lines, const factor_t *factor, slong levels);

    /* The tile has room for one more array, as scratch. */
    void (*multiply)(slong *tile, const void *left, const void *right, const planes_t *planes);
};

extern const kernel_t portable_kernel;

/* NULL on a processor without the instructions. */
const kernel_t *fma_kernel(void);
const kernel_t *ifma_kernel(void);

/* The one that the environment's DLCE_KERNEL names, if this processor has it. Otherwise the fastest. */
const kernel_t *kernel_in_use(void);

/* Whether the error of a product that is cut short is within a few units for certain, or on average. */
typedef enum { ERROR_BOUNDED, ERROR_LIKELY } error_kind_t;

/* Plans a b / 2^dropped, and gives a rough cost in nanoseconds. The caller has set the kernel, and each
 * factor's lines and width. */
double planes_plan(planes_t *planes, slong dropped, error_kind_t error);

/* Whether one factor is the transpose of the other, which halves the work. */
bool planes_are_symmetric(const planes_t *planes);

/* False if it stopped early, because the work is cancelled. */
bool planes_multiply(const wmat_t *out, const planes_t *planes, slong dropped);

#endif
