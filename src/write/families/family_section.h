/* The section on stability, for a case with parameters or on an endless lattice. */
#ifndef DLCE_FAMILY_SECTION_H
#define DLCE_FAMILY_SECTION_H

#include "write/page/page.h"

void summarise_family(page_t *page);
void write_family(page_t *page);

/* Whether the map of all steps is small enough to seek its formula. */
bool shows_transfer_map(const page_t *page);

/* "cos θ = ..." for one oscillator with parameters, and else nothing. */
void write_half_trace(page_t *page);

#endif
