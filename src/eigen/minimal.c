/* Wiedemann's method: the numbers u^T M^k v obey the recurrence of the minimal polynomial, and most likely no
 * shorter one. Primes are added until the coefficients are fractions far shorter than the modulus. */
#include "eigen/minimal.h"

#include "base/progress.h"
#include "global/sweep.h"

enum { SPARE_BITS = 32 };

/* The monic recurrence, whose degree is at most `degree`. */
static void find_recurrence(nmod_poly_t out, const operator_t *map, slong degree, uint64_t *seed) {
    ulong *terms = allocate(2 * degree, sizeof(ulong));
    operator_sample_powers(terms, 2 * degree, map, out->mod, seed);
    nmod_berlekamp_massey_t recurrence;
    nmod_berlekamp_massey_init(recurrence, out->mod.n);
    nmod_berlekamp_massey_add_points(recurrence, terms, 2 * degree);
    nmod_berlekamp_massey_reduce(recurrence);
    nmod_poly_make_monic(out, nmod_berlekamp_massey_V_poly(recurrence));
    nmod_berlekamp_massey_clear(recurrence);
    flint_free(terms);
}

/* Multiplies the residues by the denominator of each in turn, until all are short integers. */
static bool clear_denominators(fmpz_poly_t out, const fmpz_poly_t residues, const fmpz_t modulus) {
    slong room = (slong)fmpz_bits(modulus) - SPARE_BITS;
    fmpq_t fraction;
    fmpz_t residue, bound;
    fmpq_init(fraction);
    fmpz_init(residue);
    fmpz_init_set_ui(bound, 1);
    fmpz_mul_2exp(bound, bound, (ulong)room / 2);
    fmpz_poly_set(out, residues);
    bool found = true;
    for (slong k = fmpz_poly_degree(out) - 1; k >= 0 && found; k--) {
        if ((slong)fmpz_bits(out->coeffs + k) <= room)
            continue;
        fmpz_mod(residue, out->coeffs + k, modulus);
        found = fmpq_reconstruct_fmpz_2(fraction, residue, modulus, bound, bound);
        if (found) {
            fmpz_poly_scalar_mul_fmpz(out, out, fmpq_denref(fraction));
            fmpz_poly_scalar_smod_fmpz(out, out, modulus);
        }
    }
    fmpq_clear(fraction);
    fmpz_clear(residue);
    fmpz_clear(bound);
    return found && FLINT_ABS(fmpz_poly_max_bits(out)) <= room;
}

bool approx_minimal_polynomial(fmpz_poly_t out, const operator_t *map, uint64_t *seed, budget_t *budget) {
    fmpz_poly_t residues;
    fmpz_t modulus;
    fmpz_poly_init(residues);
    fmpz_init_set_ui(modulus, 1);
    slong degree = map->size, next_trial = 1;
    bool found = false;
    for (slong primes = 1; !found && budget_holds(budget); primes++) {
        if (!progress_stage("the polynomial, modulo primes", primes, 0))
            break;
        nmod_poly_t recurrence;
        nmod_poly_init(recurrence, operator_prime(map, seed));
        find_recurrence(recurrence, map, degree, seed);
        budget->work -=
            2 * (double)degree * (double)(map->entries + 20 * map->stairs.columns + 4 * primes) + map->words;
        degree = nmod_poly_degree(recurrence);
        fmpz_poly_CRT_ui(residues, residues, modulus, recurrence, 1);
        fmpz_mul_ui(modulus, modulus, recurrence->mod.n);
        nmod_poly_clear(recurrence);
        if (primes == next_trial) {
            found = clear_denominators(out, residues, modulus);
            next_trial += 1 + primes / 16;
        }
    }
    fmpz_poly_primitive_part(out, out);
    fmpz_poly_clear(residues);
    fmpz_clear(modulus);
    return found;
}

void approx_multiplicities(slong *out, const fmpz_poly_factor_t factors, const fmpq_mat_t a, ulong prime) {
    slong n = fmpq_mat_nrows(a);
    nmod_mat_t residues;
    nmod_poly_t characteristic, factor;
    nmod_mat_init(residues, n, n, prime);
    nmod_poly_init(characteristic, prime);
    nmod_poly_init(factor, prime);
    for (slong i = 0; i < n; i++)
        for (slong j = 0; j < n; j++)
            nmod_mat_entry(residues, i, j) = rational_residue(fmpq_mat_entry(a, i, j), residues->mod);
    nmod_mat_charpoly_danilevsky(characteristic, residues);
    for (slong k = 0; k < factors->num; k++) {
        fmpz_poly_get_nmod_poly(factor, factors->p + k);
        out[k] = nmod_poly_degree(factor) > 0 ? (slong)nmod_poly_remove(characteristic, factor) : 0;
    }
    nmod_mat_clear(residues);
    nmod_poly_clear(characteristic);
    nmod_poly_clear(factor);
}
