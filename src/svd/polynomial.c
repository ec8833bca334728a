#include "svd/polynomial.h"

#include "base/progress.h"
#include "base/random.h"
#include "dense/limbs.h"

enum { PRIME_BITS = 61 };

typedef struct {
    qsparse_t sides[2]; /* a and its transpose */
    ulong *residues[2]; /* times 2^64, for Montgomery's reduction */
    ulong *vectors[2];  /* what each side multiplies */
    uint64_t random;
    nmod_t modulus;
    ulong inverse; /* of the prime, modulo 2^64 */
} krylov_t;

static void krylov_init(krylov_t *krylov, const split_t *R, uint64_t seed) {
    krylov->random = seed;
    split_init_numerators(krylov->sides, R);
    qsparse_init_transpose(krylov->sides + 1, krylov->sides);
    for (int side = 0; side < 2; side++) {
        krylov->residues[side] = allocate(qsparse_count(krylov->sides), sizeof(ulong));
        krylov->vectors[side] = allocate(krylov->sides[side].cols, sizeof(ulong));
    }
    nmod_init(&krylov->modulus, (UWORD(1) << PRIME_BITS) + (random_next(&krylov->random) >> 16));
}

static void krylov_clear(krylov_t *krylov) {
    for (int side = 0; side < 2; side++) {
        qsparse_clear(krylov->sides + side);
        flint_free(krylov->residues[side]);
        flint_free(krylov->vectors[side]);
    }
}

/* Keeps a sum below prime 2^64. */
ALWAYS_INLINE two_words_t add_product(two_words_t sum, ulong x, ulong y, ulong prime) {
    sum += (two_words_t)x * y;
    ulong high = (ulong)(sum >> 64);
    return (two_words_t)FLINT_MIN(high, high - prime) << 64 | (ulong)sum;
}

/* sum / 2^64 */
ALWAYS_INLINE ulong reduce(two_words_t sum, ulong prime, ulong inverse) {
    ulong difference = (ulong)(sum >> 64) - (ulong)((two_words_t)((ulong)sum * inverse) * prime >> 64);
    return FLINT_MIN(difference, difference + prime);
}

/* Multiplies one side's vector into the other's. Gives the squared length of that, over 2^64. */
static ulong multiply(const krylov_t *krylov, slong side) {
    const qsparse_t a = krylov->sides[side];
    const ulong *residues = krylov->residues[side], *from = krylov->vectors[side];
    ulong *to = krylov->vectors[1 - side], prime = krylov->modulus.n, inverse = krylov->inverse;
    two_words_t square = 0;
    for (slong i = 0; i < a.rows; i++) {
        two_words_t sum = 0;
        for (slong k = a.start[i], end = a.start[i + 1]; k < end; k++)
            sum = add_product(sum, residues[k], from[a.column[k]], prime);
        to[i] = reduce(sum, prime, inverse);
        square = add_product(square, to[i], to[i], prime);
    }
    return reduce(square, prime, inverse);
}

static void take_next_prime(krylov_t *krylov) {
    ulong prime = n_nextprime(krylov->modulus.n, 1), word = ~UWORD(0) % prime + 1;
    nmod_init(&krylov->modulus, prime);
    krylov->inverse = prime;
    while (krylov->inverse * prime != 1)
        krylov->inverse *= 2 - krylov->inverse * prime;
    for (int side = 0; side < 2; side++)
        for (slong k = 0; k < qsparse_count(krylov->sides); k++) {
            ulong residue = fmpz_fdiv_ui(fmpq_numref(krylov->sides[side].value + k), prime);
            krylov->residues[side][k] = nmod_mul(residue, word, krylov->modulus);
        }
}

/* Modulo the next prime. Multiplying a random w by a and a^T in turn gives vectors whose squared lengths are
 * w^T G^k w for k = 1, 2, ..., and the polynomial is that sequence's shortest recurrence. */
static void init_modular(nmod_poly_t out, krylov_t *krylov, slong degree_bound) {
    take_next_prime(krylov);
    ulong prime = krylov->modulus.n;
    for (slong i = 0; i < krylov->sides->cols; i++)
        krylov->vectors[0][i] = random_next(&krylov->random) % prime;
    nmod_berlekamp_massey_t recurrence;
    nmod_berlekamp_massey_init(recurrence, prime);
    for (slong k = 0; k < 2 * degree_bound; k++)
        nmod_berlekamp_massey_add_point(recurrence, multiply(krylov, k % 2));
    nmod_berlekamp_massey_reduce(recurrence);
    nmod_poly_init(out, prime);
    nmod_poly_make_monic(out, nmod_berlekamp_massey_V_poly(recurrence));
    nmod_berlekamp_massey_clear(recurrence);
}

slong approx_polynomial_degree(const split_t *R, slong rank, uint64_t seed) {
    krylov_t krylov;
    nmod_poly_t modular;
    krylov_init(&krylov, R, seed);
    init_modular(modular, &krylov, rank);
    slong degree = nmod_poly_degree(modular);
    nmod_poly_clear(modular);
    krylov_clear(&krylov);
    return degree;
}

/* No eigenvalue exceeds the sum of the entries' squares, which bounds the coefficients. */
static slong coefficient_bits(const qsparse_t *a, slong degree) {
    ulong bits = 0;
    for (slong k = 0; k < qsparse_count(a); k++)
        bits = FLINT_MAX(bits, fmpz_bits(fmpq_numref(a->value + k)));
    return degree * (slong)(2 * bits + FLINT_BIT_COUNT((ulong)qsparse_count(a)) + 1);
}

bool approx_polynomial(fmpz_poly_t out, const split_t *R, slong degree, uint64_t seed) {
    krylov_t krylov;
    nmod_poly_t modular, known;
    fmpz_t modulus;
    krylov_init(&krylov, R, seed);
    slong most_bits = coefficient_bits(krylov.sides, degree) + 2;
    fmpz_init_set_ui(modulus, 1);
    fmpz_poly_zero(out);
    bool settled = false, possible = true;
    while (possible && !settled) {
        init_modular(modular, &krylov, degree);
        nmod_poly_init(known, krylov.modulus.n);
        fmpz_poly_get_nmod_poly(known, out);
        settled = nmod_poly_equal(known, modular);
        slong bits = (slong)fmpz_bits(modulus);
        possible =
            nmod_poly_degree(modular) == degree && (settled || bits <= most_bits) &&
            progress_stage("the polynomial of the repeated values", FLINT_MIN(bits, most_bits), most_bits);
        if (fmpz_is_one(modulus))
            fmpz_poly_set_nmod_poly(out, modular);
        else
            fmpz_poly_CRT_ui(out, out, modulus, modular, 1);
        fmpz_mul_ui(modulus, modulus, krylov.modulus.n);
        nmod_poly_clear(modular);
        nmod_poly_clear(known);
    }
    fmpz_clear(modulus);
    krylov_clear(&krylov);
    return possible;
}
