#include "write/shared/slice_counts.h"

void slice_counts(slong counts[SLICE_COUNTS], const global_t *global, slong n) {
    const slice_result_t *slice = global->slices + n;
    slong t = global->system->t, virtual = slice_virtual_count(global, n);
    for (slong c = 0; c < SLICE_COUNTS; c++)
        counts[c] = NO_COUNT;
    counts[SLICE_ACTIVE] = slice->active;
    counts[SLICE_VIRTUAL] = virtual;
    counts[SLICE_DIM] = slice->dim;
    counts[SLICE_ACTIVE_DIM] = slice->dim - virtual;
    counts[SLICE_FIRST_CLASS] = slice->first_class - virtual;
    counts[SLICE_SECOND_CLASS] = slice->second_class;
    if (n > 0)
        counts[SLICE_POST] = slice->active - global_step(global, n - 1)->rank;
    if (n == t)
        return;
    counts[SLICE_RANK] = global_step(global, n)->rank;
    counts[SLICE_PRE] = slice->active - counts[SLICE_RANK];
    counts[SLICE_FIXED] = slice->fixed;
    counts[SLICE_GAUGE] = slice->gauge;
    counts[SLICE_OPEN] = slice->open;
    /* The next slice's virtual variables are gauge, or open if it is the last. */
    counts[n + 1 < t ? SLICE_GAUGE : SLICE_OPEN] -= slice_virtual_count(global, n + 1);
}

slong slice_total(const global_t *global, slice_count_t which) {
    slong total = 0, counts[SLICE_COUNTS];
    for (slong n = 0; n <= global->system->t; n++) {
        slice_counts(counts, global, n);
        total += FLINT_MAX(counts[which], 0);
    }
    return total;
}
