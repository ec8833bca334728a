#include "global/totals.h"

static void init_shape(totals_t *totals, const system_t *system, run_t run, slong copies) {
    *totals = (totals_t){.shape = *system, .steps = allocate(system->distinct_count, sizeof(step_result_t))};
    system_t *shape = &totals->shape;
    shape->kind = (slong *)run.kind;
    shape->t = run.t;
    global_init(&totals->global, shape, totals->steps);
    shape->q *= copies;
    for (slong n = 0; n <= run.t; n++)
        totals->global.slices[n].active *= copies;
    for (slong k = 0; k < system->distinct_count; k++)
        totals->steps[k] = (step_result_t){
            .step = system->distinct + k, .q = shape->q, .extent = SVD_VALUES, .rank = UNDECIDED_RANK};
}

void totals_init(totals_t *totals, const system_t *system, run_t run, const slong *profile, slong copies) {
    init_shape(totals, system, run, copies);
    census_t census;
    census_init(&census, run.t);
    for (slong n = 1; n <= run.t; n++) {
        const slong *here = profile + n * NULLITY_COUNT, *before = here - NULLITY_COUNT;
        census.reached[n] = here[PAST_Z] - here[PAST_K];
        census.ending[n - 1] = here[PAST_K] - before[PAST_K];
        census.starting[n] = before[FUTURE_K] - here[FUTURE_K];
        census.open[n] = before[FUTURE_Z] - here[FUTURE_Z] - census.starting[n];
        totals->steps[run.kind[n - 1]].rank = totals->shape.q - here[STEP_NULLITY];
    }
    global_derive_counts(&totals->global, &census);
    census_clear(&census);
}

void totals_init_undecided(totals_t *totals, const system_t *system, slong copies, const dlce_error *reason) {
    init_shape(totals, system, (run_t){system->kind, system->t}, copies);
    totals->global.failure = *reason;
}

void totals_clear(totals_t *totals) {
    flint_free(totals->steps);
    flint_free(totals->global.slices);
    *totals = (totals_t){0};
}
