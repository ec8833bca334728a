#include "families/intervals.h"

static void add_end(intervals_t *intervals, slong *count, interval_end_t end, const qqbar_t value) {
    intervals->ends = grow(intervals->ends, *count, sizeof end);
    interval_end_t *copy = intervals->ends + (*count)++;
    *copy = end;
    qqbar_init(copy->value);
    if (value)
        qqbar_set(copy->value, value);
}

static void add_end_of_range(intervals_t *intervals, slong *count, const qqbar_t value) {
    add_end(intervals, count, (interval_end_t){.kind = value ? END_OF_RANGE : END_INFINITE, .cut = -1},
            value);
}

dlce_status intervals_init(intervals_t *intervals, const chart_t *chart, const bool *region, cut_judge *judge,
                           void *context, dlce_error *error) {
    span_t range = chart->spans[chart->walls.ring->count - 1];
    slong ends = 0;
    dlce_status status = DLCE_OK;
    *intervals = (intervals_t){0};
    if (region[0])
        add_end_of_range(intervals, &ends, range.ends[0]);
    for (slong k = 0; k < chart->columns.count && status == DLCE_OK; k++) {
        slong sides = region[k] + region[k + 1];
        interval_end_t end = {.kind = END_UNDECIDED, .value = {chart->columns.cuts[k]}, .cut = k};
        bool joins = false;
        if (sides > 0)
            status = judge(&end, sides == 2 ? &joins : NULL, context, error);
        while (!joins && sides-- > 0)
            add_end(intervals, &ends, end, chart->columns.cuts + k);
    }
    if (ends % 2 == 1)
        add_end_of_range(intervals, &ends, range.ends[1]);
    intervals->count = ends / 2;
    return status;
}

void intervals_clear(intervals_t *intervals) {
    for (slong k = 0; k < 2 * intervals->count; k++)
        qqbar_clear(intervals->ends[k].value);
    flint_free(intervals->ends);
    *intervals = (intervals_t){0};
}
