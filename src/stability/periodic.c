/* The dimension is a nullity (lemma:periodic). */
#include "stability/periodic.h"

#include "base/progress.h"
#include "global/motion.h"
#include "stability/stability.h"

enum { LIMIT_SAMPLED_VARIABLES = 1 << 21 };

/* So few repeats of a period cost less to solve than its map and polynomial do. */
enum { MOST_DIRECT_REPEATS = 8 };

static const double PERIODIC_WORK = 3e10;

static slong count_virtual(const system_t *system) {
    slong count = 0;
    for (slong n = 0; n < system->t; n++)
        for (slong i = 0; i < system->q; i++)
            count += system_is_virtual(system, n, i) && (n > 0 || system_is_virtual(system, system->t, i));
    return count;
}

/* For a loop of the first `steps` steps; -1 past the limits. */
static slong loop_nullity(const system_t *system, slong steps, meter_t *meter) {
    motion_t motion = {0};
    svec_list_t kernel = {0};
    bool done = progress_stage("the periodic solutions", 0, 0) &&
                motion_init(&motion, system, MOTION_LOOP, 0, steps, meter) &&
                solver_init_kernel(&kernel, &motion.solver, NULL, NULL);
    slong dim = done ? kernel.count : -1;
    svec_list_clear(&kernel);
    motion_clear(&motion);
    return dim;
}

/* The Jordan blocks of the map at the z with z^k = 1. */
static slong blocks_at_roots_of_unity(const cyclic_t *cyclic, slong k) {
    fmpz_poly_t quotient;
    fmpz_poly_init(quotient);
    slong count = 0;
    for (const fmpz_poly_struct *f = cyclic->minimal->p; f < cyclic->minimal->p + cyclic->minimal->num; f++) {
        slong order = (slong)fmpz_poly_is_cyclotomic(f);
        for (slong s = 0; order > 0 && k % order == 0 && s < cyclic->count; s++)
            count += fmpz_poly_divides(quotient, cyclic->annihilators + s, f) ? fmpz_poly_degree(f) : 0;
    }
    fmpz_poly_clear(quotient);
    return count;
}

slong periodic_gauge_freedom(const system_t *system, slong period, const cyclic_t *cyclic, meter_t *meter) {
    slong dim = loop_nullity(system, period, meter);
    return dim < 0 ? -1 : dim - blocks_at_roots_of_unity(cyclic, 1);
}

/* From one period: its gauge freedom counts once for each repeat, and its modes if they close up
 * (lemma:repeated-loop). */
static slong repeated_nullity(const system_t *system, slong period) {
    transfer_t transfer;
    cyclic_t cyclic;
    meter_t meter = meter_start(PERIODIC_WORK, STABILITY_MEGABYTES);
    bool done = transfer_init(&transfer, system, 0, period, &meter);
    done = cyclic_init_prove(&cyclic, transfer.map, &transfer.sparse_map, &meter) && done;
    slong repeats = system->t / period,
          dim = done ? periodic_gauge_freedom(system, period, &cyclic, &meter) : -1;
    if (dim >= 0)
        dim = repeats * dim + blocks_at_roots_of_unity(&cyclic, repeats);
    transfer_clear(&transfer);
    cyclic_clear(&cyclic);
    return dim;
}

dlce_status periodic_prove(periodic_t *periodic, const system_t *system, dlce_error *error) {
    slong period = shortest_period(system->kind, system->t);
    bool by_map = system->t / period > MOST_DIRECT_REPEATS && system->q <= LIMIT_STABILITY_Q;
    slong dim = by_map ? repeated_nullity(system, period) : -1;
    meter_t meter = meter_start(PERIODIC_WORK, STABILITY_MEGABYTES);
    if (dim < 0)
        dim = loop_nullity(system, system->t, &meter);
    if (dim < 0)
        return meter_refuse(&meter, error, "the exact elimination");
    *periodic = (periodic_t){dim, count_virtual(system)};
    return DLCE_OK;
}

/* The degree of the entries, once they are multiplied by their common denominator. */
static slong cleared_degree(const system_t *system, const fmpz_poly_t denominator) {
    slong excess = -fmpz_poly_degree(denominator);
    for (slong k = 0; k < system->distinct_count * MATRIX_COUNT; k++) {
        const function_matrix_t *matrix =
            step_functions(system->distinct + k / MATRIX_COUNT, k % MATRIX_COUNT);
        for (const function_entry_t *entry = matrix->entries; entry < matrix->entries + matrix->count;
             entry++)
            excess = FLINT_MAX(excess, fmpz_poly_degree(fmpz_poly_q_numref(entry->value)) -
                                           fmpz_poly_degree(fmpz_poly_q_denref(entry->value)));
    }
    return excess + fmpz_poly_degree(denominator);
}

/* A minor of the loop's Hessian that is not zero has fewer roots than there are samples. */
dlce_status periodic_prove_generic(periodic_t *periodic, const system_t *system, dlce_error *error) {
    fmpz_poly_t denominator;
    fmpq_t m, value;
    fmpz_poly_init(denominator);
    fmpq_init(m);
    fmpq_init(value);
    parametric_denominator(denominator, system);
    slong size = system->q * system->t, samples = size * cleared_degree(system, denominator) + 1;
    dlce_status status = DLCE_OK;
    *periodic = (periodic_t){size, size};
    for (slong done = 0; done < samples && periodic->dim > 0 && status == DLCE_OK; fmpq_add_si(m, m, 1)) {
        fmpz_poly_evaluate_fmpq(value, denominator, m);
        if (fmpq_is_zero(value))
            continue;
        system_t sample;
        periodic_t here = *periodic;
        status = parametric_at_value(&sample, system, m, error);
        if (status == DLCE_OK && done++ * size > LIMIT_SAMPLED_VARIABLES)
            status = fail(error, DLCE_UNDECIDED, "with a parameter, %ld variables are past the limit", size);
        if (status == DLCE_OK)
            status = periodic_prove(&here, &sample, error);
        *periodic =
            (periodic_t){FLINT_MIN(periodic->dim, here.dim), FLINT_MIN(periodic->virtual, here.virtual)};
        system_clear(&sample);
    }
    fmpz_poly_clear(denominator);
    fmpq_clear(m);
    fmpq_clear(value);
    return status;
}
