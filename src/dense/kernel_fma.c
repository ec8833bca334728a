/* The kernel for AVX2 with fused multiply-add. Added to a large constant, a product of two digits is rounded
 * to its high half, and a second fused operation gives the low half exactly (lemma:planes). Both sums stay
 * where consecutive doubles differ by one unit, so their bits can be read as integers. */
#include "dense/kernel.h"

#if defined(__x86_64__) && defined(__GNUC__) && !defined(__FAST_MATH__) && !defined(__ASSOCIATIVE_MATH__)
#include "dense/digits.h"
#include "dense/limbs.h"

#include <immintrin.h>
#include <string.h>

#define FMA __attribute__((target("avx2,fma")))
#define LOW_START 0x1.8p52
#define HIGH_START (LOW_START * (double)(WORD(1) << DIGIT_BITS))

enum {
    DIGIT_BITS = 47,
    MOST_LOW_TERMS = 32, /* that a double sums exactly */
    MOST_HIGH_TERMS = 64,
    ROWS = 6, /* a strip of this many rows and one of COLS columns fill the registers */
    LANES = 4,
    COLS = 2 * LANES,
    TILE_LINES = 96,
    STRETCH = 128,             /* of the inner size: a strip of it stays in the first cache */
    MOST_STRETCHES = 256,      /* that a word sums without overflow */
    ROUND_TO_NEAREST = 0x1F80, /* the default of the register MXCSR */
};

/* A plane is cut into strips of lines, and each is ordered by inner place. */
static void pack(void *panel, const wmat_t *lines, const factor_t *factor, slong levels) {
    (void)levels;
    const slong inner = lines->cols, size = factor->strip_lines;
    for (slong start = 0; start < inner; start += MOST_HIGH_TERMS)
        for (slong line = 0; line < lines->rows; line += size) {
            wmat_t part = wmat_block(lines, line, start, FLINT_MIN(size, lines->rows - line),
                                     FLINT_MIN(MOST_HIGH_TERMS, inner - start));
            for (slong d = 0; d < factor->digits; d++)
                digits_extract((double *)panel + (d * factor->panel_lines + line) * inner + start * size,
                               size, &part, factor->width - (d + 1) * DIGIT_BITS, DIGIT_BITS);
        }
}

FMA ALWAYS_INLINE void add_to_level(slong *level, __m256d sum, double start) {
    __m256i units = _mm256_sub_epi64(_mm256_castpd_si256(sum), _mm256_castpd_si256(_mm256_set1_pd(start)));
    _mm256_storeu_si256((__m256i *)level, _mm256_add_epi64(_mm256_loadu_si256((__m256i *)level), units));
}

/* Two strips, and where the high halves of their products go. The low ones go `size` words further on. */
typedef struct {
    const double *a, *b;
    slong count;
    slong *level, row_step, size;
} strips_t;

FMA static void add_high_halves(const strips_t *strips) {
    const double *a = strips->a, *b = strips->b;
    for (slong left = strips->count; left > 0; left -= MOST_HIGH_TERMS) {
        __m256d high[2 * ROWS];
        UNROLLED
        for (slong e = 0; e < 2 * ROWS; e++)
            high[e] = _mm256_set1_pd(HIGH_START);
        for (const double *end = a + FLINT_MIN(left, MOST_HIGH_TERMS) * ROWS; a < end; a += ROWS, b += COLS) {
            UNROLLED
            for (slong e = 0; e < 2 * ROWS; e++)
                high[e] =
                    _mm256_fmadd_pd(_mm256_set1_pd(a[e / 2]), _mm256_loadu_pd(b + e % 2 * LANES), high[e]);
        }
        slong *level = strips->level, step = strips->row_step;
        UNROLLED
        for (slong e = 0; e < 2 * ROWS; e++)
            add_to_level(level + e / 2 * step + e % 2 * LANES, high[e], HIGH_START);
    }
}

/* Gives the new sum of high halves. */
FMA ALWAYS_INLINE __m256d add_product(__m256d high, __m256d *low, __m256d x, __m256d y) {
    __m256d sum = _mm256_fmadd_pd(x, y, high);
    *low = _mm256_add_pd(*low, _mm256_fmadd_pd(x, y, _mm256_sub_pd(high, sum)));
    return sum;
}

FMA static void add_both_halves(const strips_t *strips, slong col) {
    const double *a = strips->a, *b = strips->b + col;
    for (slong left = strips->count; left > 0; left -= MOST_LOW_TERMS) {
        __m256d high[ROWS], low[ROWS];
        UNROLLED
        for (slong i = 0; i < ROWS; i++) {
            high[i] = _mm256_set1_pd(HIGH_START);
            low[i] = _mm256_set1_pd(LOW_START);
        }
#pragma GCC unroll 2
        for (slong k = FLINT_MIN(left, MOST_LOW_TERMS); k > 0; k--, a += ROWS, b += COLS) {
            UNROLLED
            for (slong i = 0; i < ROWS; i++)
                high[i] = add_product(high[i], low + i, _mm256_set1_pd(a[i]), _mm256_loadu_pd(b));
        }
        slong *level = strips->level + col, step = strips->row_step, size = strips->size;
        UNROLLED
        for (slong i = 0; i < ROWS; i++) {
            add_to_level(level + i * step, high[i], HIGH_START);
            add_to_level(level + i * step + size, low[i], LOW_START);
        }
    }
}

/* One stretch of digit i times digit j. */
static void multiply_planes(slong *tile, const double *left, const double *right, const planes_t *planes,
                            slong i, slong j, slong start) {
    const slong inner = planes->inner, rows = planes->left.panel_lines, cols = planes->right.panel_lines;
    strips_t strips = {.count = FLINT_MIN(STRETCH, inner - start), .row_step = cols, .size = rows * cols};
    for (slong col = 0; col < cols; col += COLS)
        for (slong row = 0; row < rows; row += ROWS) {
            strips.a = left + (i * rows + row) * inner + start * ROWS;
            strips.b = right + (j * cols + col) * inner + start * COLS;
            strips.level = tile + (i + j + 1) * strips.size + row * cols + col;
            if (i + j + 1 == planes->levels) {
                add_high_halves(&strips);
            } else {
                add_both_halves(&strips, 0);
                add_both_halves(&strips, LANES);
            }
        }
}

static void carry_levels(slong *tile, slong size, slong levels) {
    for (slong s = levels; s > 0; s--)
        digits_carry(tile + s * size, size, DIGIT_BITS);
}

static void multiply(slong *tile, const void *left, const void *right, const planes_t *planes) {
    const slong size = planes->left.panel_lines * planes->right.panel_lines, levels = planes->levels;
    const unsigned callers_mode = _mm_getcsr();
    _mm_setcsr(ROUND_TO_NEAREST);
    memset(tile, 0, (size_t)((levels + 1) * size) * sizeof(slong));
    slong stretches = 0;
    for (slong start = 0; start < planes->inner; start += STRETCH)
        for (slong i = 0; i < planes->left.digits; i++) {
            for (slong j = 0; j < planes->right.digits && i + j < levels; j++)
                multiply_planes(tile, left, right, planes, i, j, start);
            if (++stretches % MOST_STRETCHES == 0)
                carry_levels(tile, size, levels);
        }
    carry_levels(tile, size, levels);
    _mm_setcsr(callers_mode);
}

const kernel_t *fma_kernel(void) {
    static const kernel_t kernel = {"fma", DIGIT_BITS, 0,    false, TILE_LINES, TILE_LINES,
                                    ROWS,  COLS,       0.12, pack,  multiply};
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") ? &kernel : NULL;
}
#else
const kernel_t *fma_kernel(void) {
    return NULL;
}
#endif
