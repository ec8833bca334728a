#include "stability/witness.h"

#include "linalg/qmat.h"
#include "linalg/terms.h"

/* The generators, and after them the unit vectors that complete them to a basis. */
static term_t change_of_basis(pool_t *p, term_t generators) {
    slong size = fmpq_mat_nrows(generators), count = fmpq_mat_ncols(generators);
    slong *pivots = allocate(count, sizeof(slong));
    fmpq_mat_struct *form = pool_add(p), *out = pool_add(p);
    qmat_init_rref(form, pivots, term_transpose(p, generators));
    fmpq_mat_init(out, size, size);
    qmat_place(out, 0, 0, 1, generators);
    for (slong i = 0, passed = 0; i < size; i++)
        if (passed < count && pivots[passed] == i)
            passed++;
        else
            fmpq_one(fmpq_mat_entry(out, i, count + i - passed));
    flint_free(pivots);
    return out;
}

static bool fill(stability_witness_t *witness, const transfer_t *transfer, const cyclic_t *cyclic,
                 meter_t *meter) {
    pool_t pool = {0}, *p = &pool;
    stability_witness_clear(witness);
    term_t change = change_of_basis(p, cyclic->generators), image = term_product(p, transfer->map, change);
    qmat_init_product(witness->map, term_solve(p, change, term_identity(p, fmpq_mat_nrows(change))), image);
    term_t first = term_product(p, transfer->basis, change), last = term_product(p, transfer->basis, image);
    term_t sources = term_product(p, transfer->reached, transfer->chain);
    fmpq_mat_init_set(witness->chain, transfer->chain);
    bool done = transfer_init_solutions(witness->modes, transfer, first, last, meter);
    done = transfer_init_solutions(witness->reached, transfer, sources, transfer->reached, meter) && done;
    witness->summand_count = cyclic->count;
    witness->summands = allocate(cyclic->count, sizeof(fmpq_poly_struct));
    for (slong s = 0; s < cyclic->count; s++) {
        fmpq_poly_init(witness->summands + s);
        fmpq_poly_set_fmpz_poly(witness->summands + s, cyclic->annihilators + s);
        fmpq_poly_make_monic(witness->summands + s, witness->summands + s);
    }
    pool_clear(p);
    return done;
}

/* The analysis may have used a shorter period or another slice. */
static bool fill_afresh(stability_witness_t *witness, const system_t *system, meter_t *meter) {
    transfer_t transfer;
    cyclic_t cyclic;
    bool done = transfer_init(&transfer, system, 0, system->t, meter);
    done = cyclic_init_prove(&cyclic, transfer.map, &transfer.sparse_map, meter) && done &&
           fill(witness, &transfer, &cyclic, meter);
    transfer_clear(&transfer);
    cyclic_clear(&cyclic);
    return done;
}

/* A rough count of the words in the modes, whose entries grow with the evolution. */
static double approx_words(const stability_t *stability, const system_t *system) {
    double bits = (double)arf_abs_bound_lt_2exp_si(arb_midref(stability->growth));
    return (double)(system->t + 1) * (double)(system->q * stability->dimension) *
           (2 + bits / (2 * FLINT_BITS));
}

dlce_status stability_witness_init(stability_witness_t *witness, const stability_t *stability,
                                   const system_t *system, dlce_error *error) {
    *witness = (stability_witness_t){0};
    fmpq_mat_init(witness->modes, 0, 0);
    fmpq_mat_init(witness->map, 0, 0);
    fmpq_mat_init(witness->reached, 0, 0);
    fmpq_mat_init(witness->chain, 0, 0);
    meter_t meter = meter_for_display();
    meter_t foreseen = meter;
    if (!meter_store(&foreseen, approx_words(stability, system)))
        return stability_refuse(&foreseen, error);
    bool done = stability_has_map(stability) && stability->repeats == 1 && stability->transfer.first == 0
                    ? fill(witness, &stability->transfer, &stability->cyclic, &meter)
                    : fill_afresh(witness, system, &meter);
    return done ? DLCE_OK : stability_refuse(&meter, error);
}

void stability_witness_clear(stability_witness_t *witness) {
    fmpq_mat_clear(witness->modes);
    fmpq_mat_clear(witness->map);
    fmpq_mat_clear(witness->reached);
    fmpq_mat_clear(witness->chain);
    for (slong s = 0; s < witness->summand_count; s++)
        fmpq_poly_clear(witness->summands + s);
    flint_free(witness->summands);
}
