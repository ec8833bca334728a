/* The values of the parameter at which a count changes, and its poles. */
#ifndef DLCE_SPECIAL_VALUES_H
#define DLCE_SPECIAL_VALUES_H

#include "write/page/page.h"

void summarise_special_values(page_t *page);
void section_special_values(page_t *page);

#endif
