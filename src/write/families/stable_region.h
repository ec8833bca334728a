/* The region of two parameters in which the repeated steps are stable, as inequalities. */
#ifndef DLCE_STABLE_REGION_H
#define DLCE_STABLE_REGION_H

#include "regions/inequalities.h"
#include "write/page/page.h"

void summarise_region(page_t *page);
void write_region(page_t *page);

/* For any region in the two parameters: the words that lead to its inequalities; and these, if it `displays`,
 * with how to read them. */
const char *inequalities_phrase(const inequalities_t *list);
void write_inequalities(page_t *page, const chart_t *chart, const inequalities_t *list, bool displays);

#endif
