#include "stability/reduced_map.h"

#include "linalg/qmat.h"
#include "linalg/terms.h"

typedef struct {
    const stability_t *stability;
    const system_t *system;
} question_t;

/* A product has the bits of both factors, unless the powers stay short. */
static bool charge_product(meter_t *meter, const fmpq_mat_t a) {
    slong n = fmpq_mat_nrows(a);
    double words = 0;
    for (slong k = 0; k < n * n; k++)
        words += 1 + (double)fmpq_height_bits(fmpq_mat_entry(a, k / n, k % n)) / FLINT_BITS;
    return meter_work(meter, words * words / (double)FLINT_MAX(n, 1));
}

static bool init_power(fmpq_mat_t out, const fmpq_mat_t a, slong exponent, meter_t *meter) {
    fmpq_mat_init_set(out, a);
    for (int bit = (int)FLINT_BIT_COUNT((ulong)exponent) - 2; bit >= 0 && charge_product(meter, out); bit--) {
        fmpq_mat_mul(out, out, out);
        if (exponent >> bit & 1)
            fmpq_mat_mul(out, out, a);
    }
    return meter_holds(meter);
}

/* States of the trace form, as columns over the field. */
static term_t over_field(pool_t *p, term_t states) {
    fmpq_mat_struct *coordinates = pool_add(p), *columns = pool_add(p);
    fmpq_mat_init_set(coordinates, states);
    field_from_dual(coordinates, p->field, fmpq_mat_nrows(states) / 2, fmpq_mat_nrows(states));
    surd_mat_init_from_coordinates(columns, p->field, coordinates);
    return columns;
}

/* Keeps the states that are independent over the field, modulo the null ones, and writes their images in
 * them. One echelon form of all three does both. */
static void choose_basis(reduced_map_t *out, pool_t *p, term_t null, term_t states, term_t images) {
    slong first = fmpq_mat_ncols(null), count = fmpq_mat_ncols(states), height = fmpq_mat_nrows(states);
    slong *pivots = allocate(height, sizeof(slong)), skipped = 0;
    fmpq_mat_struct *echelon = pool_add(p);
    slong rank = qmat_init_rref(echelon, pivots, term_beside(p, term_beside(p, null, states), images));
    while (skipped < rank && pivots[skipped] < first)
        skipped++;
    fmpq_mat_init(out->basis, height, rank - skipped);
    fmpq_mat_init(out->map, rank - skipped, rank - skipped);
    for (slong j = 0; j < rank - skipped; j++) {
        slong column = pivots[skipped + j];
        for (slong i = 0; i < height; i++)
            fmpq_set(fmpq_mat_entry(out->basis, i, j), fmpq_mat_entry(states, i, column - first));
        for (slong i = 0; i < rank - skipped; i++)
            fmpq_set(fmpq_mat_entry(out->map, i, j), fmpq_mat_entry(echelon, skipped + i, column + count));
    }
    flint_free(pivots);
}

static void use_identity(reduced_map_t *out) {
    pool_t pool = {0}, *p = &pool;
    term_t images = term_transpose(p, term_product(p, out->basis, out->map));
    fmpq_mat_transpose(out->map, term_solve(p, term_transpose(p, out->basis), images));
    fmpq_mat_one(out->basis);
    pool_clear(p);
}

static void init_from_transfer(reduced_map_t *out, const surd_field_t *field, const transfer_t *transfer,
                               const fmpq_mat_t power) {
    if (field) {
        pool_t pool = {.field = field}, *p = &pool;
        term_t images = term_product(p, transfer->basis, power);
        choose_basis(out, p, over_field(p, transfer->reached), over_field(p, transfer->basis),
                     over_field(p, images));
        pool_clear(p);
    } else {
        fmpq_mat_init_set(out->basis, transfer->basis);
        fmpq_mat_init_set(out->map, power);
    }
    if (fmpq_mat_is_square(out->basis) && !fmpq_mat_is_one(out->basis))
        use_identity(out);
}

static void *make_map(const void *source) {
    const question_t *question = source;
    const stability_t *stability = question->stability;
    reduced_map_t *out = allocate(1, sizeof *out);
    meter_t meter = meter_start(STABILITY_WORK, STABILITY_MEGABYTES);
    transfer_t own;
    bool is_known = stability_has_map(stability) && stability->transfer.first == 0;
    const transfer_t *transfer = is_known ? &stability->transfer : &own;
    if (is_known || transfer_init(&own, system_rational(question->system), 0, stability->period, &meter)) {
        fmpq_mat_t power;
        if (init_power(power, transfer->map, stability->repeats, &meter))
            init_from_transfer(out, question->system->field, transfer, power);
        fmpq_mat_clear(power);
    }
    if (!meter_holds(&meter)) {
        fmpq_mat_init(out->basis, 0, 0);
        fmpq_mat_init(out->map, 0, 0);
        fail(&out->failure, DLCE_UNDECIDED, "the map of all steps is past the limit on its work");
    }
    if (!is_known)
        transfer_clear(&own);
    return out;
}

static void free_map(void *value) {
    reduced_map_t *reduced = value;
    fmpq_mat_clear(reduced->basis);
    fmpq_mat_clear(reduced->map);
    flint_free(reduced);
}

const reduced_map_t *stability_reduced_map(const stability_t *stability, const system_t *system) {
    return lazy_get(&stability->reduced_map, make_map, free_map, &(question_t){stability, system});
}
