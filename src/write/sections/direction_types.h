/* The directions of each interior slice, sorted by what they are null for. */
#ifndef DLCE_SECTION_DIRECTION_TYPES_H
#define DLCE_SECTION_DIRECTION_TYPES_H

#include "write/page/page.h"

void section_directions(page_t *page);

#endif
