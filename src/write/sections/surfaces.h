/* The constraints of each D_n, and the representative solutions. */
#ifndef DLCE_SECTION_SURFACES_H
#define DLCE_SECTION_SURFACES_H

#include "write/page/page.h"

void section_surfaces(page_t *page);
void section_generic_surfaces(page_t *page); /* with parameters */
void section_representatives(page_t *page);

#endif
