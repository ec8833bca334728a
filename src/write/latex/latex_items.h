/* The values that a paper can quote. Each item is a macro, which \dlce[index]{key}{item} calls. */
#ifndef DLCE_LATEX_ITEMS_H
#define DLCE_LATEX_ITEMS_H

#include "write/page/page.h"

enum { NO_INDEX = -1 }; /* for an item about the whole case */

void latex_begin_item(page_t *page, const char *item, slong index);
void latex_end_item(page_t *page);
void latex_count_item(page_t *page, const char *item, slong index, slong count);
void latex_matrix_item(page_t *page, key_id_t key, slong index, const query_t *at);

/* Those of step n and of state k. */
void latex_step_items(page_t *page, slong n);
void latex_state_items(page_t *page, slong k);

/* With parameters: the items of a step, and a matrix of functions unless it is past the limits. */
void latex_generic_step_items(page_t *page, slong n);
void latex_formula_item(page_t *page, key_id_t key, slong index);

/* An item for math mode, of the lines that are displayed between these two. */
void latex_begin_equations(page_t *page, const char *item, slong index);
void latex_end_equations(page_t *page);

#endif
