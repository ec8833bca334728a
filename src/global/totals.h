/* The counts of a case whose matrices hold parameters or shifts. They follow from a profile of nullities, and
 * have the form that those of any other case have. */
#ifndef DLCE_TOTALS_H
#define DLCE_TOTALS_H

#include "global/global.h"
#include "global/profile.h"

/* It points into itself, so it is never copied. */
typedef struct {
    system_t shape;       /* borrows the system's steps and the run. Only its q and its kinds count */
    step_result_t *steps; /* these have only a rank */
    global_t global;      /* this has no witness */
} totals_t;               /* may be cleared when zeroed */

/* For a profile that is the sum of those of so many copies of the system, such as its wave vectors. */
void totals_init(totals_t *totals, const system_t *system, run_t run, const slong *profile, slong copies);

/* Where no profile could be proved. Every rank is UNDECIDED_RANK, until the caller sets it. */
void totals_init_undecided(totals_t *totals, const system_t *system, slong copies, const dlce_error *reason);
void totals_clear(totals_t *totals);

#endif
