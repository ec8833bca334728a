/* A region of one parameter, as its maximal open intervals. */
#ifndef DLCE_INTERVALS_H
#define DLCE_INTERVALS_H

#include "regions/chart.h"
#include "stability/stability.h"

typedef enum { END_INFINITE, END_OF_RANGE, END_POLE, END_DECIDED, END_UNDECIDED } end_kind_t;

typedef struct {
    end_kind_t kind;
    qqbar_t value;               /* unless it is infinite */
    slong cut;                   /* of the chart; -1 at an end of the parameter's range */
    stability_verdict_t verdict; /* at the value, if decided */
    slong growth_degree;
} interval_end_t;

typedef struct {
    slong count;
    interval_end_t *ends; /* from and to of each interval, ascending */
} intervals_t;            /* empty when zeroed */

/* Sets the kind and the verdict of a cut beside the region. For one between two of its cells, `joins` is not
 * NULL, and gets whether the cut belongs to the region too. Any status but DLCE_OK ends the search. */
typedef dlce_status cut_judge(interval_end_t *end, bool *joins, void *context, dlce_error *error);

/* Always needs intervals_clear. */
dlce_status intervals_init(intervals_t *intervals, const chart_t *chart, const bool *region, cut_judge *judge,
                           void *context, dlce_error *error);
void intervals_clear(intervals_t *intervals);

#endif
