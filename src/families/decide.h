/* Finds the cells of a family, and decides each. */
#ifndef DLCE_DECIDE_H
#define DLCE_DECIDE_H

#include "families/family.h"

/* With axes, the system is one site of an endless lattice. It outlives the family, which always needs
 * family_clear. */
dlce_status family_init_prove(family_t *family, const system_t *system, slong axes, meter_t *meter,
                              dlce_error *error);

#endif
