/* From the terms of an action to the dynamical matrix K of its step. With sites, the action is summed over
 * all of them. */
#ifndef DLCE_ACTION_TERMS_H
#define DLCE_ACTION_TERMS_H

#include "model/sites.h"
#include "read/scan/quadratic.h"
#include "read/steps/dynamical.h"

/* Each adds the terms of degree two. The first is for a case without sites. */
bool action_add(scanner_t *scanner, dynamical_t *K, const quadratic_t *action);
bool action_add_on_torus(scanner_t *scanner, dynamical_t *K, const quadratic_t *action, const sites_t *sites);
bool action_add_to_stencil(scanner_t *scanner, dynamical_t *K, const quadratic_t *action);

/* Moves each term so that one of its variables is on the site itself, and collects them. That leaves their
 * sum over all sites as it is. */
bool action_centre(scanner_t *scanner, const char *at, quadratic_t *action);

#endif
