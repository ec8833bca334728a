/* The map of all steps on the reduced phase space of slice 0, over the system's own field. */
#ifndef DLCE_REDUCED_MAP_H
#define DLCE_REDUCED_MAP_H

#include "stability/stability.h"

/* In block form. The steps take `basis` to `basis` times `map`, up to states that are omega-null. If the
 * reduced phase space is the whole one, the basis is the identity. */
typedef struct {
    fmpq_mat_t basis, map;
    dlce_error failure; /* if it has a message, both are empty */
} reduced_map_t;

/* It is made when it is first asked for, and lasts as long as the stability, which is that of the system. */
const reduced_map_t *stability_reduced_map(const stability_t *stability, const system_t *system);

#endif
