/* A region of a chart as a short union of intersections of inequalities. It is right on every open cell. */
#ifndef DLCE_INEQUALITIES_H
#define DLCE_INEQUALITIES_H

#include "regions/chart.h"

/* Where signs alone do not tell two cells apart, a variable is compared with one root of a wall. */
typedef enum {
    OF_SIGN,   /* wall `wall` has the sign `side` */
    OF_COLUMN, /* the last variable is on that side of cut `root` of the columns */
    OF_ROOT /* the other is on that side of the wall's root `root` within its span, counted from 0 upwards. A
               root that does not exist lies above everything */
} inequality_kind_t;

typedef struct {
    inequality_kind_t kind;
    slong wall, root;
    int side;
    slong piece; /* the intersection to which it belongs */
    bool *holds; /* on each cell */
} inequality_t;

/* No piece is the empty region, and a piece without inequalities is everything. */
typedef struct {
    inequality_t *items; /* by piece */
    slong count, pieces;
} inequalities_t; /* empty when zeroed */

void inequalities_init(inequalities_t *out, const chart_t *chart, const bool *region, meter_t *meter);
void inequalities_clear(inequalities_t *inequalities);

/* How many inequalities of a piece fail on a cell. */
slong inequalities_failing(const inequalities_t *inequalities, slong piece, slong cell);

#endif
