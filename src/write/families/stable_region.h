/* The region of two parameters in which the repeated steps are stable, as inequalities. */
#ifndef DLCE_STABLE_REGION_H
#define DLCE_STABLE_REGION_H

#include "write/page/page.h"

void summarise_region(page_t *page);
void write_region(page_t *page);

#endif
