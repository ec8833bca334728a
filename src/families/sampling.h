/* What the polynomial of a family leaves open, and the exact map at enough values settles (lemma:intervals,
 * lemma:grid). */
#ifndef DLCE_SAMPLING_H
#define DLCE_SAMPLING_H

#include "families/family.h"

/* Of the map of a system without parameters: its size, its largest Jordan block, and the rank of its Hessian.
 */
typedef struct {
    slong dimension, block, rank;
} map_shape_t;

/* The rank is found only if it is asked for. False when the meter fails. */
bool find_map_shape(map_shape_t *shape, const system_t *system, bool with_rank, meter_t *meter);

/* Sets always_jordan. With gauge freedom, clears dispersion.found unless the polynomial is that of the map.
 */
void sample_the_map(family_t *family, const system_t *one_period, meter_t *meter);

#endif
