/* The counts of a slice, as the text, the tables and the figures all give them. A virtual variable has any x,
 * and p = 0. They leave that constraint and that free parameter out. */
#ifndef DLCE_SLICE_COUNTS_H
#define DLCE_SLICE_COUNTS_H

#include "global/global.h"

typedef enum {
    SLICE_ACTIVE, /* variables that are not virtual */
    SLICE_VIRTUAL,
    SLICE_DIM, /* of D_n, with the virtual variables and without */
    SLICE_ACTIVE_DIM,
    SLICE_PRE, /* constraints */
    SLICE_POST,
    SLICE_FIRST_CLASS,
    SLICE_SECOND_CLASS,
    SLICE_RANK, /* of the step that starts here, as are the free parameters */
    SLICE_FIXED,
    SLICE_GAUGE,
    SLICE_OPEN,
    SLICE_COUNTS
} slice_count_t;

/* For a count of a step that the first or the last slice does not have. */
enum { NO_COUNT = -1 };

void slice_counts(slong counts[SLICE_COUNTS], const global_t *global, slong n);

static inline slong slice_virtual_count(const global_t *global, slong n) {
    return global->system->q - global->slices[n].active;
}

/* The sum of one count over all slices. */
slong slice_total(const global_t *global, slice_count_t which);

#endif
