/* Cramer's rule modulo many primes. When the solution's denominators are about as large as the determinant
 * may be, this needs half the primes of FLINT's solver, and no rational reconstruction. */
#include "linalg/cramer.h"

#include "base/random.h"

/* Up to this many primes, a plain sum is quicker than FLINT's tree of remainders. */
enum { MOST_SUMMED_PRIMES = 1000 };

/* x = det(a) a^-1 b. Gives the determinant; if that is zero, x is not set. Spoils a. */
static ulong solve_scaled(nmod_mat_t x, nmod_mat_t a, const fmpz_mat_t b) {
    slong n = nmod_mat_nrows(a), *order = allocate(n, sizeof(slong));
    ulong determinant = nmod_mat_lu(order, a, 1) == n;
    if (determinant) {
        for (slong i = 0; i < n; i++)
            determinant = nmod_mul(determinant, nmod_mat_entry(a, i, i), a->mod);
        determinant = _perm_parity(order, n) ? nmod_neg(determinant, a->mod) : determinant;
        for (slong i = 0; i < n; i++)
            _fmpz_vec_get_nmod_vec(&nmod_mat_entry(x, i, 0), fmpz_mat_entry(b, order[i], 0),
                                   fmpz_mat_ncols(b), a->mod);
        nmod_mat_scalar_mul(x, x, determinant);
        nmod_mat_solve_tril(x, a, x, 1);
        nmod_mat_solve_triu(x, a, x, 0);
    }
    flint_free(order);
    return determinant;
}

/* Puts det(a) and det(a) a^-1 b modulo each prime into `residues`, one number after another. */
static void solve_modulo_primes(ulong *residues, ulong *primes, slong count, const fmpz_mat_t a,
                                const fmpz_mat_t b) {
    slong n = fmpz_mat_nrows(a), cols = fmpz_mat_ncols(b);
    ulong prime = UWORD(1) << NMOD_MAT_OPTIMAL_MODULUS_BITS;
    for (slong k = 0; k < count; k += residues[k] != 0) {
        nmod_mat_t left, x;
        primes[k] = prime = n_nextprime(prime, 1);
        nmod_mat_init(left, n, n, prime);
        nmod_mat_init(x, n, cols, prime);
        fmpz_mat_get_nmod_mat(left, a);
        residues[k] = solve_scaled(x, left, b);
        for (slong e = 0; e < n * cols; e++)
            residues[(e + 1) * count + k] = nmod_mat_entry(x, e / cols, e % cols);
        nmod_mat_clear(left);
        nmod_mat_clear(x);
    }
}

/* Each number is the sum of its residues times integers that are 1 modulo one prime and 0 modulo the others.
 */
static void combine_by_sums(fmpz *out, slong numbers, const ulong *residues, const ulong *primes,
                            slong count) {
    fmpz *units = _fmpz_vec_init(count + 1), *modulus = units + count;
    fmpz_one(modulus);
    for (slong k = 0; k < count; k++)
        fmpz_mul_ui(modulus, modulus, primes[k]);
    for (slong k = 0; k < count; k++) {
        fmpz_divexact_ui(units + k, modulus, primes[k]);
        fmpz_mul_ui(units + k, units + k, n_invmod(fmpz_fdiv_ui(units + k, primes[k]), primes[k]));
    }
    for (slong e = 0; e < numbers; e++) {
        for (slong k = 0; k < count; k++)
            fmpz_addmul_ui(out + e, units + k, residues[e * count + k]);
        fmpz_smod(out + e, out + e, modulus);
    }
    _fmpz_vec_clear(units, count + 1);
}

static void combine_by_tree(fmpz *out, slong numbers, const ulong *residues, const ulong *primes,
                            slong count) {
    fmpz_comb_t comb;
    fmpz_comb_temp_t scratch;
    fmpz_comb_init(comb, primes, count);
    fmpz_comb_temp_init(scratch, comb);
    for (slong e = 0; e < numbers; e++)
        fmpz_multi_CRT_ui(out + e, residues + e * count, comb, scratch, 1);
    fmpz_comb_temp_clear(scratch);
    fmpz_comb_clear(comb);
}

/* A divisor of the determinant that holds all that it shares with any numerator, and is usually short. Modulo
 * a prime that divides the determinant, the numerators have rank at most 1. So if it divides one of them, it
 * divides a whole row or column, and a diagonal that wraps round meets each of those. */
static void set_shared_part(fmpz_t shared, const fmpz_t determinant, const fmpz *numerators, slong rows,
                            slong cols) {
    fmpz_t rest, factor;
    fmpz_init(rest);
    fmpz_init_set_ui(factor, 1);
    fmpz_abs(rest, determinant);
    for (slong k = 0; k < FLINT_MAX(rows, cols); k++) {
        fmpz_mul(factor, factor, numerators + k % rows * cols + k % cols);
        fmpz_mod(factor, factor, rest);
    }
    fmpz_one(shared);
    for (fmpz_gcd(factor, factor, rest); !fmpz_is_one(factor); fmpz_gcd(factor, shared, rest)) {
        fmpz_mul(shared, shared, factor);
        fmpz_divexact(rest, rest, factor);
    }
    fmpz_clear(rest);
    fmpz_clear(factor);
}

/* For a regular a, when the determinant and Cramer's numerators are below 2^bits. */
static void solve_by_cramer(fmpq_mat_t x, const fmpz_mat_t a, const fmpz_mat_t b, slong bits) {
    slong rows = fmpz_mat_nrows(b), cols = fmpz_mat_ncols(b), entries = rows * cols;
    slong count = (bits + 1) / NMOD_MAT_OPTIMAL_MODULUS_BITS + 1;
    ulong *primes = allocate(count, sizeof(ulong)),
          *residues = allocate((entries + 1) * count, sizeof(ulong));
    fmpz *determinant = _fmpz_vec_init(entries + 1), *numerators = determinant + 1;
    solve_modulo_primes(residues, primes, count, a, b);
    (count <= MOST_SUMMED_PRIMES ? combine_by_sums : combine_by_tree)(determinant, entries + 1, residues,
                                                                      primes, count);
    flint_free(primes);
    flint_free(residues);
    if (fmpz_sgn(determinant) < 0)
        _fmpz_vec_neg(determinant, determinant, entries + 1);
    fmpz_t shared, common;
    fmpz_init(shared);
    fmpz_init(common);
    set_shared_part(shared, determinant, numerators, rows, cols);
    for (slong e = 0; e < entries; e++) {
        fmpq *entry = fmpq_mat_entry(x, e / cols, e % cols);
        fmpz_gcd(common, numerators + e, shared);
        fmpz_divexact(numerators + e, numerators + e, common);
        fmpz_swap(fmpq_numref(entry), numerators + e);
        fmpz_divexact(fmpq_denref(entry), determinant, common);
    }
    fmpz_clear(shared);
    fmpz_clear(common);
    _fmpz_vec_clear(determinant, entries + 1);
}

/* Hadamard: a determinant is at most the product of its rows' lengths. Letting each row of a also hold its
 * largest entry of b covers every one of Cramer's numerators. */
static slong hadamard_bits(const fmpz_mat_t a, const fmpz_mat_t b) {
    slong bits = 0;
    fmpz_t square, largest;
    fmpz_init(square);
    fmpz_init(largest);
    for (slong i = 0; i < fmpz_mat_nrows(a); i++) {
        _fmpz_vec_dot(square, fmpz_mat_entry(a, i, 0), fmpz_mat_entry(a, i, 0), fmpz_mat_ncols(a));
        _fmpz_vec_height(largest, fmpz_mat_entry(b, i, 0), fmpz_mat_ncols(b));
        fmpz_addmul(square, largest, largest);
        bits += (slong)fmpz_bits(square);
    }
    fmpz_clear(square);
    fmpz_clear(largest);
    return bits / 2 + 1;
}

/* As in a padded matrix. Solving would take long to find it singular. */
static bool has_zero_line(const fmpz_mat_t a) {
    for (slong i = 0; i < fmpz_mat_nrows(a); i++) {
        bool row = true, column = true;
        for (slong j = 0; (row || column) && j < fmpz_mat_nrows(a); j++) {
            row &= fmpz_is_zero(fmpz_mat_entry(a, i, j));
            column &= fmpz_is_zero(fmpz_mat_entry(a, j, i));
        }
        if (row || column)
            return true;
    }
    return false;
}

/* The denominator of one solution. False for a singular matrix. The right side is random, because that of
 * fmpz_mat_det_divisor is an eigenvector of every circulant of even size. */
static bool set_typical_denominator(fmpz_t out, const fmpz_mat_t a) {
    slong n = fmpz_mat_nrows(a);
    uint64_t seed = 1;
    fmpz_mat_t b;
    fmpq_mat_t x;
    fmpz_mat_init(b, n, 1);
    fmpq_mat_init(x, n, 1);
    for (slong i = 0; i < n; i++)
        fmpz_set_ui(fmpz_mat_entry(b, i, 0), random_next(&seed) % 256);
    bool regular = !has_zero_line(a) && fmpq_mat_solve_fmpz_mat_dixon(x, a, b);
    fmpz_one(out);
    for (slong i = 0; regular && i < n; i++)
        fmpz_lcm(out, out, fmpq_mat_entry_den(x, i, 0));
    fmpz_mat_clear(b);
    fmpq_mat_clear(x);
    return regular;
}

bool solve_regular(fmpq_mat_t x, const fmpq_mat_t a, const fmpq_mat_t b) {
    fmpz_mat_t left, right;
    fmpz_t divisor;
    fmpz_mat_init(left, fmpq_mat_nrows(a), fmpq_mat_ncols(a));
    fmpz_mat_init(right, fmpq_mat_nrows(b), fmpq_mat_ncols(b));
    fmpz_init(divisor);
    fmpq_mat_get_fmpz_mat_rowwise_2(left, right, NULL, a, b);
    bool regular = set_typical_denominator(divisor, left);
    slong bits = hadamard_bits(left, right);
    if (regular && 2 * (slong)fmpz_bits(divisor) > bits)
        solve_by_cramer(x, left, right, bits);
    else if (regular)
        regular = fmpq_mat_solve(x, a, b);
    fmpz_mat_clear(left);
    fmpz_mat_clear(right);
    fmpz_clear(divisor);
    return regular;
}
