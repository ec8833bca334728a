/* All open cells in the last variables of a ring, of which there are at most two. The last one is cut into
 * columns, and the one before it cuts each column. A region is a mark for each cell. */
#ifndef DLCE_CHART_H
#define DLCE_CHART_H

#include "regions/cells.h"

enum { LIMIT_CHART_VARIABLES = 2 };

typedef struct {
    walls_t walls;
    slong variables;
    const span_t *spans; /* for each variable of the ring */
    cuts_t columns;      /* without variables, it has no cut */
    slong *first_cell;   /* of each column, and then the count of all */
    fmpq *points;
    slong count;
} chart_t;

/* Takes the walls, and projects them. Always needs chart_clear. */
void chart_init(chart_t *chart, walls_t *walls, slong variables, const span_t *spans, meter_t *meter);
void chart_clear(chart_t *chart);

static inline fmpq *chart_point(const chart_t *chart, slong cell) {
    return chart->points + cell * chart->walls.ring->count;
}

/* The cuts of the column above the last entry of a point, and the first of its cells. That is -1 between two
 * columns, and then nothing is initialised. */
slong chart_init_column(cuts_t *out, const chart_t *chart, const fmpq *point, meter_t *meter);

/* The cell of a point within the spans; -1 if it lies on a wall, or the meter fails. */
slong chart_locate(const chart_t *chart, const fmpq *point, meter_t *meter);

/* With one variable: the wall that makes a cut. */
const fmpz_mpoly_struct *chart_wall_of_cut(const chart_t *chart, slong cut, meter_t *meter);

/* Looks for an open set on which a region differs from a test, whose answer changes only on the other walls.
 * If there is one, `point` lies in it, and the answer is its cell. Otherwise it is -1. */
slong chart_find_difference(fmpq *point, const chart_t *chart, const bool *region, const walls_t *others,
                            cell_visitor *test, void *context, meter_t *meter);

#endif
