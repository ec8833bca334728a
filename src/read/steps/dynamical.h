/* The dynamical matrix K of one step, summed term by term. The step's action is -x^T K x / 2, where x lists
 * the variables of the first slice and then those of the second. */
#ifndef DLCE_DYNAMICAL_H
#define DLCE_DYNAMICAL_H

#include "read/steps/assembly.h"

typedef struct {
    slong rows, cols;        /* the sizes of the two slices */
    bool is_whole;           /* as a stencil is, which is not symmetric entry by entry */
    number_entry_t *entries; /* else only those on and above the diagonal */
    slong count;
    slong *table, table_size; /* finds an entry from its place */
} dynamical_t;                /* may be cleared when zeroed */

static inline dynamical_t dynamical_zero(slong rows, slong cols) {
    return (dynamical_t){.rows = rows, .cols = cols};
}

void dynamical_clear(dynamical_t *K);

/* K_ij = K_ji, for the caller to change. The pointer lasts until the next call. */
number_t *dynamical_entry(dynamical_t *K, slong i, slong j);

/* Initialises the matrices of the step, and clears K. */
void dynamical_to_step(number_step_t *step, dynamical_t *K);

#endif
