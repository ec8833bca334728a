/* The bulk of a case with sites: its gauge transformations and constraints, as stencils. */
#ifndef DLCE_SECTION_STENCILS_H
#define DLCE_SECTION_STENCILS_H

#include "write/page/page.h"

void summarise_stencils(page_t *page);
void section_stencils(page_t *page);

#endif
