/* Where a lattice's vertices stand across the figure. */
#ifndef DLCE_LATTICE_LAYOUT_H
#define DLCE_LATTICE_LAYOUT_H

#include "model/lattice/lattice.h"

typedef struct {
    double *x;    /* [slice * q + place], from 0 to 1; a tube is cut open there. Negative: in the margin */
    slong *turns; /* for each timelike edge of a tube: its upper end is at x + turns */
    bool *loops;  /* for each slice of a tube: whether its spacelike edges go round */
    slong *real;  /* for each slice: its real vertices */
    slong widest; /* the most vertices that stand in one row */
} layout_t;

void layout_init(layout_t *layout, const lattice_t *lattice);
void layout_clear(layout_t *layout);

/* For a case without a lattice: an edge wherever L, R or Rbar couples two variables. NULL if there are too
 * many to follow by eye. */
lattice_t *layout_couplings(const system_t *system);

#endif
