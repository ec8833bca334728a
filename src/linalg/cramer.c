/* Cramer's rule modulo many primes. When the solution's denominators are about as large as the determinant
 * may be, this needs half the primes of FLINT's solver, and no rational reconstruction. */
#include "linalg/cramer.h"

/* Puts det(a) and det(a) a^-1 b modulo each prime into `residues`, one number after another. */
static void solve_modulo_primes(ulong *residues, ulong *primes, slong count, const fmpz_mat_t a,
                                const fmpz_mat_t b) {
    slong n = fmpz_mat_nrows(a), cols = fmpz_mat_ncols(b);
    ulong prime = UWORD(1) << NMOD_MAT_OPTIMAL_MODULUS_BITS;
    for (slong k = 0; k < count;) {
        nmod_mat_t left, right, x;
        primes[k] = prime = n_nextprime(prime, 1);
        nmod_mat_init(left, n, n, prime);
        nmod_mat_init(right, n, cols, prime);
        nmod_mat_init(x, n, cols, prime);
        fmpz_mat_get_nmod_mat(left, a);
        fmpz_mat_get_nmod_mat(right, b);
        if (nmod_mat_solve(x, left, right)) {
            residues[k] = nmod_mat_det(left);
            for (slong e = 0; e < n * cols; e++)
                residues[(e + 1) * count + k] =
                    nmod_mul(nmod_mat_entry(x, e / cols, e % cols), residues[k], x->mod);
            k++;
        }
        nmod_mat_clear(left);
        nmod_mat_clear(right);
        nmod_mat_clear(x);
    }
}

/* For a regular a, when the determinant and Cramer's numerators are below 2^bits. */
static void solve_by_cramer(fmpq_mat_t x, const fmpz_mat_t a, const fmpz_mat_t b, slong bits) {
    slong cols = fmpz_mat_ncols(b), entries = fmpz_mat_nrows(b) * cols;
    slong count = (bits + 1) / NMOD_MAT_OPTIMAL_MODULUS_BITS + 1;
    ulong *primes = allocate(count, sizeof(ulong)),
          *residues = allocate((entries + 1) * count, sizeof(ulong));
    solve_modulo_primes(residues, primes, count, a, b);
    fmpz_comb_t comb;
    fmpz_comb_temp_t scratch;
    fmpz_t determinant, numerator;
    fmpz_comb_init(comb, primes, count);
    fmpz_comb_temp_init(scratch, comb);
    fmpz_init(determinant);
    fmpz_init(numerator);
    fmpz_multi_CRT_ui(determinant, residues, comb, scratch, 1);
    for (slong e = 0; e < entries; e++) {
        fmpz_multi_CRT_ui(numerator, residues + (e + 1) * count, comb, scratch, 1);
        fmpq_set_fmpz_frac(fmpq_mat_entry(x, e / cols, e % cols), numerator, determinant);
    }
    fmpz_comb_temp_clear(scratch);
    fmpz_comb_clear(comb);
    fmpz_clear(determinant);
    fmpz_clear(numerator);
    flint_free(primes);
    flint_free(residues);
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

bool solve_regular(fmpq_mat_t x, const fmpq_mat_t a, const fmpq_mat_t b) {
    fmpz_mat_t left, right;
    fmpz_t divisor;
    fmpz_mat_init(left, fmpq_mat_nrows(a), fmpq_mat_ncols(a));
    fmpz_mat_init(right, fmpq_mat_nrows(b), fmpq_mat_ncols(b));
    fmpz_init(divisor);
    fmpq_mat_get_fmpz_mat_rowwise_2(left, right, NULL, a, b);
    /* The denominator of one solution, or zero for a singular matrix. */
    fmpz_mat_det_divisor(divisor, left);
    slong bits = hadamard_bits(left, right);
    bool regular = !fmpz_is_zero(divisor);
    if (regular && 2 * (slong)fmpz_bits(divisor) > bits)
        solve_by_cramer(x, left, right, bits);
    else if (regular)
        regular = fmpq_mat_solve(x, a, b);
    fmpz_mat_clear(left);
    fmpz_mat_clear(right);
    fmpz_clear(divisor);
    return regular;
}
