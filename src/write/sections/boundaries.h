/* What follows from x on two slices: the effective action, and boundary value problems. */
#ifndef DLCE_SECTION_BOUNDARIES_H
#define DLCE_SECTION_BOUNDARIES_H

#include "write/page/page.h"

void section_effective(page_t *page);
void section_boundaries(page_t *page);

#endif
