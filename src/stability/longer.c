#include "stability/longer.h"

#include "global/sweep.h"
#include "model/specialise.h"

/* docs/histories.md gives these to users. */
enum { MOST_PERIODS = 8, MOST_STEPS = 256, LARGEST_Q = 512, LARGEST_Q_PROVED = 128, SHORT_BITS = 24 };

bool system_has_short_entries(const system_t *system) {
    for (const step_t *step = system->distinct; step < system->distinct + system->distinct_count; step++) {
        for (int which = 0; which < MATRIX_COUNT; which++) {
            step_matrix_t a = step_matrix(step, which);
            for (slong k = 0; k < qsparse_count(&a.sparse); k++) {
                scalar_t entry = step_matrix_entry(&a, k);
                if (scalar_size(&entry).bits > SHORT_BITS)
                    return false;
            }
        }
    }
    return true;
}

/* The states that are reached from y = 0 only grow from period to period, and once they stay they stay for
 * ever. They have grown since the start of the oldest, which is open. Backwards they grow for as long. */
static slong settling_steps(const global_t *global) {
    slong n = 0;
    while (n < global->system->t && global->slices[n].open == 0)
        n++;
    return global->system->t - n;
}

static void approx_continue(longer_t *longer, slong period) {
    const ulong prime = 2147483647;
    slong degree = longer->trace.q / longer->system.q;
    system_t residues, *system = &residues;
    bool is_defined = system_init_at_random(&residues, &longer->trace, prime);
    sweep_t sweep;
    sweep_init(&sweep, system, prime);
    for (slong n = 1; is_defined && n <= FLINT_MIN(system->t, longer->steps + period); n++) {
        sweep_advance(&sweep);
        if (n > longer->steps && (system->q - sweep.count) / degree < longer->propagating) {
            longer->steps = n;
            longer->propagating = (system->q - sweep.count) / degree;
        }
    }
    sweep_clear(&sweep);
    system_clear(&residues);
}

static void set_length(longer_t *longer, const system_t *system, slong period, slong t) {
    flint_free(longer->system.kind);
    longer->system = *system;
    longer->trace = *system_rational(system);
    longer->system.trace = system->trace ? &longer->trace : NULL;
    longer->system.t = longer->trace.t = t;
    longer->system.kind = longer->trace.kind = allocate(t, sizeof(slong));
    for (slong n = 0; n < t; n++)
        longer->system.kind[n] = system->kind[n % period];
}

void longer_init(longer_t *longer, const global_t *global, slong period) {
    const system_t *system = global->system, *rational = system_rational(system);
    slong t = system->t;
    *longer = (longer_t){.steps = settling_steps(global), .propagating = global->propagating};
    if (longer->steps + period > t && t <= MOST_STEPS && rational->q <= LARGEST_Q) {
        set_length(longer, system, period, t + MOST_PERIODS * period);
        approx_continue(longer, period);
    }
    longer->bulk_steps = 2 * longer->steps + period - 1;
    slong wanted = t >= 2 * period ? longer->bulk_steps : longer->steps;
    if (wanted <= t || t > MOST_STEPS || rational->q > LARGEST_Q_PROVED ||
        !system_has_short_entries(rational))
        return;
    set_length(longer, system, period, wanted);
    longer->has_global =
        system->parameter_count > 0
            ? approx_global_init(&longer->global, &longer->system, global->steps)
            : global_init_prove(&longer->global, &longer->system, global->steps, NULL) == DLCE_OK;
    longer->proved = longer->has_global && system->parameter_count == 0;
    if (longer->has_global && longer->global.propagating != longer->propagating) {
        longer->steps = wanted; /* the prime was unlucky, or the search too short */
        longer->propagating = longer->global.propagating;
    }
}

void longer_clear(longer_t *longer) {
    if (longer->global.system)
        global_clear(&longer->global);
    flint_free(longer->system.kind);
}
