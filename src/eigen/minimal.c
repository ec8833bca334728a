#include "eigen/minimal.h"

#include "eigen/recurrence.h"
#include "linalg/modular.h"

typedef struct {
    const operator_t *map;
    uint64_t *seed;
    slong degree; /* the size at first, and then the degree that was found */
} sampler_t;

static void init_image(nmod_poly_t out, void *context, meter_t *meter) {
    sampler_t *sampler = context;
    const operator_t *map = sampler->map;
    slong count = 2 * sampler->degree;
    ulong *terms = allocate(count, sizeof(ulong));
    nmod_poly_init(out, operator_prime(map, sampler->seed));
    operator_sample_powers(terms, count, map, out->mod, sampler->seed);
    shortest_recurrence(out, terms, count);
    meter_work(meter,
               (double)count * (double)(map->entries + 20 * map->stairs.columns) + 2 * map->words + 1e5);
    sampler->degree = nmod_poly_degree(out);
    flint_free(terms);
}

bool approx_minimal_polynomial(fmpz_poly_t out, const operator_t *map, uint64_t *seed, meter_t *meter) {
    return approx_lift_polynomial(out, init_image, &(sampler_t){map, seed, map->size}, meter);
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
