/* The equations of motion over some steps of a system that repeats, with the states at both ends as unknowns.
 */
#ifndef DLCE_PERIOD_H
#define DLCE_PERIOD_H

#include "linalg/staircase.h"
#include "model/system.h"

/* The unknowns are y on the first slice, y on the last, and then x on each slice between. */
typedef struct {
    slong q, steps, columns, count;
    svec_t *rows;
} period_equations_t;

/* The column of the first variable of x on a slice. At both ends p follows it. */
static inline slong period_column(slong q, slong steps, slong slice) {
    return slice == 0 ? 0 : slice == steps ? 2 * q : (slice + 3) * q;
}

/* Slices count from `first`. False when the meter fails. Always needs period_equations_clear. */
bool period_equations_init(period_equations_t *equations, const system_t *system, slong first, slong steps,
                           meter_t *meter);
void period_equations_clear(period_equations_t *equations);

/* Adds the equations that make the two states equal. */
void period_close(period_equations_t *equations);

/* Eliminates a copy of them. Always needs staircase_clear. */
bool period_eliminate(staircase_t *stairs, const period_equations_t *equations, meter_t *meter);

#endif
