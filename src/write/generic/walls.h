/* The walls of one parameter with their real roots, and its other real values. */
#ifndef DLCE_WRITE_WALLS_H
#define DLCE_WRITE_WALLS_H

#include "regions/cells.h"
#include "write/generic/locus.h"

enum { LIMIT_WALL_DEGREE = 64 };

/* The keys `polynomials` and `roots`. */
typedef struct {
    cuts_t cuts; /* the real roots */
    slong *of;   /* the wall of each */
} wall_roots_t;  /* may be cleared when zeroed */

/* Always needs wall_roots_clear. */
dlce_status walls_write(wall_roots_t *roots, const witness_locus_t *locus, const walls_t *walls,
                        dlce_error *error);
void wall_roots_clear(wall_roots_t *roots);

/* The one that changes its sign from the gap below the root to that above it; or their count. */
slong wall_of(const walls_t *walls, const cuts_t *cuts, slong root, meter_t *meter);

/* The denominator, and over a field the parts of it that some entry cancels. */
void walls_add_poles(const witness_locus_t *locus, const system_t *system, const scalar_t *denominator);

/* That of the one parameter. */
static inline span_t parameter_range(const witness_locus_t *locus) {
    return locus->space->spans[space_variable(locus->space, 0)];
}

/* Whether two open intervals meet. */
bool spans_meet(span_t a, span_t b);

/* Whether it lies strictly within the range of the one parameter. */
bool is_in_range(const witness_locus_t *locus, const qqbar_t value);

/* A real number as a claim or the range has it. NULL is infinite, with this sign. */
void write_place(const witness_locus_t *locus, qqbar_srcptr x, int sign);

#endif
