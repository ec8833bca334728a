/* The intervals of the parameter on which the repeated steps are stable, and what happens at their ends. */
#ifndef DLCE_SECTION_STABLE_INTERVALS_H
#define DLCE_SECTION_STABLE_INTERVALS_H

#include "write/page/page.h"

/* Each needs the intervals. */
void summarise_intervals(page_t *page);
void write_intervals(page_t *page);

/* The table alone. False, with none, unless the result has an interval. */
bool intervals_init_table(table_t *table, const page_t *page);

#endif
