#include "waves/endless.h"

#include "waves/search.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_PRIMES = 8 };

/* The search for one group's solutions gets this much. If profile_settle can stand in, it is far more than
 * short ones need; otherwise it gets the rest. */
static const double SEARCH_WORK = 3e8;

static int in_order_of_search(const void *a, const void *b) {
    const bar_t *first = a, *second = b;
    slong order = first->birth != second->birth         ? first->birth - second->birth
                  : first->is_gauge != second->is_gauge ? second->is_gauge - first->is_gauge
                  : first->is_gauge                     ? first->last - second->last
                                                        : second->last - first->last;
    return (order > 0) - (order < 0);
}

static void drop_solutions(bar_group_t *group) {
    for (slong k = 0; group->solutions && k < group->count; k++)
        stencil_clear(group->solutions + k);
    flint_free(group->solutions);
    group->solutions = NULL;
}

static bool find_solutions(bar_group_t *group, const probe_t *probe, double work, meter_t *meter) {
    const theory_t *theory = probe->theory;
    meter_t part = meter_part(meter, work);
    modular_basis_t firsts;
    modular_basis_init(&firsts, theory->q, theory->q, probe->mod.n);
    group->solutions = allocate(group->count, sizeof(stencil_t));
    bool found = true;
    for (slong first = 0, end = 0; first < group->count && found; first = end) {
        const bar_t *bar = group->bars + first;
        while (end < group->count && in_order_of_search(bar, group->bars + end) == 0)
            end++;
        stencil_t equations = {0};
        run_t run = run_between(group->run, 0, bar->last + bar->is_gauge);
        if ((found = meter_work(&part, 100 * probe_work(theory, run))))
            theory_init_equations(&equations, theory, run, bar->is_gauge);
        found = found && search_solutions(group->solutions + first, end - first, &equations,
                                          bar->last * theory->q, &firsts, probe, &part);
        stencil_clear(&equations);
    }
    if (!found)
        drop_solutions(group);
    modular_basis_clear(&firsts);
    meter_join(meter, &part);
    return found;
}

/* Whether the probe has the true nullities on the group's run. */
static bool settles(const bar_group_t *group, probe_t *probe, meter_t *part) {
    slong length = profile_length(group->run), degree = field_degree(probe->theory->field);
    slong *found = allocate(2 * length, sizeof(slong)), *truth = found + length;
    probe_sweep(found, NULL, probe, group->run);
    for (slong k = 0; k < length; k++)
        truth[k] = found[k] *= degree;
    bool agrees =
        profile_settle(truth, NULL, theory_rational(probe->theory), group->run, (wave_vector_t){0}, part) &&
        profile_equal(found, truth, group->run);
    flint_free(found);
    return agrees;
}

static bool prove_group(bar_group_t *group, probe_t *probe, meter_t *meter) {
    if (find_solutions(group, probe, SEARCH_WORK, meter))
        return true;
    meter_t part = meter_part(meter, meter->work / 4);
    bool settled = settles(group, probe, &part);
    meter_join(meter, &part);
    return meter_holds(&part) ? settled : find_solutions(group, probe, meter->work / 2, meter);
}

static bool same_group(const bar_group_t *a, const bar_group_t *b) {
    bool same = a->count == b->count && a->run.t == b->run.t &&
                memcmp(a->run.kind, b->run.kind, (size_t)a->run.t * sizeof(slong)) == 0;
    for (slong k = 0; same && k < a->count; k++)
        same = in_order_of_search(a->bars + k, b->bars + k) == 0;
    return same;
}

static bool add_group(endless_t *endless, const bar_t *bars, slong count, meter_t *meter) {
    slong birth = bars->birth, t = 0, *number = endless->group_of + birth;
    bar_group_t group = {.bars = allocate(count, sizeof *bars), .count = count};
    for (slong k = 0; k < count; k++) {
        slong last = bars[k].last;
        while (endless->length == BARS_CUT && !bars[k].is_gauge &&
               endless->profile[last * NULLITY_COUNT + STEP_NULLITY] == 0)
            last--;
        group.bars[k] = (bar_t){1, last - birth + 1, bars[k].is_gauge};
        t = FLINT_MAX(t, group.bars[k].last + bars[k].is_gauge);
    }
    group.run = run_between(endless->run, birth - 1, birth - 1 + t);
    for (*number = 0; *number < endless->group_count; ++*number)
        if (same_group(endless->groups + *number, &group)) {
            flint_free(group.bars);
            return meter_work(meter, 20 * (double)*number);
        }
    endless->groups = grow(endless->groups, endless->group_count, sizeof group);
    endless->groups[endless->group_count++] = group;
    return prove_group(endless->groups + *number, &endless->probe, meter);
}

static bool try_probe(endless_t *endless, meter_t *meter) {
    run_t run = endless->run;
    if (!meter_work(meter, probe_work(endless->probe.theory, run)))
        return false;
    bar_t *bars = NULL;
    slong count = probe_sweep(endless->profile, &bars, &endless->probe, run);
    if (count > 0)
        qsort(bars, (size_t)count, sizeof *bars, in_order_of_search);
    for (slong n = 0; n <= run.t; n++)
        endless->group_of[n] = -1;
    bool proved = true;
    for (slong first = 0, born; first < count && proved; first += born) {
        born = endless->profile[bars[first].birth * NULLITY_COUNT + STEP_NULLITY];
        proved = add_group(endless, bars + first, born, meter);
    }
    flint_free(bars);
    return proved;
}

bool endless_init_prove(endless_t *endless, const theory_t *theory, run_t run, bar_length_t length,
                        meter_t *meter) {
    *endless = (endless_t){0};
    ulong below = PROBE_PRIMES_BELOW;
    for (int attempt = 0; attempt < MOST_PRIMES && meter_holds(meter); attempt++) {
        endless_clear(endless);
        endless->run = run;
        endless->length = length;
        endless->profile = allocate(profile_length(run), sizeof(slong));
        endless->group_of = allocate(run.t + 1, sizeof(slong));
        double before = meter->work;
        if (probe_init(&endless->probe, theory, below, 2) && try_probe(endless, meter))
            return true;
        below = endless->probe.mod.n;
        if (meter->work < before * 0.55) /* then it was too large, and not unlucky */
            break;
    }
    return meter_work(meter, INFINITY);
}

void endless_clear(endless_t *endless) {
    for (slong k = 0; k < endless->group_count; k++) {
        drop_solutions(endless->groups + k);
        flint_free(endless->groups[k].bars);
    }
    if (endless->probe.theory)
        probe_clear(&endless->probe);
    flint_free(endless->groups);
    flint_free(endless->group_of);
    flint_free(endless->profile);
    *endless = (endless_t){0};
}
