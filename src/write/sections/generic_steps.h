/* Each step's matrices, constraints and evolution, as formulas in the parameter. */
#ifndef DLCE_GENERIC_STEPS_H
#define DLCE_GENERIC_STEPS_H

#include "write/page/page.h"

void section_generic_steps(page_t *page);

/* Whether they are few and small, or have been asked for. */
bool shows_generic_steps(const page_t *page);

#endif
