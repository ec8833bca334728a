#include "base/line.h"

/* Up to SHORT_WORDS, dividing by 10^19 again and again is quicker than a call to GMP. */
enum { WORD_DIGITS = 20, SHORT_WORDS = 4 };
#define TEN_TO_8 UWORD(100000000)
#define TEN_TO_19 UWORD(10000000000000000000)

/* The digits of x < 10^8. They are parted side by side in one word: in fours, in twos, then singly. */
static inline void spell_eight(char *out, ulong x) {
    ulong fours = x / 10000 | x % 10000 << 32;
    ulong hundreds = fours * 5243 >> 19 & UWORD(0x7F0000007F);
    ulong twos = hundreds | (fours - 100 * hundreds) << 16;
    ulong tens = twos * 103 >> 10 & UWORD(0xF000F000F000F);
    ulong text = (tens | (twos - 10 * tens) << 8) + UWORD(0x3030303030303030);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    text = __builtin_bswap64(text);
#endif
    memcpy(out, &text, sizeof text);
}

/* Ends at `end`, and has up to 24 digits. Gives where they start. */
static inline char *spell_word(char *end, ulong x) {
    spell_eight(end - 8, x % TEN_TO_8);
    if (x < TEN_TO_8)
        return end - 8;
    spell_eight(end - 16, x / TEN_TO_8 % TEN_TO_8);
    if (x < TEN_TO_8 * TEN_TO_8)
        return end - 16;
    spell_eight(end - 24, x / (TEN_TO_8 * TEN_TO_8));
    return end - 24;
}

static void put_long_limbs(line_t *line, ulong *x, slong length) {
    unsigned char *digits = (unsigned char *)line_reserve(line, (size_t)(length + 1) * WORD_DIGITS);
    size_t count = mpn_get_str(digits, 10, x, length), first = 0;
    while (digits[first] == 0)
        first++;
    for (size_t k = first; k < count; k++)
        line->text[line->length++] = (char)('0' + digits[k]);
}

void line_put_limbs(line_t *line, ulong *x, slong length) {
    while (length > 1 && x[length - 1] == 0)
        length--;
    if (length > SHORT_WORDS) {
        put_long_limbs(line, x, length);
        return;
    }
    char digits[(SHORT_WORDS + 2) * WORD_DIGITS], *end = digits + sizeof digits, *start = end;
    for (; length > 1; length -= x[length - 1] == 0) {
        ulong rest = 0;
        for (slong k = length - 1; k >= 0; k--)
            udiv_qrnnd(x[k], rest, rest, x[k], TEN_TO_19);
        memset(start - 19, '0', 19);
        spell_word(start, rest);
        start -= 19;
    }
    start = spell_word(start, x[0]);
    while (start < end - 1 && *start == '0')
        start++;
    memcpy(line_reserve(line, sizeof digits), start, (size_t)(end - start));
    line->length += (size_t)(end - start);
}

void line_put_word(line_t *line, slong n) {
    ulong size[2] = {n < 0 ? -(ulong)n : (ulong)n};
    *line_reserve(line, 1) = '-';
    line->length += n < 0;
    line_put_limbs(line, size, 1);
}

void line_put_integer(line_t *line, const fmpz_t x) {
    if (!COEFF_IS_MPZ(*x)) {
        line_put_word(line, *x);
        return;
    }
    mpz_srcptr large = COEFF_TO_PTR(*x);
    slong length = (slong)mpz_size(large);
    ulong few[SHORT_WORDS + 1], *copy = length > SHORT_WORDS ? allocate(length + 1, sizeof(ulong)) : few;
    memcpy(copy, mpz_limbs_read(large), (size_t)length * sizeof(ulong));
    if (mpz_sgn(large) < 0)
        line_put(line, "-");
    line_put_limbs(line, copy, length);
    if (copy != few)
        flint_free(copy);
}

void line_put_rational(line_t *line, const fmpq_t x) {
    line_put_integer(line, fmpq_numref(x));
    if (!fmpz_is_one(fmpq_denref(x))) {
        line_put(line, "/");
        line_put_integer(line, fmpq_denref(x));
    }
}
