/* The matrices that follow from each step, and the dynamical matrix of them all. */
#ifndef DLCE_SECTION_STEP_MATRICES_H
#define DLCE_SECTION_STEP_MATRICES_H

#include "write/page/page.h"

void section_step_matrices(page_t *page);

/* Those of step n, if it is small enough for any. */
void section_matrices_of_step(page_t *page, slong n);

#endif
