#include "base/line.h"

/* Up to SHORT_WORDS, dividing by 10^19 again and again is quicker than a call to GMP. */
enum { WORD_DIGITS = 20, SHORT_WORDS = 4 };
#define TEN_TO_8 UWORD(100000000)
#define TEN_TO_19 UWORD(10000000000000000000)

/* The digits of x < 10^8, the first in the lowest byte. They are parted side by side: in fours, in twos, then
 * singly. */
static inline ulong eight_digits(ulong x) {
    ulong fours = x / 10000 | x % 10000 << 32;
    ulong hundreds = fours * 5243 >> 19 & UWORD(0x7F0000007F);
    ulong twos = hundreds | (fours - 100 * hundreds) << 16;
    ulong tens = twos * 103 >> 10 & UWORD(0xF000F000F000F);
    return tens | (twos - 10 * tens) << 8;
}

/* Spells all but the first `skipped` of those digits, and gives their end. It may write eight bytes. */
static inline char *spell(char *out, ulong digits, int skipped) {
    ulong text = (digits >> 8 * skipped) + UWORD(0x3030303030303030);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    text = __builtin_bswap64(text);
#endif
    memcpy(out, &text, sizeof text);
    return out + 8 - skipped;
}

/* Of those digits, short of the last. Comparing lets the next number start before they are found. */
static inline int leading_zeros(ulong x) {
    return (x < 10) + (x < 100) + (x < 1000) + (x < 10000) + (x < 100000) + (x < 1000000) + (x < 10000000);
}

/* With 19 digits for a word that `continues` a number. Otherwise without leading zeros. */
static inline char *spell_word(char *out, ulong x, bool continues) {
    const ulong groups[] = {x / (TEN_TO_8 * TEN_TO_8), x / TEN_TO_8 % TEN_TO_8, x % TEN_TO_8};
    int first = continues || groups[0] ? 0 : groups[1] ? 1 : 2;
    out = spell(out, eight_digits(groups[first]), continues ? 5 : leading_zeros(groups[first]));
    while (++first < 3)
        out = spell(out, eight_digits(groups[first]), 0);
    return out;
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
    ulong rests[SHORT_WORDS];
    slong count = 0;
    for (; length > 1; length -= x[length - 1] == 0) {
        ulong rest = 0;
        for (slong k = length - 1; k >= 0; k--)
            udiv_qrnnd(x[k], rest, rest, x[k], TEN_TO_19);
        rests[count++] = rest;
    }
    char *end = spell_word(line_reserve(line, (size_t)(SHORT_WORDS + 2) * WORD_DIGITS), x[0], false);
    while (count > 0)
        end = spell_word(end, rests[--count], true);
    line->length = (size_t)(end - line->text);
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
