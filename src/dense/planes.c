/* Runs a kernel over the tiles of a product, and puts its digits together. */
#include "base/parallel.h"
#include "base/progress.h"
#include "dense/kernel.h"
#include "dense/limbs.h"

#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { CACHE_LINE = 64, PACK_NANOSECONDS = 1, CALL_NANOSECONDS = 600 };

const kernel_t *kernel_in_use(void) {
    const char *wanted = getenv("DLCE_KERNEL");
    const kernel_t *kernels[] = {&portable_kernel, fma_kernel(), ifma_kernel()}, *fastest = NULL;
    for (slong k = 0; k < COUNT_OF(kernels); k++) {
        if (kernels[k] && wanted && strcmp(wanted, kernels[k]->name) == 0)
            return kernels[k];
        fastest = kernels[k] ? kernels[k] : fastest;
    }
    return fastest;
}

static slong divide_up(slong a, slong b) {
    return (a + b - 1) / b;
}

static slong panel_count(const factor_t *factor) {
    return divide_up(factor->lines.rows, factor->panel_lines);
}

/* The last panel costs as much as the others, so the size is the one that pads it least. */
static void plan_factor(factor_t *factor, slong digit_bits, slong most_lines, slong strip_lines) {
    slong even = divide_up(factor->lines.rows, divide_up(factor->lines.rows, most_lines));
    factor->digits = divide_up(factor->width, digit_bits);
    factor->panel_lines = strip_lines * divide_up(even, strip_lines);
    factor->strip_lines = strip_lines;
    const slong lines = factor->lines.rows;
    for (slong size = factor->panel_lines; 3 * size >= 2 * most_lines; size -= strip_lines)
        if (size * divide_up(lines, size) < factor->panel_lines * panel_count(factor))
            factor->panel_lines = size;
}

/* The error of a product that is cut short is below 2 to this power, in units of its last level
 * (lemma:planes). Errors of either sign add up to about the root of that, and those of one term are smaller
 * than their bound. */
static slong error_bits(const planes_t *planes, error_kind_t error) {
    slong bits = (slong)FLINT_BIT_COUNT((ulong)(planes->inner * (2 * planes->levels + 4)));
    return planes->kernel->lost_bits +
           (error == ERROR_BOUNDED ? bits : (planes->kernel->truncates ? bits : bits / 2) - 4);
}

double planes_plan(planes_t *planes, slong dropped, error_kind_t error) {
    const kernel_t *kernel = planes->kernel;
    factor_t *left = &planes->left, *right = &planes->right;
    plan_factor(left, kernel->digit_bits, kernel->tile_rows, kernel->strip_rows);
    plan_factor(right, kernel->digit_bits, kernel->tile_cols, kernel->strip_cols);
    planes->inner = left->lines.cols;
    planes->levels = left->digits + right->digits;
    if (dropped > 0) {
        slong lost = error_bits(planes, error);
        slong kept = FLINT_MAX(left->width + right->width - dropped + lost, 1);
        planes->levels = FLINT_MIN(planes->levels, divide_up(kept, kernel->digit_bits));
        left->digits = FLINT_MIN(left->digits, planes->levels);
        right->digits = FLINT_MIN(right->digits, planes->levels);
    }
    double rows = (double)(panel_count(left) * left->panel_lines), inner = (double)planes->inner;
    double cols = (double)(panel_count(right) * right->panel_lines);
    double beyond = (double)(left->digits + right->digits - planes->levels);
    double pairs = (double)(left->digits * right->digits) - beyond * beyond / 2;
    return CALL_NANOSECONDS + rows * cols * (pairs * inner * kernel->nanoseconds + (double)planes->levels) +
           PACK_NANOSECONDS * inner * (rows * (double)left->digits + cols * (double)right->digits);
}

typedef struct {
    const planes_t *planes;
    wmat_t out;
    slong last_level; /* the bit of the output at which the last level stands; it may be negative */
    bool symmetric;
    slong *left_panels;
    atomic_bool stopped;
} product_t;

/* A whole number of cache lines. */
static slong panel_words(const factor_t *factor, const planes_t *planes) {
    return 8 * divide_up(factor->panel_lines * (factor->digits * planes->inner + planes->levels + 1), 8);
}

static slong *aligned(void *memory) {
    return (slong *)((char *)memory + -(uintptr_t)memory % CACHE_LINE);
}

static slong lines_in_panel(const factor_t *factor, slong panel) {
    return FLINT_MIN(factor->panel_lines, factor->lines.rows - panel * factor->panel_lines);
}

static void pack_panel(slong *out, const product_t *product, const factor_t *factor, slong panel) {
    wmat_t lines = wmat_block(&factor->lines, panel * factor->panel_lines, 0, lines_in_panel(factor, panel),
                              factor->lines.cols);
    product->planes->kernel->pack(out, &lines, factor, product->planes->levels);
}

static void pack_left_panels(void *context, slong first, slong end) {
    const product_t *product = context;
    const factor_t *left = &product->planes->left;
    for (slong panel = first; panel < end; panel++)
        pack_panel(product->left_panels + panel * panel_words(left, product->planes), product, left, panel);
}

/* words[e] |= digits[e] shifted to the left, or to the right with its sign. */
static void merge_digits(ulong *restrict words, const slong *restrict digits, slong count, slong shift) {
    if (shift >= 0)
        for (slong e = 0; e < count; e++)
            words[e] |= (ulong)digits[e] << shift;
    else
        for (slong e = 0; e < count; e++)
            words[e] |= (ulong)(digits[e] >> FLINT_MIN(-shift, 63));
}

/* Each word of the output is made of the levels that overlap it. The top digit's sign overlaps all above it.
 */
static void store_tile(const wmat_t *out, slong *tile, const product_t *product) {
    const planes_t *planes = product->planes;
    const slong cols = planes->right.panel_lines, size = planes->left.panel_lines * cols;
    const slong digit_bits = product->planes->kernel->digit_bits, levels = planes->levels;
    ulong *words = (ulong *)tile + (levels + 1) * size;
    for (slong word = 0; word < out->limbs; word++) {
        slong start = 64 * word - product->last_level;
        memset(words, 0, (size_t)(out->rows * cols) * sizeof(ulong));
        for (slong up = FLINT_MIN(FLINT_MAX(start, 0) / digit_bits, levels);
             up <= levels && up * digit_bits < start + 64; up++)
            merge_digits(words, tile + (levels - up) * size, out->rows * cols, up * digit_bits - start);
        const wmat_t to = *out;
        for (slong i = 0; i < to.rows; i++)
            for (slong j = 0; j < to.cols; j++)
                wmat_entry(&to, i, j)[word] = words[i * cols + j];
    }
}

/* A right panel stays in the cache while all the left ones pass it. */
static void multiply_right_panels(void *context, slong first, slong end) {
    product_t *product = context;
    const planes_t *planes = product->planes;
    const factor_t *left = &planes->left, *right = &planes->right;
    slong tile_words = (planes->levels + 2) * left->panel_lines * right->panel_lines;
    void *memory = allocate_large(panel_words(right, planes) + tile_words + CACHE_LINE, sizeof(slong));
    slong *packed = aligned(memory), *tile = packed + panel_words(right, planes);
    for (slong j = first; j < end && !product->stopped; j++) {
        slong col = j * right->panel_lines, cols = lines_in_panel(right, j);
        pack_panel(packed, product, right, j);
        for (slong i = 0; i < panel_count(left) && !product->stopped; i++) {
            slong row = i * left->panel_lines;
            if (product->symmetric && row >= col + cols)
                break;
            wmat_t out = wmat_block(&product->out, row, col, lines_in_panel(left, i), cols);
            product->planes->kernel->multiply(tile, product->left_panels + i * panel_words(left, planes),
                                              packed, planes);
            store_tile(&out, tile, product);
            if (progress_cancelled())
                product->stopped = true;
        }
    }
    flint_free(memory);
}

static void mirror_rows(void *context, slong first, slong end) {
    const wmat_t a = *(const wmat_t *)context;
    for (slong i = first; i < end; i++)
        for (slong j = 0; j < i; j++)
            for (slong word = 0; word < a.limbs; word++)
                wmat_entry(&a, i, j)[word] = wmat_entry(&a, j, i)[word];
}

bool planes_are_symmetric(const planes_t *planes) {
    return memcmp(&planes->left.lines, &planes->right.lines, sizeof(wmat_t)) == 0;
}

bool planes_multiply(const wmat_t *out, const planes_t *planes, slong dropped) {
    const factor_t *left = &planes->left, *right = &planes->right;
    product_t product = {.planes = planes, .out = *out};
    product.last_level = left->width + right->width - planes->levels * planes->kernel->digit_bits - dropped;
    product.symmetric = planes_are_symmetric(planes);
    slong words = panel_words(left, planes);
    void *memory = allocate_large(panel_count(left) * words + CACHE_LINE, sizeof(slong));
    product.left_panels = aligned(memory);
    parallel_ranges(panel_count(left), (double)(PACK_NANOSECONDS * words), pack_left_panels, &product);
    double pairs = (double)(panel_count(left) * words * right->panel_lines * right->digits);
    parallel_ranges(panel_count(right), pairs * planes->kernel->nanoseconds, multiply_right_panels, &product);
    if (product.symmetric)
        parallel_ranges(out->rows, (double)(out->rows * out->limbs), mirror_rows, &product.out);
    flint_free(memory);
    return !product.stopped;
}
