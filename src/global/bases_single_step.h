/* The bases of a single step, by formula. */
#ifndef DLCE_BASES_SINGLE_STEP_H
#define DLCE_BASES_SINGLE_STEP_H

#include "global/global.h"
#include "global/trajectory.h"

/* The arrays are those of bases_t, initialised to their shapes. */
void bases_fill_single_step(trajectory_t *solutions, fmpq_mat_struct *surface, fmpq_mat_struct *null,
                            const step_result_t *step);

#endif
