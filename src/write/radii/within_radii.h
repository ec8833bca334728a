/* What holds for every R within the radii. Both write nothing for a case without radii. */
#ifndef DLCE_SECTION_WITHIN_RADII_H
#define DLCE_SECTION_WITHIN_RADII_H

#include "write/page/page.h"

void summarise_within_radii(page_t *page);
void section_within_radii(page_t *page);

#endif
