/* The lattice of a theory that is the same on every site. */
#ifndef DLCE_SITES_H
#define DLCE_SITES_H

#include "model/system.h"

/* The stencil has the variables of one site, and entries in the shifts w: R(w) = Σ R_s w^s couples a site to
 * x′ at the site s further on. No shift is reduced modulo a side, and a transpose also takes w to 1/w.
 *
 * A torus within the limits on a system is also unrolled: the case's own system is then that of all its
 * sites, in which variable i of site n is number i * (all sites) + n. Otherwise the case's system is the
 * stencil. */
typedef struct {
    int axis_count;
    char *names[LIMIT_AXES];
    slong sides[LIMIT_AXES]; /* all 0 on the endless lattice */
    system_t *stencil;
    char **variables;       /* of one site */
    struct dlce_case *cell; /* owns those two if the torus is unrolled; else NULL */
} sites_t;

/* The number of sites; 0 on the endless lattice. */
static inline slong sites_volume(const sites_t *sites) {
    slong volume = 1;
    for (int axis = 0; axis < sites->axis_count; axis++)
        volume *= sites->sides[axis];
    return volume;
}

#endif
