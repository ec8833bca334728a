/* A matrix that is no step: its rank, singular values, condition number and null spaces, in its own shape. */
#ifndef DLCE_SECTION_BARE_MATRIX_H
#define DLCE_SECTION_BARE_MATRIX_H

#include "write/page/page.h"

void summarise_bare_matrix(page_t *page);
void section_bare_matrix(page_t *page);

#endif
