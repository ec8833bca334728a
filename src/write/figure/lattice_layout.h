/* Where a lattice's vertices stand across the figure. */
#ifndef DLCE_LATTICE_LAYOUT_H
#define DLCE_LATTICE_LAYOUT_H

#include "model/case.h"

typedef struct {
    double *x;     /* [slice * q + place], from 0 to 1; a tube is cut open there. Negative: in the margin */
    slong *turns;  /* for each timelike edge of a tube: its upper end is at x + turns */
    bool *loops;   /* for each slice of a tube: whether its spacelike edges go round */
    slong *active; /* for each slice: its active vertices */
    slong widest;  /* the most vertices that stand in one row */
} lattice_layout_t;

void layout_init(lattice_layout_t *layout, const lattice_t *lattice);
void layout_clear(lattice_layout_t *layout);

/* Whether its edges can be followed by eye. A tube's never cross; any other graph is drawn in its given
 * order. */
bool layout_is_readable(const lattice_t *lattice);

/* For a case without a lattice: an edge wherever L, R or Rbar couples two variables, which have the names
 * that the equations give them. NULL if the case is large, or has one variable. */
lattice_t *layout_couplings(const dlce_case *input);

#endif
