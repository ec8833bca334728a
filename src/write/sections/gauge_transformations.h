/* The solutions that change neither the first slice nor the last, in a sparse basis. */
#ifndef DLCE_SECTION_GAUGE_TRANSFORMATIONS_H
#define DLCE_SECTION_GAUGE_TRANSFORMATIONS_H

#include "write/page/page.h"

void section_gauge(page_t *page);

#endif
