/* Which cells are unmistakably no entries, so that they may be dropped as titles or labels. */
#ifndef DLCE_LABELS_H
#define DLCE_LABELS_H

#include "read/table/cells.h"

/* A name starts with a letter, and is neither a known constant nor a formula. */
bool cell_is_name(const text_cell_t *cell);

bool cell_names_summary(const text_cell_t *cell); /* as "Total" does */

/* A cell that shows these to be no list of labels, or NULL. Labels are names, or numbers if those are
 * allowed, and none is repeated. Empty cells are passed over. This sorts the cells. */
const text_cell_t *cells_find_non_label(cells_t *cells, bool numbers_allowed);

#endif
