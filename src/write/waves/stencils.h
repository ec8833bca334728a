/* The bulk of a case with sites: its gauge transformations and constraints, as stencils. */
#ifndef DLCE_SECTION_STENCILS_H
#define DLCE_SECTION_STENCILS_H

#include "waves/waves.h"
#include "write/page/page.h"

void summarise_stencils(page_t *page);
void section_stencils(page_t *page);

/* The parts of that section: what its symbols mean, and the equations of one stencil, counted from 0 within
 * its kind. */
void write_stencil_notation(page_t *page);
void write_stencil(page_t *page, local_kind_t kind, slong number);

#endif
