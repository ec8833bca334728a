#include "global/profile.h"

typedef struct {
    slong *profile, t;
    bar_t **bars;
    slong count;
} tally_t;

/* Until the sweep ends, the nullities of intervals are held as their differences from the slice before. */
static void add_bar(tally_t *tally, bar_t bar) {
    slong *first = tally->profile + bar.birth * NULLITY_COUNT,
          *after = tally->profile + (bar.last + 1) * NULLITY_COUNT;
    bool reaches_end = bar.is_gauge || bar.last == tally->t;
    first[STEP_NULLITY]++;
    first[PAST_Z]++;
    if (bar.last < tally->t)
        after[bar.is_gauge ? PAST_K : PAST_Z] += bar.is_gauge ? 1 : -1;
    tally->profile[FUTURE_Z] += reaches_end;
    first[FUTURE_Z] -= reaches_end;
    tally->profile[FUTURE_K] += bar.is_gauge;
    first[FUTURE_K] -= bar.is_gauge;
    if (tally->bars) {
        *tally->bars = grow(*tally->bars, tally->count, sizeof bar);
        (*tally->bars)[tally->count] = bar;
    }
    tally->count++;
}

/* All three lists of births descend. A state that neither survived nor vanished was fixed. */
static void end_bars(tally_t *tally, const slong *before, slong count, const sweep_t *sweep) {
    slong survivor = 0, vanished = 0;
    while (survivor < sweep->count && sweep->birth[survivor] == sweep->slice)
        survivor++;
    for (slong k = 0; k < count; k++) {
        if (survivor < sweep->count && sweep->birth[survivor] == before[k]) {
            survivor++;
            continue;
        }
        bool is_gauge = vanished < sweep->vanished_count && sweep->vanished[vanished] == before[k];
        vanished += is_gauge;
        add_bar(tally, (bar_t){before[k], sweep->slice - 1, is_gauge});
    }
}

slong profile_sweep(slong *profile, bar_t **bars, sweep_t *sweep, slong t, void (*advance)(void *context),
                    void *context) {
    tally_t tally = {profile, t, bars, 0};
    slong *before = allocate(2 * sweep->q, sizeof(slong)), length = profile_length((run_t){.t = t});
    memset(profile, 0, (size_t)length * sizeof *profile);
    sweep_restart(sweep, 0);
    while (sweep->slice < t) {
        slong count = sweep->count;
        memcpy(before, sweep->birth, (size_t)count * sizeof *before);
        advance(context);
        end_bars(&tally, before, count, sweep);
    }
    for (slong k = 0; k < sweep->count; k++)
        add_bar(&tally, (bar_t){sweep->birth[k], t, false});
    for (slong k = NULLITY_COUNT; k < length; k++)
        profile[k] += k % NULLITY_COUNT == STEP_NULLITY ? 0 : profile[k - NULLITY_COUNT];
    flint_free(before);
    return tally.count;
}
