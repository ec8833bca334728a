/* The kernel for AVX-512 IFMA, which multiplies eight pairs of unsigned 52-bit digits and adds either the low
 * or the high halves of the products. Half the range is added to each entry to make it unsigned. */
#include "dense/kernel.h"

#if defined(__x86_64__) && defined(__GNUC__)
#include "dense/limbs.h"

#include <stdint.h>

#ifndef IFMA /* a test may supply the instructions in plain C */
#include <immintrin.h>
#define IFMA __attribute__((target("avx512f,avx512ifma,bmi2")))
#define HAS_IFMA (__builtin_cpu_supports("avx512ifma") && __builtin_cpu_supports("bmi2"))
#endif

#define DIGIT_MASK ((UWORD(1) << DIGIT_BITS) - 1)
#define HALF_DIGIT (UWORD(1) << (DIGIT_BITS - 1))

/* A word holds the sum of 4096 digits, of which 96 are left for the carries and corrections. */
enum { DIGIT_BITS = 52, ROWS = 8, LANES = 8, VECTORS = 3, COLS = LANES * VECTORS, MOST_TERMS = 4000 };
enum { PACK_AHEAD = 12 };

/* With each entry as a fraction a = a' - 1/2, ab = a'b' - (a' - 1/4)/2 - (b' - 1/4)/2. This writes a line's
 * share of that correction as a column of a tile, from the sums of its digits. */
static void write_correction(ulong *out, slong step, const two_words_t *sums, slong digits, slong inner,
                             slong levels) {
    __extension__ __int128 carry = 0;
    for (slong level = FLINT_MAX(digits, levels - 1); level >= 0; level--) {
        /* Half of digit i is 2^51 times level i + 1. The sum is split, since that product may be too long. */
        two_words_t sum = level >= 1 && level <= digits ? sums[level - 1] : 0;
        carry -= (slong)((ulong)sum & 1) * (slong)HALF_DIGIT;
        if (level == 0)
            carry += (two_words_t)inner << (DIGIT_BITS - 3);
        if (level < levels)
            out[(level + 1) * step] = (ulong)carry & DIGIT_MASK;
        carry >>= DIGIT_BITS;
        carry -= sum >> 1;
    }
    out[0] = (ulong)carry;
}

/* Digit `position` of up to eight entries that are `step` words apart. */
IFMA ALWAYS_INLINE __m512i gather_digit(const ulong *first, __m512i steps, __mmask8 present, slong limbs,
                                        slong position) {
    __m512i words[2];
    UNROLLED
    for (slong half = 0; half < 2; half++) {
        slong i = (position >> 6) + half;
        words[half] = _mm512_setzero_si512();
        if (i >= 0)
            words[half] =
                _mm512_mask_i64gather_epi64(words[half], present, steps, first + FLINT_MIN(i, limbs - 1), 8);
        if (i >= limbs)
            words[half] = _mm512_srai_epi64(words[half], 63);
    }
    __m512i low = _mm512_srl_epi64(words[0], _mm_cvtsi64_si128(position & 63));
    __m512i high = _mm512_sll_epi64(words[1], _mm_cvtsi64_si128(64 - (position & 63)));
    return _mm512_and_si512(_mm512_or_si512(low, high), _mm512_set1_epi64(DIGIT_MASK));
}

/* Neighbours in a row lie in a few cache lines, far from the next row's, where the processor does not look.
 */
ALWAYS_INLINE void fetch_entries(const ulong *first, slong step) {
    for (slong word = 0; step <= SHORT_LIMBS && word <= LANES * step; word += LANES)
        __builtin_prefetch((const void *)((uintptr_t)first + (size_t)word * sizeof(ulong)));
}

IFMA static void pack(void *panel, const wmat_t *lines, const factor_t *factor, slong levels) {
    const wmat_t a = *lines;
    const slong inner = a.cols, size = factor->panel_lines, digits = factor->digits, width = factor->width;
    ulong *out = panel;
    two_words_t *sums = allocate(size * digits, sizeof(two_words_t));
    slong step = a.row_step;
    __m512i steps = _mm512_set_epi64(7 * step, 6 * step, 5 * step, 4 * step, 3 * step, 2 * step, step, 0);
    for (slong start = 0; start < inner; start += 64)
        for (slong line = 0; line < a.rows; line += LANES)
            for (slong d = 0; d < digits; d++) {
                __mmask8 present = (__mmask8)((1U << FLINT_MIN(LANES, a.rows - line)) - 1);
                __m512i sum = _mm512_setzero_si512(), offset = _mm512_set1_epi64(d ? 0 : HALF_DIGIT);
                for (slong k = start; k < FLINT_MIN(inner, start + 64); k++) {
                    if (d == 0 && k + PACK_AHEAD < inner)
                        fetch_entries(wmat_entry(&a, line, k + PACK_AHEAD), step);
                    __m512i digit = gather_digit(wmat_entry(&a, line, k), steps, present, a.limbs,
                                                 width - (d + 1) * DIGIT_BITS);
                    digit = _mm512_xor_si512(digit, offset);
                    _mm512_storeu_si512(out + (d * inner + k) * size + line, digit);
                    sum = _mm512_add_epi64(sum, digit);
                }
                ulong lanes[LANES];
                _mm512_storeu_si512(lanes, sum);
                for (slong lane = 0; lane < LANES; lane++)
                    sums[(line + lane) * digits + d] += lanes[lane];
            }
    for (slong line = 0; line < a.rows; line++)
        write_correction(out + digits * inner * size + line, size, sums + line * digits, digits, inner,
                         levels);
    flint_free(sums);
}

/* The next left panel follows this one in memory. It is fetched at an even pace, while this one is used. */
typedef struct {
    uintptr_t address, step;
} lookahead_t;

/* Adds one half of the products of `count` places of two planes. */
#define ACCUMULATE(instruction)                                                                              \
    for (slong k = 0; k < count; k++, a += ROWS, b += COLS) {                                                \
        __builtin_prefetch((const void *)ahead->address, 0, 2);                                              \
        ahead->address += ahead->step;                                                                       \
        __m512i across[VECTORS];                                                                             \
        UNROLLED                                                                                             \
        for (slong v = 0; v < VECTORS; v++)                                                                  \
            across[v] = _mm512_loadu_si512(b + LANES * v);                                                   \
        UNROLLED                                                                                             \
        for (slong e = 0; e < ROWS * VECTORS; e++)                                                           \
            sum[e] = instruction(sum[e], _mm512_set1_epi64((slong)a[e / VECTORS]), across[e % VECTORS]);     \
    }

/* Leaves a digit in each sum, and adds the rest to the level above. */
IFMA ALWAYS_INLINE void carry_up(__m512i *sum, slong *above) {
    UNROLLED
    for (slong e = 0; e < ROWS * VECTORS; e++) {
        __m512i carried =
            _mm512_add_epi64(_mm512_loadu_si512(above + LANES * e), _mm512_srli_epi64(sum[e], DIGIT_BITS));
        _mm512_storeu_si512(above + LANES * e, carried);
        sum[e] = _mm512_and_si512(sum[e], _mm512_set1_epi64(DIGIT_MASK));
    }
}

/* Level s takes the high halves of the digits with i + j = s, and the low halves of those with i + j = s - 1.
 */
IFMA static void multiply_level(slong *level, const ulong *left, const ulong *right, const planes_t *planes,
                                slong s, lookahead_t *restrict ahead) {
    const slong inner = planes->inner;
    slong terms = 0;
    __m512i sum[ROWS * VECTORS];
    UNROLLED
    for (slong e = 0; e < ROWS * VECTORS; e++)
        sum[e] = _mm512_loadu_si512(level + LANES * e);
    for (slong total = s - 1; total <= s; total++) {
        slong last = FLINT_MIN(total, planes->left.digits - 1);
        for (slong i = FLINT_MAX(0, total - planes->right.digits + 1); i <= last; i++) {
            const ulong *a = left + i * inner * ROWS, *b = right + (total - i) * inner * COLS;
            for (slong done = 0, count; done < inner; done += count, terms += count) {
                count = FLINT_MIN(inner - done, MOST_TERMS);
                if (terms + count > MOST_TERMS) {
                    carry_up(sum, level - ROWS * COLS);
                    terms = 0;
                }
                if (total == s)
                    ACCUMULATE(_mm512_madd52hi_epu64)
                else
                    ACCUMULATE(_mm512_madd52lo_epu64)
            }
        }
    }
    carry_up(sum, level - ROWS * COLS);
    UNROLLED
    for (slong e = 0; e < ROWS * VECTORS; e++)
        _mm512_storeu_si512(level + LANES * e, sum[e]);
}

IFMA static void multiply(slong *tile, const void *left, const void *right, const planes_t *planes) {
    const slong *by_row = (const slong *)left + planes->left.digits * planes->inner * ROWS;
    const slong *by_col = (const slong *)right + planes->right.digits * planes->inner * COLS;
    for (slong row = 0; row < (planes->levels + 1) * ROWS; row++)
        for (slong col = 0; col < COLS; col += LANES)
            _mm512_storeu_si512(tile + row * COLS + col,
                                _mm512_add_epi64(_mm512_set1_epi64(by_row[row]),
                                                 _mm512_loadu_si512(by_col + row / ROWS * COLS + col)));
    lookahead_t ahead = {(uintptr_t)by_row, sizeof(__m512i) / (size_t)FLINT_MIN(planes->right.digits, 3)};
    for (slong s = planes->levels - 1; s >= 0; s--)
        multiply_level(tile + (s + 1) * ROWS * COLS, left, right, planes, s, &ahead);
}

const kernel_t *ifma_kernel(void) {
    static const kernel_t kernel = {"ifma", DIGIT_BITS, 0,    true, ROWS,    COLS,
                                    ROWS,   COLS,       0.04, pack, multiply};
    return HAS_IFMA ? &kernel : NULL;
}
#else
const kernel_t *ifma_kernel(void) {
    return NULL;
}
#endif
