/* What happens when the steps repeat for ever, and the periodic solutions. */
#ifndef DLCE_SECTION_REPEATED_H
#define DLCE_SECTION_REPEATED_H

#include "write/page/page.h"

void summarise_stability(page_t *page);
void section_stability(page_t *page);
void summarise_periodic(page_t *page);
void section_periodic(page_t *page);

#endif
