#include "global/witness.h"

const gauge_group_t *witness_gauge_group(const global_witness_t *witness, slong slice) {
    static const gauge_group_t empty = {0};
    return witness->group_of[slice] < 0 ? &empty : witness->groups + witness->group_of[slice];
}

void witness_free(global_witness_t *witness) {
    if (!witness)
        return;
    for (slong g = 0; g < witness->group_count; g++) {
        for (slong k = 0; k < witness->groups[g].count; k++)
            svec_clear(witness->groups[g].solutions + k);
        flint_free(witness->groups[g].solutions);
    }
    for (slong w = 0; w < witness->window_count; w++)
        trajectories_free(witness->windows[w].solutions, witness->windows[w].count);
    flint_free(witness->groups);
    flint_free(witness->group_of);
    flint_free(witness->windows);
    flint_free(witness);
}

void census_init(census_t *census, slong t) {
    *census = (census_t){.reached = allocate(t + 1, sizeof(slong)),
                         .oldest = allocate(t + 1, sizeof(slong)),
                         .open = allocate(t + 1, sizeof(slong)),
                         .starting = allocate(t + 1, sizeof(slong)),
                         .ending = allocate(t + 1, sizeof(slong))};
}

void census_clear(census_t *census) {
    flint_free(census->reached);
    flint_free(census->oldest);
    flint_free(census->open);
    flint_free(census->starting);
    flint_free(census->ending);
    flint_free(census->spans);
}
