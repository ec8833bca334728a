/* The bulk of a theory whose shortest period repeats for ever: its gauge transformations and the constraints
 * on its slices, as short stencils (lemma:bulk). */
#ifndef DLCE_BULK_H
#define DLCE_BULK_H

#include "waves/endless.h"
#include "global/totals.h"

typedef enum { LOCAL_GAUGE, LOCAL_FIRST_CLASS, LOCAL_SECOND_CLASS, LOCAL_KINDS } local_kind_t;

/* A gauge transformation adds this column times any field on the sites to x, and its row n q + i is variable
 * i on the slice n after its own. A constraint says that the column's terms add up to zero at every site,
 * with rows for x and then for p. */
typedef struct {
    local_kind_t kind;
    slong slice; /* within the period */
    stencil_t column;
} local_t;

/* It points into itself, so it is never copied. */
typedef struct {
    slong period;
    slong first;  /* the run has a whole period from this slice on, which feels neither end */
    slong *kinds; /* of the run, and then of the same backwards */
    endless_t forward, backward;
    totals_t totals;
    local_t *locals; /* without those of virtual variables */
    slong local_count;
    bool has_locals; /* else they were too long to find */
} bulk_t;            /* may be cleared when zeroed */

/* False if the meter fails before the counts are proved. Always needs bulk_clear. */
bool bulk_init_prove(bulk_t *bulk, const theory_t *theory, const system_t *stencil, meter_t *meter);
void bulk_clear(bulk_t *bulk);

/* Per site and period, without those of virtual variables. */
slong bulk_count(const bulk_t *bulk, local_kind_t kind);

#endif
