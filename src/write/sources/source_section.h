/* The sources, and whether they are conserved. */
#ifndef DLCE_SOURCE_SECTION_H
#define DLCE_SOURCE_SECTION_H

#include "write/page/page.h"

void summarise_sources(page_t *page);
void section_sources(page_t *page);

/* Says what y and y' stand for in the formulas of a step, if there are sources. */
void write_source_shift(page_t *page);

#endif
