/* The section on stability, for a case with parameters or on an endless lattice. */
#ifndef DLCE_FAMILY_SECTION_H
#define DLCE_FAMILY_SECTION_H

#include "write/page/page.h"

void summarise_family(page_t *page);
void write_family(page_t *page);

#endif
