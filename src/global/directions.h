/* At an interior slice: the directions of x that are null for the step before (R), for the step after (R^T)
 * and for the Hessian Rbar - L, and their intersections. */
#ifndef DLCE_DIRECTIONS_H
#define DLCE_DIRECTIONS_H

#include "global/global.h"

/* A set of these names the intersection. */
enum { NULL_BEFORE = 1, NULL_AFTER = 2, NULL_HESSIAN = 4, NULL_ALL = 7 };

typedef struct {
    slong slice;             /* the first that has these two steps around it */
    slong dim[NULL_ALL + 1]; /* by set, from 1 */
    fmpq_mat_struct *basis;  /* likewise, marked; NULL unless asked for */
    slong next;              /* another item with the same step after, or -1 */
} null_directions_t;

typedef struct {
    const global_t *global;
    null_directions_t *items;
    slong count;
    slong *item_of; /* for each interior slice */
} directions_t;

void directions_init(directions_t *directions, const global_t *global, bool keep_bases);
void directions_clear(directions_t *directions);

static inline const null_directions_t *directions_at(const directions_t *directions, slong slice) {
    return directions->items + directions->item_of[slice];
}

/* Whether ranks modulo the prime give the same dimensions, as a certificate needs (lemma:directions). */
bool directions_agree_modulo(const directions_t *directions, ulong prime);

#endif
