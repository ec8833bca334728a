#include "eigen/recurrence.h"

#include "base/progress.h"

enum { SPARE_BITS = 32 };

/* The sum of x[i] y[-i]. */
static ulong dot_reversed(const ulong *x, const ulong *y, slong count, nmod_t mod) {
    ulong high = 0, middle = 0, low = 0;
    for (slong i = 0; i < count; i++) {
        ulong upper, lower;
        umul_ppmm(upper, lower, x[i], y[-i]);
        add_sssaaaaaa(high, middle, low, high, middle, low, 0, upper, lower);
    }
    return n_lll_mod_preinv(high, middle, low, mod.n, mod.ninv);
}

/* Berlekamp and Massey's method, which at these sizes is several times as fast as FLINT's half-gcd. */
void shortest_recurrence(nmod_poly_t out, const ulong *terms, slong count) {
    const nmod_t mod = out->mod;
    ulong *current = allocate(3 * (count + 1), sizeof(ulong)), *older = current + count + 1;
    ulong *spare = older + count + 1, older_miss = 1;
    slong order = 0, older_order = 0, shift = 1;
    current[0] = older[0] = 1;
    for (slong n = 0; n < count; n++, shift++) {
        ulong miss = dot_reversed(current, terms + n, order + 1, mod);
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
    nmod_poly_zero(out);
    for (slong i = 0; i <= order; i++)
        nmod_poly_set_coeff_ui(out, order - i, current[i]);
    flint_free(current);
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

/* Chinese remaindering, to the least absolute residues. A modulus of 1 starts anew. Clears the image. */
static void add_image(fmpz_poly_t residues, fmpz_t modulus, nmod_poly_t image) {
    if (fmpz_is_one(modulus))
        fmpz_poly_set_nmod_poly(residues, image);
    else
        fmpz_poly_CRT_ui(residues, residues, modulus, image, 1);
    fmpz_mul_ui(modulus, modulus, image->mod.n);
    nmod_poly_clear(image);
}

bool lift_polynomial(fmpz_poly_t out, slong primes, polynomial_image *image, void *context, meter_t *meter) {
    fmpz_t modulus;
    fmpz_init_set_ui(modulus, 1);
    for (slong used = 0; used < primes && meter_holds(meter); used++) {
        nmod_poly_t next;
        image(next, context, meter);
        add_image(out, modulus, next);
    }
    fmpz_clear(modulus);
    return meter_holds(meter);
}

bool approx_lift_polynomial(fmpz_poly_t out, polynomial_image *image, void *context, meter_t *meter) {
    fmpz_poly_t residues;
    fmpz_t modulus;
    fmpz_poly_init(residues);
    fmpz_init_set_ui(modulus, 1);
    slong primes = 0, next_trial = 1;
    bool found = false;
    while (!found && progress_stage("the polynomial, modulo primes", primes, 0) && meter_holds(meter)) {
        nmod_poly_t next;
        image(next, context, meter);
        if (next->length > residues->length) {
            fmpz_one(modulus);
            primes = 0;
            next_trial = 1;
        }
        primes += next->length >= residues->length;
        if (next->length >= residues->length)
            add_image(residues, modulus, next);
        else
            nmod_poly_clear(next);
        if (meter_work(meter, 8 * (double)(primes * residues->length)) && primes >= next_trial) {
            found = clear_denominators(out, residues, modulus);
            next_trial += 1 + primes / 16;
        }
    }
    fmpz_poly_primitive_part(out, out);
    fmpz_poly_clear(residues);
    fmpz_clear(modulus);
    return found;
}
