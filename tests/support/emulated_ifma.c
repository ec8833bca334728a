/* NOLINTBEGIN(bugprone-reserved-identifier, bugprone-suspicious-include): the names are Intel's. */
#include "support/emulated_ifma.h"

#include "dense/limbs.h"

#include <string.h>

typedef struct {
    ulong lane[8];
} __m512i;
typedef unsigned char __mmask8;

#define LANEWISE(name, parameters, value)                                                                    \
    __attribute__((noinline, unused)) static __m512i name parameters {                                       \
        __m512i out;                                                                                         \
        for (int k = 0; k < 8; k++)                                                                          \
            out.lane[k] = (ulong)(value);                                                                    \
        return out;                                                                                          \
    }
#define LOW_52(x) ((x) & ((UWORD(1) << 52) - 1))
#define PRODUCT ((two_words_t)LOW_52(a.lane[k]) * LOW_52(b.lane[k]))

LANEWISE(_mm512_setzero_si512, (void), 0)
LANEWISE(_mm512_set1_epi64, (slong x), x)
LANEWISE(_mm512_loadu_si512, (const void *from), ((const ulong *)from)[k])
LANEWISE(_mm512_add_epi64, (__m512i a, __m512i b), a.lane[k] + b.lane[k])
LANEWISE(_mm512_and_si512, (__m512i a, __m512i b), a.lane[k] & b.lane[k])
LANEWISE(_mm512_or_si512, (__m512i a, __m512i b), a.lane[k] | b.lane[k])
LANEWISE(_mm512_xor_si512, (__m512i a, __m512i b), a.lane[k] ^ b.lane[k])
LANEWISE(_mm512_srai_epi64, (__m512i a, slong n), (slong)a.lane[k] >> n)
LANEWISE(_mm512_srl_epi64, (__m512i a, slong n), n < 64 ? a.lane[k] >> n : 0)
LANEWISE(_mm512_sll_epi64, (__m512i a, slong n), n < 64 ? a.lane[k] << n : 0)
LANEWISE(_mm512_madd52lo_epu64, (__m512i sum, __m512i a, __m512i b), sum.lane[k] + LOW_52(PRODUCT))
LANEWISE(_mm512_madd52hi_epu64, (__m512i sum, __m512i a, __m512i b), sum.lane[k] + (PRODUCT >> 52))
LANEWISE(_mm512_mask_i64gather_epi64,
         (__m512i other, __mmask8 mask, __m512i steps, const ulong *from, int size),
         mask >> k & 1 ? from[steps.lane[k] * (ulong)size / sizeof(ulong)] : other.lane[k])

#define _mm512_srli_epi64 _mm512_srl_epi64
#define _mm_cvtsi64_si128(n) (n)
#define _mm512_storeu_si512(to, a) memcpy(to, (__m512i[]){a}, sizeof(__m512i))
#define _mm512_set_epi64(h, g, f, e, d, c, b, a) ((__m512i){{a, b, c, d, e, f, g, h}})

#define IFMA
#define HAS_IFMA true
#define ifma_kernel emulated_ifma_kernel
#include "dense/kernel_ifma.c"
/* NOLINTEND(bugprone-reserved-identifier, bugprone-suspicious-include) */
