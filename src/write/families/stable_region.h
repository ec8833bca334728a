/* The region of two parameters in which the repeated steps are stable, as inequalities. */
#ifndef DLCE_STABLE_REGION_H
#define DLCE_STABLE_REGION_H

#include "regions/inequalities.h"
#include "write/page/page.h"

void summarise_region(page_t *page);
void write_region(page_t *page);

/* Its inequalities alone; nothing if the case has no region. */
void write_region_lines(page_t *page);

/* For any region in the two parameters: the words that lead to its inequalities, a line for each piece, and
 * how to read them. */
const char *inequalities_phrase(const inequalities_t *list);
void write_inequalities(page_t *page, const chart_t *chart, const inequalities_t *list);
void explain_inequalities(page_t *page, const inequalities_t *list);

#endif
