#include "linalg/packed.h"

#include "dense/kernel.h"

#include <string.h>

void packed_push(packed_t *rows, slong column, slong entry) {
    uint32_t number = (uint32_t)(column / PACK);
    if (entry == 0)
        return;
    if (rows->used == packed_start(rows, rows->count) || rows->packs[rows->used - 1].number != number) {
        if (rows->used == rows->room) {
            rows->room += 16 + rows->room;
            rows->packs = flint_realloc(rows->packs, (size_t)rows->room * sizeof(pack_t));
        }
        rows->packs[rows->used++] = (pack_t){.number = number};
    }
    rows->packs[rows->used - 1].entry[column % PACK] = (int32_t)entry;
}

void packed_finish_row(packed_t *rows) {
    rows->end = grow(rows->end, rows->count, sizeof(slong));
    rows->end[rows->count++] = rows->used;
}

void packed_truncate(packed_t *rows, slong count) {
    rows->count = count;
    rows->used = packed_start(rows, count);
}

void packed_clear(packed_t *rows) {
    flint_free(rows->packs);
    flint_free(rows->end);
    *rows = (packed_t){0};
}

void accumulator_clear(accumulator_t *sum) {
    flint_free(sum->memory);
    flint_free(sum->touched);
}

slong accumulator_next(const accumulator_t *sum, slong pack) {
    pack = FLINT_MAX(pack, sum->low);
    if (pack >= sum->high)
        return -1;
    if (sum->touched[pack])
        return pack;
    const unsigned char *found = memchr(sum->touched + pack, 1, (size_t)(sum->high - pack));
    return found ? found - sum->touched : -1;
}

void accumulator_forget(accumulator_t *sum) {
    if (sum->low < sum->high)
        memset(sum->touched + sum->low, 0, (size_t)(sum->high - sum->low));
    sum->low = WORD_MAX;
    sum->high = 0;
}

typedef void pack_kernel_t(slong *out, const int32_t *entries, slong factor, slong wrap);

static inline void subtract_plainly(slong *out, const int32_t *entries, slong factor, slong wrap) {
    for (int j = 0; j < PACK; j++) {
        slong difference = out[j] - factor * entries[j];
        out[j] = difference + (difference < 0 ? wrap : 0);
    }
}

/* It is compiled once for each kernel. */
__attribute__((always_inline)) static inline void subtract_rows(accumulator_t *sum, slong layer,
                                                                const packed_t *rows, slong k, slong count,
                                                                slong factor, slong wrap,
                                                                pack_kernel_t *kernel) {
    const pack_t *packs = rows->packs;
    const slong *end = rows->end + k, stride = sum->stride;
    unsigned char *touched = sum->touched;
    slong *out = sum->entry + layer * stride, e = packed_start(rows, k), low = sum->low, high = sum->high;
    sum->work += (double)(end[count - 1] - e + count);
    for (; count > 0; count--, out += stride) {
        slong stop = *end++;
        if (e == stop)
            continue;
        low = FLINT_MIN(low, (slong)packs[e].number);
        high = FLINT_MAX(high, (slong)packs[stop - 1].number + 1);
        for (; e < stop; e++) {
            slong number = packs[e].number;
            kernel(out + number * PACK, packs[e].entry, factor, wrap);
            touched[number] = 1;
        }
    }
    sum->low = low;
    sum->high = high;
}

static void subtract_rows_plainly(accumulator_t *sum, slong layer, const packed_t *rows, slong k, slong count,
                                  slong factor, slong wrap) {
    subtract_rows(sum, layer, rows, k, count, factor, wrap, subtract_plainly);
}

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>

__attribute__((target("avx2"))) static inline void subtract_in_fours(slong *out, const int32_t *entries,
                                                                     slong factor, slong wrap) {
#pragma GCC unroll 2
    for (int j = 0; j < PACK; j += 4) {
        __m256i wide = _mm256_cvtepu32_epi64(_mm_loadu_si128((const __m128i *)(entries + j)));
        __m256i difference = _mm256_sub_epi64(_mm256_loadu_si256((const __m256i *)(out + j)),
                                              _mm256_mul_epi32(_mm256_set1_epi64x(factor), wide));
        __m256i negative = _mm256_cmpgt_epi64(_mm256_setzero_si256(), difference);
        if (wrap != 0)
            difference = _mm256_add_epi64(difference, _mm256_and_si256(negative, _mm256_set1_epi64x(wrap)));
        _mm256_storeu_si256((__m256i *)(out + j), difference);
    }
}

__attribute__((target("avx2"))) static void subtract_rows_in_fours(accumulator_t *sum, slong layer,
                                                                   const packed_t *rows, slong k, slong count,
                                                                   slong factor, slong wrap) {
    if (wrap == 0)
        subtract_rows(sum, layer, rows, k, count, factor, 0, subtract_in_fours);
    else
        subtract_rows(sum, layer, rows, k, count, factor, wrap, subtract_in_fours);
}

__attribute__((target("avx512f"))) static inline void subtract_at_once(slong *out, const int32_t *entries,
                                                                       slong factor, slong wrap) {
    __m512i wide = _mm512_cvtepu32_epi64(_mm256_loadu_si256((const __m256i *)entries));
    __m512i difference =
        _mm512_sub_epi64(_mm512_loadu_si512(out), _mm512_mul_epi32(_mm512_set1_epi64(factor), wide));
    __mmask8 negative = _mm512_cmplt_epi64_mask(difference, _mm512_setzero_si512());
    _mm512_storeu_si512(out,
                        _mm512_mask_add_epi64(difference, negative, difference, _mm512_set1_epi64(wrap)));
}

__attribute__((target("avx512f"))) static void subtract_rows_at_once(accumulator_t *sum, slong layer,
                                                                     const packed_t *rows, slong k,
                                                                     slong count, slong factor, slong wrap) {
    subtract_rows(sum, layer, rows, k, count, factor, wrap, subtract_at_once);
}
#endif

/* Each pack fills one line of the cache. */
void accumulator_init(accumulator_t *sum, slong width, slong layers) {
    *sum = (accumulator_t){.memory = allocate((layers * packs_in(width) + 1) * PACK, sizeof(slong)),
                           .stride = packs_in(width) * PACK,
                           .touched = allocate(packs_in(width), 1),
                           .low = WORD_MAX,
                           .subtract = subtract_rows_plainly};
    sum->entry = sum->memory + (0 - (uintptr_t)sum->memory / sizeof(slong)) % PACK;
#if defined(__x86_64__) && defined(__GNUC__)
    const kernel_t *kernel = kernel_in_use();
    if (kernel != &portable_kernel)
        sum->subtract = kernel == fma_kernel() ? subtract_rows_in_fours : subtract_rows_at_once;
#endif
}
