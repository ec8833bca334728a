/* At an interior slice: the directions of x that are null for the step before (R), for the step after (R^T)
 * and for the Hessian Rbar - L, their intersections, and the nine types that these define. */
#ifndef DLCE_DIRECTIONS_H
#define DLCE_DIRECTIONS_H

#include "global/global.h"

/* A set of these names the intersection. */
enum { NULL_BEFORE = 1, NULL_AFTER = 2, NULL_HESSIAN = 4, NULL_ALL = 7 };

typedef struct {
    slong slice;             /* the first that has these two steps around it */
    slong dim[NULL_ALL + 1]; /* by set, from 1 */
    fmpq_mat_struct *basis;  /* likewise, marked; NULL unless asked for, and with square roots */
    slong dim_sum;           /* of the sum of the three spaces */
    slong next;              /* another item with the same step after, or -1 */
} null_directions_t;

typedef struct {
    const global_t *global;
    null_directions_t *items;
    slong count;
    slong *item_of; /* for each interior slice */
} directions_t;

void directions_init(directions_t *directions, const global_t *global);
void directions_init_with_bases(directions_t *directions, const global_t *global);
void directions_clear(directions_t *directions);

static inline const null_directions_t *directions_at(const directions_t *directions, slong slice) {
    return directions->items + directions->item_of[slice];
}

/* Whether ranks modulo the prime give the same dimensions, as a certificate needs (lemma:directions). */
bool directions_agree_modulo(const directions_t *directions, ulong prime);

/* The slice is a direct sum of lines and planes (lemma:types). A line's type is the set of all that it is
 * null for, from 0 to NULL_ALL. A plane meets each of the three null spaces in a different line. */
enum { TYPE_PLANE = NULL_ALL + 1, DIRECTION_TYPES };

void directions_count_types(slong counts[DIRECTION_TYPES], const null_directions_t *item, slong q);

/* A basis of the slice, as integer columns. Plane j is spanned by column j of of_type[TYPE_PLANE], which is
 * null for the step before, and of plane_after, which is null for the step after. Their sum is null for the
 * Hessian. */
typedef struct {
    fmpq_mat_struct of_type[DIRECTION_TYPES];
    fmpq_mat_t plane_after;
} typed_basis_t;

/* The item must have its bases. */
void typed_basis_init(typed_basis_t *typed, const null_directions_t *item);
void typed_basis_clear(typed_basis_t *typed);

#endif
