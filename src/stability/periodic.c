/* The dimension is a nullity (lemma:periodic). */
#include "stability/periodic.h"

#include "base/progress.h"
#include "global/motion.h"
#include "model/sources.h"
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
    slong period = shortest_period(system);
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

/* They must add up to zero on each periodic solution without them (lemma:sources). */
dlce_status periodic_prove_existence(bool *exists, const system_t *system, dlce_error *error) {
    motion_t motion;
    svec_list_t kernel = {0};
    meter_t meter = meter_start(PERIODIC_WORK, STABILITY_MEGABYTES);
    bool done = motion_init(&motion, system, MOTION_LOOP, 0, system->t, &meter) &&
                solver_init_kernel(&kernel, &motion.solver, NULL, NULL);
    *exists = true;
    for (slong k = 0; done && *exists && k < kernel.count; k++) {
        surd_t sum;
        surd_init(&sum, system->sources->field, NULL);
        motion_arrange(kernel.items + k, &motion);
        sources_add_pairing(sum.coordinates, system->sources, kernel.items + k, 0, 0, system->t);
        sources_add_pairing(sum.coordinates, system->sources, kernel.items + k, system->t, 0, system->t);
        *exists = surd_term_count(&sum) == 0;
        surd_clear(&sum);
    }
    svec_list_clear(&kernel);
    motion_clear(&motion);
    return done ? DLCE_OK : meter_refuse(&meter, error, "the exact elimination");
}

/* The most degree of an entry in the first parameter, once all are multiplied by their common denominator. */
static slong cleared_degree(const system_t *system) {
    int symbol = system->parameters->symbol;
    fmpz_mpoly_t multiple, common;
    fmpz_mpoly_init(multiple, scalar_ring);
    fmpz_mpoly_init(common, scalar_ring);
    fmpz_mpoly_one(multiple, scalar_ring);
    slong excess = 0;
    for (slong m = 0; m < system->distinct_count * MATRIX_COUNT; m++) {
        step_matrix_t a = step_matrix(system->distinct + m / MATRIX_COUNT, m % MATRIX_COUNT);
        for (slong k = 0; a.scalars && k < qsparse_count(&a.sparse); k++) {
            if (!a.scalars[k].sum)
                continue;
            const fmpz_mpoly_q_struct *f = a.scalars[k].sum->terms->coefficient;
            excess = FLINT_MAX(excess, fmpz_mpoly_degree_si(&f->num, symbol, scalar_ring) -
                                           fmpz_mpoly_degree_si(&f->den, symbol, scalar_ring));
            if (fmpz_mpoly_gcd(common, multiple, &f->den, scalar_ring))
                fmpz_mpoly_divides(multiple, multiple, common, scalar_ring);
            fmpz_mpoly_mul(multiple, multiple, &f->den, scalar_ring);
        }
    }
    excess += fmpz_mpoly_degree_si(multiple, symbol, scalar_ring);
    fmpz_mpoly_clear(multiple, scalar_ring);
    fmpz_mpoly_clear(common, scalar_ring);
    return excess;
}

/* Lowers the dimensions to their least on a grid. A minor of the loop's Hessian that is not zero has a lower
 * degree in each parameter than there are samples of it. */
static dlce_status sample_grid(periodic_t *periodic, const system_t *system, slong *sampled,
                               dlce_error *error) {
    slong size = system->q * system->t;
    if (system->parameter_count == 0) {
        periodic_t here = *periodic;
        dlce_status status =
            (*sampled)++ * size > LIMIT_SAMPLED_VARIABLES
                ? fail(error, DLCE_UNDECIDED, "with a parameter, %ld variables are past the limit", size)
                : periodic_prove(&here, system, error);
        *periodic =
            (periodic_t){FLINT_MIN(periodic->dim, here.dim), FLINT_MIN(periodic->virtual, here.virtual)};
        return status;
    }
    dlce_status status = DLCE_OK;
    for (slong value = 0, left = size * cleared_degree(system) + 1;
         left > 0 && periodic->dim > 0 && status == DLCE_OK; value++) {
        system_t sample;
        if (parametric_at_value(&sample, system, &(fmpq){value, 1}, NULL) == DLCE_OK) { /* else a pole */
            status = sample_grid(periodic, &sample, sampled, error);
            left--;
        }
        system_clear(&sample);
    }
    return status;
}

dlce_status periodic_prove_generic(periodic_t *periodic, const system_t *system, dlce_error *error) {
    *periodic = (periodic_t){system->q * system->t, system->q * system->t};
    return sample_grid(periodic, system, &(slong){0}, error);
}
