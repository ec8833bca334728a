/* The values of the parameter at which a count changes, and its poles. */
#ifndef DLCE_SPECIAL_VALUES_H
#define DLCE_SPECIAL_VALUES_H

#include "write/page/page.h"

void summarise_special_values(page_t *page);
void section_special_values(page_t *page);

/* The table alone. False, with none, unless the case has a parameter, and its special values are decided. */
bool special_values_init_table(table_t *table, const page_t *page);

#endif
