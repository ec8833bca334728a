/* Exact gauge solutions, each as short as the sweep says it can be (lemma:gauge). */
#ifndef DLCE_GAUGE_H
#define DLCE_GAUGE_H

#include "global/witness.h"

/* Success proves that the census has k right on every [0, n] and [n, t]. Sorts the spans. */
witness_outcome_t witness_find_gauge(global_witness_t *witness, const system_t *system, census_t *census,
                                     meter_t *meter);

#endif
