/* Each step on its own: its rank, singular values, constraints and free parameters. */
#ifndef DLCE_SECTION_STEPS_H
#define DLCE_SECTION_STEPS_H

#include "write/page/page.h"

/* What the symbols stand for, if they have names. */
void section_variables(page_t *page);

void section_steps(page_t *page);

/* Step n, which is the first with its matrices. */
void section_step(page_t *page, slong n);

/* These two also serve a bare matrix. The second says what doubles would get wrong, if anything. */
void write_singular_values(page_t *page, const step_result_t *step);
void write_float_warning(page_t *page, const step_result_t *step, const char *where);

/* Those of one side of step n. Gives their number, without those of the virtual variables. */
slong write_step_constraints(page_t *page, slong n, side_t side);

#endif
