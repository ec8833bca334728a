#include "svd/polynomial.h"

#include "base/progress.h"
#include "base/random.h"
#include "dense/limbs.h"

/* The primes are just above 2^PRIME_BITS, so SAFE_TERMS products stay below prime 2^64. */
enum { PRIME_BITS = 60, SAFE_TERMS = 15 };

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

/* sum / 2^64, for a sum below prime 2^64. */
ALWAYS_INLINE ulong reduce(two_words_t sum, ulong prime, ulong inverse) {
    ulong difference = (ulong)(sum >> 64) - (ulong)((two_words_t)((ulong)sum * inverse) * prime >> 64);
    return FLINT_MIN(difference, difference + prime);
}

/* Keeps a sum below prime 2^64. */
ALWAYS_INLINE two_words_t add_product(two_words_t sum, ulong x, ulong y, ulong prime) {
    sum += (two_words_t)x * y;
    ulong high = (ulong)(sum >> 64);
    return (two_words_t)FLINT_MIN(high, high - prime) << 64 | (ulong)sum;
}

/* Multiplies one side's vector into the other's. Gives the squared length of that, over 2^64. */
static ulong multiply(const krylov_t *krylov, slong side) {
    const qsparse_t a = krylov->sides[side];
    const ulong *residues = krylov->residues[side], *from = krylov->vectors[side];
    ulong *to = krylov->vectors[1 - side], prime = krylov->modulus.n, inverse = krylov->inverse;
    two_words_t square = 0;
    for (slong i = 0; i < a.rows; i++) {
        two_words_t sum = 0;
        slong k = a.start[i], end = a.start[i + 1];
        for (slong safe = FLINT_MIN(end, k + SAFE_TERMS); k < safe; k++)
            sum += (two_words_t)residues[k] * from[a.column[k]];
        for (; k < end; k++)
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

/* How far the recurrence misses term n, over 2^64. */
static ulong discrepancy(const krylov_t *krylov, const ulong *recurrence, slong order, const ulong *terms,
                         slong n) {
    two_words_t sum = 0;
    for (slong i = 0; i <= order; i++)
        sum = add_product(sum, recurrence[i], terms[n - i], krylov->modulus.n);
    return reduce(sum, krylov->modulus.n, krylov->inverse);
}

/* Berlekamp and Massey's method, which at these sizes is several times as fast as FLINT's half-gcd. */
static void set_shortest_recurrence(nmod_poly_t out, const krylov_t *krylov, const ulong *terms,
                                    slong count) {
    const nmod_t mod = krylov->modulus;
    ulong *current = allocate(3 * (count + 1), sizeof(ulong)), *older = current + count + 1;
    ulong *spare = older + count + 1, older_miss = 1;
    slong order = 0, older_order = 0, shift = 1;
    current[0] = older[0] = 1;
    for (slong n = 0; n < count; n++, shift++) {
        ulong miss = discrepancy(krylov, current, order, terms, n);
        if (miss == 0)
            continue;
        _nmod_vec_set(spare, current, order + 1);
        _nmod_vec_scalar_addmul_nmod(current + shift, older, older_order + 1,
                                     nmod_neg(nmod_div(miss, older_miss, mod), mod), mod);
        if (2 * order <= n) {
            _nmod_vec_set(older, spare, order + 1);
            older_order = order;
            older_miss = miss;
            order = n + 1 - order;
            shift = 0;
        }
    }
    for (slong i = 0; i <= order; i++)
        nmod_poly_set_coeff_ui(out, order - i, current[i]);
    flint_free(current);
}

/* Modulo the next prime. Multiplying a random w by a and a^T in turn gives vectors whose squared lengths are
 * w^T G^k w for k = 1, 2, ..., and the polynomial is that sequence's shortest recurrence. */
static void init_modular(nmod_poly_t out, krylov_t *krylov, slong degree_bound) {
    take_next_prime(krylov);
    ulong prime = krylov->modulus.n;
    for (slong i = 0; i < krylov->sides->cols; i++)
        krylov->vectors[0][i] = random_next(&krylov->random) % prime;
    ulong *terms = allocate(2 * degree_bound, sizeof(ulong));
    for (slong k = 0; k < 2 * degree_bound; k++)
        terms[k] = multiply(krylov, k % 2);
    nmod_poly_init(out, prime);
    set_shortest_recurrence(out, krylov, terms, 2 * degree_bound);
    flint_free(terms);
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

/* The square of the product of the rows' denominators, for the matrix a / denominator. */
static void set_row_denominators(fmpz_t out, const qsparse_t *a, const fmpz_t denominator) {
    fmpz_t common;
    fmpz_init(common);
    fmpz_one(out);
    for (slong i = 0; i < a->rows; i++) {
        fmpz_set(common, denominator);
        for (slong k = a->start[i]; k < a->start[i + 1] && !fmpz_is_one(common); k++)
            fmpz_gcd(common, common, fmpq_numref(a->value + k));
        fmpz_divexact(common, denominator, common);
        fmpz_mul(out, out, common);
    }
    fmpz_mul(out, out, out);
    fmpz_clear(common);
}

/* When a few entries set the denominator d, the coefficients have large known divisors, and the quotients
 * need fewer primes. By Cauchy and Binet, the polynomial for R^T R itself has denominators that divide the D
 * of set_row_denominators. So d^2j / gcd(d^2j, D) divides coefficient degree - j. Entry j of the result is
 * that divisor over the one before. */
static fmpz *init_divisor_steps(const qsparse_t *a, const fmpz_t denominator, slong degree) {
    fmpz *steps = _fmpz_vec_init(degree + 1);
    fmpz_t left, square;
    fmpz_init(left);
    fmpz_init(square);
    set_row_denominators(left, a, denominator);
    fmpz_mul(square, denominator, denominator);
    for (slong j = 1; j <= degree; j++) {
        fmpz_gcd(steps + j, left, square);
        fmpz_divexact(left, left, steps + j);
        fmpz_divexact(steps + j, square, steps + j);
    }
    fmpz_clear(left);
    fmpz_clear(square);
    return steps;
}

/* False if the prime divides a step. */
static bool divide_coefficients(nmod_poly_t f, const fmpz *steps, slong degree) {
    ulong divisor = 1;
    for (slong j = 1; j <= degree; j++) {
        divisor = nmod_mul(divisor, fmpz_fdiv_ui(steps + j, f->mod.n), f->mod);
        if (divisor == 0)
            return false;
        f->coeffs[degree - j] = nmod_div(f->coeffs[degree - j], divisor, f->mod);
    }
    return true;
}

static void multiply_coefficients(fmpz_poly_t f, const fmpz *steps, slong degree) {
    fmpz_t divisor;
    fmpz_init_set_ui(divisor, 1);
    for (slong j = 1; j <= degree; j++) {
        fmpz_mul(divisor, divisor, steps + j);
        fmpz_mul(f->coeffs + degree - j, f->coeffs + degree - j, divisor);
    }
    fmpz_clear(divisor);
}

bool approx_polynomial(fmpz_poly_t out, const split_t *R, slong degree, uint64_t seed) {
    krylov_t krylov;
    nmod_poly_t modular, known;
    fmpz_t modulus;
    krylov_init(&krylov, R, seed);
    slong most_bits = coefficient_bits(krylov.sides, degree) + 2;
    fmpz *steps = init_divisor_steps(krylov.sides, R->denominator, degree);
    fmpz_init_set_ui(modulus, 1);
    fmpz_poly_zero(out);
    bool settled = false, possible = true;
    while (possible && !settled) {
        init_modular(modular, &krylov, degree);
        possible = nmod_poly_degree(modular) == degree && divide_coefficients(modular, steps, degree);
        nmod_poly_init(known, krylov.modulus.n);
        fmpz_poly_get_nmod_poly(known, out);
        settled = nmod_poly_equal(known, modular);
        slong bits = (slong)fmpz_bits(modulus);
        possible =
            possible && (settled || bits <= most_bits) &&
            progress_stage("the polynomial of the repeated values", FLINT_MIN(bits, most_bits), most_bits);
        if (fmpz_is_one(modulus))
            fmpz_poly_set_nmod_poly(out, modular);
        else
            fmpz_poly_CRT_ui(out, out, modulus, modular, 1);
        fmpz_mul_ui(modulus, modulus, krylov.modulus.n);
        nmod_poly_clear(modular);
        nmod_poly_clear(known);
    }
    if (possible)
        multiply_coefficients(out, steps, degree);
    _fmpz_vec_clear(steps, degree + 1);
    fmpz_clear(modulus);
    krylov_clear(&krylov);
    return possible;
}
