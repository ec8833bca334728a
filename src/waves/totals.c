#include "waves/totals.h"

void totals_init(totals_t *totals, const system_t *stencil, run_t run, const slong *profile, slong copies) {
    *totals =
        (totals_t){.shape = *stencil, .steps = allocate(stencil->distinct_count, sizeof(step_result_t))};
    system_t *shape = &totals->shape;
    shape->kind = (slong *)run.kind;
    shape->t = run.t;
    totals->global = (global_t){
        .system = shape, .steps = totals->steps, .slices = allocate(run.t + 1, sizeof(slice_result_t))};
    for (slong n = 0; n <= run.t; n++)
        for (slong i = 0; i < shape->q; i++)
            totals->global.slices[n].active += system_is_virtual(shape, n, i) ? 0 : copies;
    shape->q *= copies;
    census_t census;
    census_init(&census, run.t);
    for (slong n = 1; n <= run.t; n++) {
        const slong *here = profile + n * NULLITY_COUNT, *before = here - NULLITY_COUNT;
        census.reached[n] = here[PAST_Z] - here[PAST_K];
        census.ending[n - 1] = here[PAST_K] - before[PAST_K];
        census.starting[n] = before[FUTURE_K] - here[FUTURE_K];
        census.open[n] = before[FUTURE_Z] - here[FUTURE_Z] - census.starting[n];
        totals->steps[run.kind[n - 1]] = (step_result_t){.step = system_step(shape, n - 1),
                                                         .q = shape->q,
                                                         .extent = SVD_VALUES,
                                                         .rank = shape->q - here[STEP_NULLITY]};
    }
    global_derive_counts(&totals->global, &census);
    census_clear(&census);
}

void totals_clear(totals_t *totals) {
    flint_free(totals->steps);
    flint_free(totals->global.slices);
    *totals = (totals_t){0};
}
