/* A cylindrical decomposition, of which only the open cells are kept, each by one rational point
 * (lemma:cells). The last variable is cut first. A point has an entry for each variable of the ring. */
#ifndef DLCE_CELLS_H
#define DLCE_CELLS_H

#include "regions/walls.h"

/* Where walls cut the span of one variable. Gap k lies between cuts k - 1 and k. */
typedef struct {
    qqbar_ptr cuts; /* ascending */
    fmpq *samples;  /* a short fraction in each of the count + 1 gaps */
    slong count;
} cuts_t;

/* For the walls whose main variable this is, with the later variables at a point that lies on no projected
 * wall. Always needs cuts_clear. */
void cuts_init(cuts_t *cuts, const walls_t *walls, slong variable, const fmpq *point, span_t span,
               meter_t *meter);
void cuts_clear(cuts_t *cuts);

static inline span_t cuts_gap(const cuts_t *cuts, slong k, span_t span) {
    return (span_t){
        {k > 0 ? cuts->cuts + k - 1 : span.ends[0], k < cuts->count ? cuts->cuts + k : span.ends[1]}};
}

/* The gap in which a value lies; -1 if it is a cut. */
slong cuts_find(const cuts_t *cuts, const fmpq_t value);

/* A short fraction between two numbers. A NULL end is infinite. */
void span_sample(fmpq_t out, span_t span, meter_t *meter);

/* The multiple of 2^-bits that comes next above a ball about x, or with side -1 next below it. */
void step_past(fmpq_t out, const qqbar_t x, int side, slong bits);

/* Gives false to end the walk. */
typedef bool cell_visitor(void *context, const fmpq *point);

/* Visits each cell in the variables from `first` to before `end`, above a point in the later ones. The walls
 * are projected. If a visit ends the walk, the answer is false and `point` is that cell's. It is also false
 * when the meter fails. */
bool cells_walk(const walls_t *walls, slong first, slong end, fmpq *point, const span_t *spans,
                cell_visitor *visit, void *context, meter_t *meter);

#endif
