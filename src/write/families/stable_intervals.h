/* The intervals of the parameter on which the repeated steps are stable, and what happens at their ends. */
#ifndef DLCE_SECTION_STABLE_INTERVALS_H
#define DLCE_SECTION_STABLE_INTERVALS_H

#include "families/intervals.h"
#include "write/page/page.h"

/* Each needs the intervals. */
void summarise_intervals(page_t *page);
void write_intervals(page_t *page);

/* The table alone. False, with none, unless the result has an interval. */
bool intervals_init_table(table_t *table, const page_t *page);

/* For any intervals: a statement that goes on with "for 1 < m < 9"; and then what that had no room for. */
void write_intervals_sentence(page_t *page, const char *statement, const intervals_t *intervals);
void list_intervals(page_t *page, const intervals_t *intervals);

/* A line for each rounded end of that table, or for its polynomial. */
void write_main_ends(page_t *page);

#endif
