#include "eigen/power.h"

#include "base/progress.h"
#include "eigen/recurrence.h"

enum { PRIME_BITS = 60 };

typedef struct {
    const fmpz_poly_struct *f;
    slong k;
    ulong prime; /* the last that was used */
    slong used, primes;
} powering_t;

/* The trace of z^(jk) modulo f is power sum j of the new roots. The result is scaled by lead(f)^k. */
static void init_image(nmod_poly_t out, void *context, meter_t *meter) {
    powering_t *powering = context;
    const fmpz_poly_struct *f = powering->f;
    slong degree = fmpz_poly_degree(f), k = powering->k;
    do
        powering->prime = n_nextprime(powering->prime, 1);
    while (fmpz_fdiv_ui(f->coeffs + degree, powering->prime) == 0);
    progress_stage("the polynomial of all steps", powering->used++, powering->primes);
    meter_work(meter, (double)degree * (double)(4 * powering->primes + 400 * degree));
    nmod_poly_init(out, powering->prime);
    nmod_t mod = out->mod;
    nmod_poly_t modulus, sums, new_sums, step, power;
    nmod_poly_struct *all[] = {modulus, sums, new_sums, step, power};
    for (slong i = 0; i < COUNT_OF(all); i++)
        nmod_poly_init(all[i], mod.n);
    fmpz_poly_get_nmod_poly(modulus, f);
    ulong lead = nmod_pow_ui(nmod_poly_get_coeff_ui(modulus, degree), (ulong)k, mod);
    nmod_poly_power_sums(sums, modulus, degree);
    nmod_poly_set_coeff_ui(power, 1, 1);
    nmod_poly_rem(power, power, modulus);
    nmod_poly_powmod_ui_binexp(step, power, (ulong)k, modulus);
    nmod_poly_one(power);
    for (slong j = 0; j <= degree; j++) {
        ulong trace = 0;
        for (slong i = 0; i < FLINT_MIN(power->length, sums->length); i++)
            trace = nmod_add(trace, nmod_mul(power->coeffs[i], sums->coeffs[i], mod), mod);
        nmod_poly_set_coeff_ui(new_sums, j, trace);
        nmod_poly_mulmod(power, power, step, modulus);
    }
    nmod_poly_power_sums_to_poly(out, new_sums);
    nmod_poly_scalar_mul_nmod(out, out, lead);
    for (slong i = 0; i < COUNT_OF(all); i++)
        nmod_poly_clear(all[i]);
}

static bool power_polynomial(fmpz_poly_t out, const fmpz_poly_t f, slong k, meter_t *meter) {
    slong degree = fmpz_poly_degree(f);
    fmpz_t norm;
    fmpz_init(norm);
    fmpz_poly_2norm(norm, f);
    fmpz_add_ui(norm, norm, 1);
    slong measure_bits = fmpz_poly_is_cyclotomic(f) ? 0 : (slong)fmpz_bits(norm);
    slong primes = (degree + 1 + k * measure_bits) / PRIME_BITS + 1;
    fmpz_clear(norm);
    return meter_foresee(meter, (double)primes * (double)degree * (double)(4 * primes + 400 * degree)) &&
           lift_polynomial(out, primes, init_image, &(powering_t){f, k, UWORD(1) << PRIME_BITS, 0, primes},
                           meter);
}

/* The new roots are conjugate, so their polynomial is a power of an irreducible one. */
bool multiply_by_power_polynomial(fmpz_poly_factor_t factors, const fmpz_poly_t f, slong times, slong k,
                                  meter_t *meter) {
    if (k == 1) {
        fmpz_poly_factor_insert(factors, f, times);
        return true;
    }
    fmpz_poly_t power;
    fmpz_poly_factor_t root;
    fmpz_poly_init(power);
    fmpz_poly_factor_init(root);
    bool done = power_polynomial(power, f, k, meter);
    if (done) {
        fmpz_poly_primitive_part(power, power);
        fmpz_poly_factor_squarefree(root, power);
        fmpz_poly_primitive_part(power, root->p);
        fmpz_poly_factor_insert(factors, power, times * root->exp[0]);
    }
    fmpz_poly_clear(power);
    fmpz_poly_factor_clear(root);
    return done;
}
