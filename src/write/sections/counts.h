/* What propagates, what is constrained and what is gauge, over all steps. */
#ifndef DLCE_SECTION_COUNTS_H
#define DLCE_SECTION_COUNTS_H

#include "write/page/page.h"

void summarise_counts(page_t *page);
void summarise_propagating(page_t *page); /* its first sentence */
void section_counts(page_t *page);

/* The table by slice. Every case has one, so this is true. */
bool counts_init_table(table_t *table, const page_t *page);

#endif
