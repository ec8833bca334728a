/* Exact solutions that show where fewer degrees of freedom propagate than the ranks allow (lemma:window). */
#ifndef DLCE_WINDOWS_H
#define DLCE_WINDOWS_H

#include "global/sweep.h"
#include "global/witness.h"
#include "step/step.h"

typedef struct {
    global_witness_t *witness;
    const system_t *system;
    const step_result_t *steps; /* one for each distinct step */
    const census_t *census;
    meter_t *meter;
} window_search_t;

/* Success proves that the census has z - k no larger than is true. */
witness_outcome_t witness_find_windows(const window_search_t *search, sweep_t *sweep);

#endif
