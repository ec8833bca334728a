/* The case's states: how far each evolves, and how they compare. */
#ifndef DLCE_SECTION_STATES_H
#define DLCE_SECTION_STATES_H

#include "write/page/page.h"

void section_states(page_t *page);

/* State k, counted from 0. */
void section_state(page_t *page, slong k);

/* Omega of each two states on one slice, and whether they are symplectically equivalent. */
void section_state_pairs(page_t *page);

/* Where to ask for KEY_YDOT or KEY_YDDOT of a state. False on the last slice or on the first, which have
 * none. */
bool query_of_coordinates(query_t *at, const dlce_result *result, const state_t *state, key_id_t key);

#endif
