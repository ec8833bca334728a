/* The ghosts of a step with parameters, or on an endless lattice. Their number is constant on the cells of a
 * decomposition (lemma:ghost-cells). */
#ifndef DLCE_GHOST_CELLS_H
#define DLCE_GHOST_CELLS_H

#include "families/family.h"

/* It points into itself and into the family, so it is never copied. */
typedef struct {
    curve_t curve;
    chart_t chart;
    bool *is_free;               /* for each cell; on a lattice, at all generic wave vectors */
    slong fewest, most;          /* ghosts, over all cells and generic wave vectors */
    intervals_t intervals;       /* with one parameter, those that are free of ghosts */
    inequalities_t inequalities; /* with two */
} ghost_cells_t;                 /* may be cleared when zeroed */

/* The caller looks at the meter too. Always needs ghost_cells_clear. */
dlce_status ghost_cells_init(ghost_cells_t *cells, const system_t *system, const family_t *family,
                             meter_t *meter, dlce_error *error);
void ghost_cells_clear(ghost_cells_t *cells);

#endif
