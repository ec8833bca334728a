/* The counts that follow from a profile, in the form that those of any other case have. */
#ifndef DLCE_TOTALS_H
#define DLCE_TOTALS_H

#include "global/global.h"
#include "waves/probe.h"

/* It points into itself, so it is never copied. */
typedef struct {
    system_t shape;       /* borrows the stencil's steps and the run. Only its q and its kinds count */
    step_result_t *steps; /* these have only a rank */
    global_t global;      /* this has no witness */
} totals_t;               /* may be cleared when zeroed */

/* For a profile that is the sum of those of so many wave vectors. */
void totals_init(totals_t *totals, const system_t *stencil, run_t run, const slong *profile, slong copies);
void totals_clear(totals_t *totals);

#endif
