/* What propagates, what is constrained and what is gauge, over all steps. */
#ifndef DLCE_SECTION_COUNTS_H
#define DLCE_SECTION_COUNTS_H

#include "write/page/page.h"

void summarise_counts(page_t *page);
void summarise_propagating(page_t *page); /* its first sentence */
void section_counts(page_t *page);

/* The table by slice. False, with none, if the counts are undecided. */
bool counts_init_table(table_t *table, const page_t *page);

#endif
