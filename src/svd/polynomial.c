#include "svd/polynomial.h"

#include "base/random.h"
#include "linalg/zmat.h"

/* LIMIT_Q products of two residues then add up within two words. */
enum { PRIME_BITS = 57 };
_Static_assert(FLINT_BITS == 64 && LIMIT_Q <= 1 << (128 - 2 * (PRIME_BITS + 1)),
               "sums must fit in two words");

typedef struct {
    fmpz_mat_t transpose;
    sparse_t sides[2]; /* a and its transpose */
    ulong *residues[2];
    slong *all; /* 0, 1, ..., q - 1 */
    slong q;
    uint64_t random;
    nmod_t modulus;
} krylov_t;

static void krylov_init(krylov_t *krylov, const fmpz_mat_t a, uint64_t seed) {
    krylov->q = fmpz_mat_nrows(a);
    krylov->random = seed;
    zmat_init_transpose(krylov->transpose, a);
    sparse_init(krylov->sides, a);
    sparse_init(krylov->sides + 1, krylov->transpose);
    for (int side = 0; side < 2; side++)
        krylov->residues[side] = allocate(krylov->sides[side].start[krylov->q], sizeof(ulong));
    krylov->all = allocate(krylov->q, sizeof(slong));
    for (slong i = 0; i < krylov->q; i++)
        krylov->all[i] = i;
    nmod_init(&krylov->modulus, (UWORD(1) << PRIME_BITS) + (random_next(&krylov->random) >> 16));
}

static void krylov_clear(krylov_t *krylov) {
    for (int side = 0; side < 2; side++) {
        sparse_clear(krylov->sides + side);
        flint_free(krylov->residues[side]);
    }
    flint_free(krylov->all);
    fmpz_mat_clear(krylov->transpose);
}

static ulong sparse_dot(const ulong *values, const slong *places, slong count, const ulong *vector,
                        nmod_t mod) {
    ulong high = 0, low = 0, product_high, product_low, result;
    for (slong e = 0; e < count; e++) {
        umul_ppmm(product_high, product_low, values[e], vector[places[e]]);
        add_ssaaaa(high, low, high, low, product_high, product_low);
    }
    if (high >= mod.n)
        high %= mod.n;
    NMOD_RED2(result, high, low, mod);
    return result;
}

/* Modulo the next prime. Multiplying a random w by a and a^T in turn gives vectors whose squared lengths are
 * w^T G^k w for k = 1, 2, ..., and the polynomial is that sequence's shortest recurrence. */
static void init_modular(nmod_poly_t out, krylov_t *krylov, slong degree_bound) {
    slong q = krylov->q;
    nmod_init(&krylov->modulus, n_nextprime(krylov->modulus.n, 1));
    nmod_t mod = krylov->modulus;
    for (int side = 0; side < 2; side++)
        for (slong e = 0; e < krylov->sides[side].start[q]; e++)
            krylov->residues[side][e] = fmpz_fdiv_ui(krylov->sides[side].value[e], mod.n);
    ulong *vectors = allocate(2 * q, sizeof(ulong));
    for (slong i = 0; i < q; i++)
        vectors[i] = random_next(&krylov->random) % mod.n;

    nmod_berlekamp_massey_t recurrence;
    nmod_berlekamp_massey_init(recurrence, mod.n);
    for (slong k = 0; k < 2 * degree_bound; k++) {
        const sparse_t *side = krylov->sides + k % 2;
        ulong *from = vectors + k % 2 * q, *to = vectors + (k + 1) % 2 * q;
        for (slong i = 0; i < q; i++)
            to[i] = sparse_dot(krylov->residues[k % 2] + side->start[i], side->column + side->start[i],
                               side->start[i + 1] - side->start[i], from, mod);
        nmod_berlekamp_massey_add_point(recurrence, sparse_dot(to, krylov->all, q, to, mod));
    }
    nmod_berlekamp_massey_reduce(recurrence);
    nmod_poly_init(out, mod.n);
    nmod_poly_make_monic(out, nmod_berlekamp_massey_V_poly(recurrence));
    nmod_berlekamp_massey_clear(recurrence);
    flint_free(vectors);
}

slong approx_polynomial_degree(const fmpz_mat_t a, slong rank, uint64_t seed) {
    krylov_t krylov;
    nmod_poly_t modular;
    krylov_init(&krylov, a, seed);
    init_modular(modular, &krylov, rank);
    slong degree = nmod_poly_degree(modular);
    nmod_poly_clear(modular);
    krylov_clear(&krylov);
    return degree;
}

bool approx_polynomial(fmpz_poly_t out, const fmpz_mat_t a, slong degree, uint64_t seed) {
    /* No eigenvalue exceeds (q max |a|)^2, which bounds the coefficients. */
    ulong most_bits = (ulong)degree * (2 * (FLINT_ABS(fmpz_mat_max_bits(a)) + FLINT_BIT_COUNT(LIMIT_Q)) + 1);
    krylov_t krylov;
    nmod_poly_t modular, known;
    fmpz_t modulus;
    krylov_init(&krylov, a, seed);
    fmpz_init_set_ui(modulus, 1);
    fmpz_poly_zero(out);
    bool settled = false, possible = true;
    while (possible && !settled) {
        init_modular(modular, &krylov, degree);
        nmod_poly_init(known, krylov.modulus.n);
        fmpz_poly_get_nmod_poly(known, out);
        settled = nmod_poly_equal(known, modular);
        possible = nmod_poly_degree(modular) == degree && (settled || fmpz_bits(modulus) <= most_bits + 2);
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
