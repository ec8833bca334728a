/* Signed integers of a few words, in two's complement with the lowest word first. The functions are inline
 * because they run once for each entry of a large matrix. */
#ifndef DLCE_LIMBS_H
#define DLCE_LIMBS_H

#include "base/base.h"

_Static_assert(FLINT_BITS == 64, "a word has 64 bits");
__extension__ typedef unsigned __int128 two_words_t;

#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 24")

/* Up to this length a plain loop is faster than a call to GMP. */
enum { SHORT_LIMBS = 5 };

/* All ones for a negative number, else zero. */
ALWAYS_INLINE ulong limbs_sign(const ulong *x, slong length) {
    return (ulong)((slong)x[length - 1] >> 63);
}

/* Word i, for any i. */
ALWAYS_INLINE ulong limbs_word(const ulong *x, slong length, slong i) {
    return (ulong)i < (ulong)length ? x[i] : i < 0 ? 0 : limbs_sign(x, length);
}

/* The lowest word of floor(x / 2^position), for any position. */
ALWAYS_INLINE ulong limbs_window(const ulong *x, slong length, slong position) {
    slong i = position >> 6, shift = position & 63;
    return limbs_word(x, length, i) >> shift | limbs_word(x, length, i + 1) << 1 << (63 - shift);
}

/* The least b with -2^b <= x < 2^b. */
ALWAYS_INLINE slong limbs_bits(const ulong *x, slong length) {
    ulong sign = limbs_sign(x, length);
    while (length > 0 && x[length - 1] == sign)
        length--;
    return length ? 64 * length - __builtin_clzll(x[length - 1] ^ sign) : 0;
}

ALWAYS_INLINE bool limbs_are_zero(const ulong *x, slong length) {
    ulong any = 0;
    for (slong i = 0; i < length; i++)
        any |= x[i];
    return any == 0;
}

/* out = x if `sign` is zero, and -x if it is all ones. */
ALWAYS_INLINE void limbs_set_signed(ulong *out, const ulong *x, slong length, ulong sign) {
    ulong carry = sign & 1;
    for (slong i = 0; i < length; i++) {
        out[i] = (x[i] ^ sign) + carry;
        carry = out[i] < carry;
    }
}

/* out += x / 2^shift, rounded to nearest. The shift may be negative. */
ALWAYS_INLINE void limbs_add_shifted(ulong *out, slong out_length, const ulong *x, slong length,
                                     slong shift) {
    const slong first = shift >> 6, bits = shift & 63, back = -shift & 63;
    const ulong mask = bits ? ~UWORD(0) : 0;
    ulong carry = limbs_word(x, length, (shift - 1) >> 6) >> ((shift - 1) & 63) & 1;
    ulong low = limbs_word(x, length, first);
    for (slong i = 0; i < out_length; i++) {
        ulong high = limbs_word(x, length, first + i + 1), word = low >> bits | (high & mask) << back;
        ulong sum = out[i] + word;
        out[i] = sum + carry;
        carry = (sum < word) + (out[i] < carry);
        low = high;
    }
}

/* out += x, where x may be shorter. */
ALWAYS_INLINE void limbs_add(ulong *out, slong out_length, const ulong *x, slong length) {
    ulong carry = 0;
    UNROLLED
    for (slong i = 0; i < out_length; i++) {
        ulong word = limbs_word(x, length, i), sum = out[i] + word;
        out[i] = sum + carry;
        carry = (sum < word) + (out[i] < carry);
    }
}

/* out -= x & mask */
ALWAYS_INLINE void limbs_subtract_masked(ulong *out, const ulong *x, slong length, ulong mask) {
    ulong borrow = 0;
#pragma GCC unroll 4
    for (slong i = 0; i < length; i++) {
        ulong word = x[i] & mask, difference = out[i] - word, next = (out[i] < word) + (difference < borrow);
        out[i] = difference - borrow;
        borrow = next;
    }
}

/* out = x y, in x_length + y_length words. Read without its sign, a negative x is too large by
 * 2^(64 x_length), so y is taken off at that place. */
ALWAYS_INLINE void limbs_multiply(ulong *out, const ulong *x, slong x_length, const ulong *y,
                                  slong y_length) {
    if (__builtin_constant_p(x_length * y_length)) {
        UNROLLED
        for (slong j = 0; j < y_length; j++) {
            ulong carry = 0;
            UNROLLED
            for (slong i = 0; i < x_length; i++) {
                ulong high, low;
                umul_ppmm(high, low, x[i], y[j]);
                if (j > 0)
                    add_ssaaaa(high, low, high, low, 0, out[i + j]);
                if (i > 0)
                    add_ssaaaa(high, low, high, low, 0, carry);
                out[i + j] = low;
                carry = high;
            }
            out[x_length + j] = carry;
        }
    } else if (x_length >= y_length) {
        mpn_mul(out, x, x_length, y, y_length);
    } else {
        mpn_mul(out, y, y_length, x, x_length);
    }
    limbs_subtract_masked(out + x_length, y, y_length, limbs_sign(x, x_length));
    limbs_subtract_masked(out + y_length, x, x_length, limbs_sign(y, y_length));
}

#endif
