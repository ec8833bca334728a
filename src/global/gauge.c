#include "global/gauge.h"

#include <stdlib.h>
#include <string.h>

#include "global/motion.h"

static int by_span(const void *a, const void *b) {
    const gauge_span_t *left = a, *right = b;
    slong difference = left->first != right->first ? left->first - right->first : left->last - right->last;
    return (difference > 0) - (difference < 0);
}

typedef struct {
    svec_t *by_start; /* a slot for each first variable */
    slong q;
} starts_t;

static bool is_new_start(const void *context, slong column) {
    const starts_t *starts = context;
    return column < starts->q && starts->by_start[column].count == 0;
}

/* Puts the solutions within a span into the empty slots. Their columns are places that count from its first
 * slice. */
static bool solve_span(svec_t *by_start, const system_t *system, gauge_span_t span, slong attempt,
                       meter_t *meter) {
    meter_t before = *meter;
    motion_t motion;
    svec_list_t found = {0};
    bool done = motion_init(&motion, system, MOTION_GAUGE, span.first - 1, span.last + 1, meter) &&
                solver_use_prime(&motion.solver, attempt) &&
                solver_init_kernel(&found, &motion.solver, is_new_start, &(starts_t){by_start, system->q});
    motion_clear(&motion);
    meter_release(meter, &before);
    for (slong k = 0; done && k < found.count; k++) {
        svec_init_shifted(by_start + found.items[k].place[0], found.items + k, 0);
        meter_store(meter, (double)svec_words(found.items + k));
    }
    svec_list_clear(&found);
    return meter_holds(meter);
}

/* The spans start on one slice, and come shortest first. */
static witness_outcome_t add_group(global_witness_t *witness, const system_t *system,
                                   const gauge_span_t *spans, slong count, meter_t *meter) {
    svec_t *by_start = allocate(system->q, sizeof(svec_t));
    witness_outcome_t outcome = WITNESS_FOUND;
    for (slong k = 0; k < count && outcome == WITNESS_FOUND; k++)
        if (!solve_span(by_start, system, spans[k], witness->attempt, meter))
            outcome = WITNESS_TOO_LARGE;
    gauge_group_t group = {by_start, 0, spans->first, spans[count - 1].last - spans->first + 1};
    for (slong i = 0; i < system->q; i++)
        if (by_start[i].count > 0)
            by_start[group.count++] = by_start[i];
    witness->groups = grow(witness->groups, witness->group_count, sizeof(gauge_group_t));
    witness->groups[witness->group_count++] = group;
    return outcome;
}

/* A group's equations involve only the steps that touch its slices. */
static bool group_fits(const gauge_group_t *group, const system_t *system, gauge_span_t span) {
    return group->length == span.last - span.first + 1 &&
           memcmp(system->kind + group->slice - 1, system->kind + span.first - 1,
                  (size_t)(group->length + 1) * sizeof(slong)) == 0;
}

static slong find_group(const global_witness_t *witness, const system_t *system, gauge_span_t span) {
    enum { RECENT_GROUPS = 64 };
    for (slong g = witness->group_count - 1; g >= 0 && g >= witness->group_count - RECENT_GROUPS; g--)
        if (group_fits(witness->groups + g, system, span))
            return g;
    return -1;
}

/* With as many starts and ends on each slice, the exact solutions reach k on every [0, n] and [n, t]. */
static bool matches_census(const global_witness_t *witness, const system_t *system, const census_t *census) {
    slong *ending = allocate(system->t + 1, sizeof(slong));
    bool matches = true;
    for (slong n = 0; n <= system->t; n++) {
        const gauge_group_t *group = witness_gauge_group(witness, n);
        for (slong k = 0; k < group->count; k++)
            ending[n + svec_last(group->solutions + k) / system->q]++;
        matches = matches && group->count == census->starting[n] && ending[n] == census->ending[n];
    }
    flint_free(ending);
    return matches;
}

witness_outcome_t witness_find_gauge(global_witness_t *witness, const system_t *system, census_t *census,
                                     meter_t *meter) {
    const gauge_span_t *spans = census->spans;
    if (census->span_count > 0)
        qsort(census->spans, (size_t)census->span_count, sizeof(gauge_span_t), by_span);
    for (slong k = 0, end = 0; k < census->span_count; k = end) {
        while (end < census->span_count && spans[end].first == spans[k].first)
            end++;
        slong group = find_group(witness, system, spans[end - 1]);
        if (group < 0) {
            group = witness->group_count;
            witness_outcome_t outcome = add_group(witness, system, spans + k, end - k, meter);
            if (outcome != WITNESS_FOUND)
                return outcome;
        }
        witness->group_of[spans[k].first] = group;
    }
    return matches_census(witness, system, census) ? WITNESS_FOUND : WITNESS_UNLUCKY;
}
