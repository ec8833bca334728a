#include "waves/bulk.h"

#include "stability/transfer.h"
#include "waves/search.h"

enum { MOST_COMPARED = 400 };
static const double SHORTENING_WORK = 3e8;

static run_t repeat_period(bulk_t *bulk, const system_t *stencil, slong periods) {
    slong t = periods * bulk->period;
    flint_free(bulk->kinds);
    bulk->kinds = allocate(2 * t, sizeof(slong));
    for (slong n = 0; n < t; n++) {
        bulk->kinds[n] = stencil->kind[n % bulk->period];
        bulk->kinds[2 * t - 1 - n] = bulk->kinds[n] + stencil->distinct_count;
    }
    return (run_t){bulk->kinds, t};
}

/* Whether a period after slice `first` reaches no more states from y_0 = 0. */
static bool has_settled(const bulk_t *bulk, const slong *profile) {
    const slong *here = profile + bulk->first * NULLITY_COUNT, *next = here + bulk->period * NULLITY_COUNT;
    return here[PAST_Z] - here[PAST_K] == next[PAST_Z] - next[PAST_K];
}

static bool prove_counts(bulk_t *bulk, const theory_t *theory, const system_t *stencil, meter_t *meter) {
    probe_t probe;
    probe_init(&probe, theory, PROBE_PRIMES_BELOW, 2);
    bool settled = false;
    for (slong periods = 1; !settled && meter_holds(meter); periods++) {
        run_t run = repeat_period(bulk, stencil, 2 * periods + 1);
        slong *profile = allocate(profile_length(run), sizeof(slong));
        bulk->first = periods * bulk->period;
        if (meter_work(meter, probe_work(theory, run)))
            probe_sweep(profile, NULL, &probe, run);
        settled = has_settled(bulk, profile) &&
                  endless_init_prove(&bulk->forward, theory, run, BARS_WHOLE, meter) &&
                  has_settled(bulk, bulk->forward.profile);
        if (!settled)
            endless_clear(&bulk->forward);
        flint_free(profile);
    }
    probe_clear(&probe);
    return settled;
}

static stencil_t *add_local(bulk_t *bulk, local_kind_t kind, slong slice) {
    bulk->locals = grow(bulk->locals, bulk->local_count, sizeof(local_t));
    bulk->locals[bulk->local_count] = (local_t){kind, slice, {0}};
    return &bulk->locals[bulk->local_count++].column;
}

static const bar_group_t *group_at(const endless_t *endless, slong birth) {
    static const bar_group_t none = {0};
    return endless->group_of[birth] < 0 ? &none : endless->groups + endless->group_of[birth];
}

static bool add_gauge(bulk_t *bulk, slong slice) {
    const bar_group_t *group = group_at(&bulk->forward, bulk->first + slice);
    for (slong k = 0; k < group->count && group->bars[k].is_gauge; k++) {
        if (!group->solutions)
            return false;
        stencil_add_moved(add_local(bulk, LOCAL_GAUGE, slice), group->solutions + k, (spot_t){0},
                          &SCALAR_ONE);
    }
    return true;
}

/* The form omega(state, .), at the site 0 of the field that multiplies the state. Backwards, p is negated. */
static void add_form(stencil_t *out, const stencil_t *state, slong q, bool is_backward) {
    for (slong k = 0; k < state->count; k++) {
        const stencil_term_t *term = state->terms + k;
        spot_t at = {.row = (term->at.row + q) % (2 * q)};
        for (int axis = 0; axis < LIMIT_AXES; axis++)
            at.shift[axis] = -term->at.shift[axis];
        stencil_add_term(out, at, &term->value);
        if (at.row < q && !is_backward)
            scalar_neg(&out->terms[out->count - 1].value, &term->value);
    }
    stencil_tidy(out);
}

/* Those from the bars of one kind that are alive on the slice, if they extend the basis. */
static void add_constraints(bulk_t *bulk, modular_basis_t *basis, const endless_t *endless, local_kind_t kind,
                            slong slice) {
    const theory_t *theory = endless->probe.theory;
    bool is_backward = endless == &bulk->backward;
    slong n = is_backward ? endless->run.t - bulk->first - slice : bulk->first + slice;
    for (slong age = 1; age <= n; age++) {
        const bar_group_t *group = group_at(endless, n + 1 - age);
        for (slong k = 0; k < group->count && group->solutions; k++) {
            if (group->bars[k].last < age || group->bars[k].is_gauge != (kind == LOCAL_FIRST_CLASS))
                continue;
            stencil_t state, form = {0};
            theory_init_state(&state, theory, group->run, group->solutions + k, age);
            add_form(&form, &state, theory->q, is_backward);
            if (probe_extends(basis, &bulk->forward.probe, &form))
                stencil_replace(add_local(bulk, kind, slice), &form);
            stencil_clear(&state);
            stencil_clear(&form);
        }
    }
}

/* False unless they are as many as the counts say. */
static bool add_all_constraints(bulk_t *bulk, slong slice) {
    const probe_t *probe = &bulk->forward.probe;
    const slice_result_t *counts = bulk->totals.global.slices + bulk->first + slice;
    modular_basis_t basis;
    modular_basis_init(&basis, 2 * probe->theory->q, 2 * probe->theory->q, probe->mod.n);
    add_constraints(bulk, &basis, &bulk->forward, LOCAL_FIRST_CLASS, slice);
    bool complete = basis.count == counts->first_class;
    if (counts->second_class > 0) {
        add_constraints(bulk, &basis, &bulk->forward, LOCAL_SECOND_CLASS, slice);
        add_constraints(bulk, &basis, &bulk->backward, LOCAL_SECOND_CLASS, slice);
    }
    complete = complete && basis.count == counts->first_class + counts->second_class;
    modular_basis_clear(&basis);
    return complete;
}

/* A gauge transformation may take others that start no earlier, and a constraint those of its own or a lower
 * class. Neither changes what they span. */
static bool shorten_by(local_t *local, const local_t *other, const bulk_t *bulk, meter_t *meter) {
    if (local->kind != LOCAL_GAUGE || other->kind != LOCAL_GAUGE)
        return other->kind != LOCAL_GAUGE && other->kind <= local->kind && other->slice == local->slice &&
               stencil_shorten(&local->column, &other->column, meter);
    slong q = bulk->totals.shape.q, delay = (other->slice - local->slice + bulk->period) % bulk->period;
    bool shortened = false;
    for (; delay * q <= local->column.terms[local->column.count - 1].at.row; delay += bulk->period) {
        stencil_t later = {0};
        stencil_add_moved(&later, &other->column, (spot_t){.row = delay * q}, &SCALAR_ONE);
        shortened |= stencil_shorten(&local->column, &later, meter);
        stencil_clear(&later);
    }
    return shortened;
}

static void shorten_locals(bulk_t *bulk) {
    meter_t meter = meter_start(SHORTENING_WORK, 0);
    slong count = bulk->local_count;
    for (bool changed = true; changed;) {
        changed = false;
        for (slong k = 0; k < count * count && meter_work(&meter, 100); k++)
            if (k / count != k % count)
                changed |= shorten_by(bulk->locals + k / count, bulk->locals + k % count, bulk, &meter);
    }
}

/* How many terms have the same shift as term k along an axis; or with LIMIT_AXES, the same value up to sign.
 */
static slong count_alike(const stencil_t *a, slong k, int axis) {
    slong count = 0;
    scalar_t negated;
    scalar_init(&negated);
    scalar_neg(&negated, &a->terms[k].value);
    for (const stencil_term_t *term = a->terms; term < a->terms + a->count; term++)
        count += axis < LIMIT_AXES ? term->at.shift[axis] == a->terms[k].at.shift[axis]
                                   : scalar_identical(&term->value, &a->terms[k].value) ||
                                         scalar_identical(&term->value, &negated);
    scalar_clear(&negated);
    return count;
}

/* The first term whose shift or value is the most usual. For the value, the furthest of its row. */
static const stencil_term_t *usual_term(const stencil_t *a, int axis) {
    slong best = 0, most = 0;
    for (slong k = 0; k < FLINT_MIN(a->count, MOST_COMPARED); k++) {
        slong count = count_alike(a, k, axis);
        if (count > most ||
            (count == most && axis == LIMIT_AXES && a->terms[k].at.row == a->terms[best].at.row))
            best = k;
        most = FLINT_MAX(most, count);
    }
    return a->terms + best;
}

/* Moves and scales it, so that the most usual shift is 0 and the most usual coefficient 1. */
static void make_plain(stencil_t *a) {
    for (int axis = 0; axis < LIMIT_AXES; axis++)
        for (slong k = 0, origin = usual_term(a, axis)->at.shift[axis]; k < a->count; k++)
            a->terms[k].at.shift[axis] -= origin;
    stencil_divide(a, &usual_term(a, LIMIT_AXES)->value);
    stencil_clear_long_denominators(a);
}

static void finish_locals(bulk_t *bulk) {
    const system_t *shape = &bulk->totals.shape;
    slong kept = 0;
    shorten_locals(bulk);
    for (slong k = 0; k < bulk->local_count; k++) {
        local_t local = bulk->locals[k];
        make_plain(&local.column);
        slong row = local.column.terms->at.row - (local.kind == LOCAL_GAUGE ? 0 : shape->q);
        if (local.column.count == 1 && row >= 0 && system_is_virtual(shape, bulk->first + local.slice, row))
            stencil_clear(&local.column);
        else
            bulk->locals[kept++] = local;
    }
    bulk->local_count = kept;
}

bool bulk_init_prove(bulk_t *bulk, const theory_t *theory, const system_t *stencil, meter_t *meter) {
    *bulk = (bulk_t){.period = shortest_period(stencil)};
    if (!prove_counts(bulk, theory, stencil, meter))
        return false;
    run_t run = bulk->forward.run;
    totals_init(&bulk->totals, stencil, run, bulk->forward.profile, 1);
    bool found =
        bulk_count(bulk, LOCAL_SECOND_CLASS) == 0 ||
        endless_init_prove(&bulk->backward, theory, (run_t){run.kind + run.t, run.t}, BARS_WHOLE, meter);
    for (slong slice = 0; slice < bulk->period && found; slice++)
        found = add_gauge(bulk, slice) && add_all_constraints(bulk, slice);
    if (found)
        finish_locals(bulk);
    bulk->has_locals = found;
    return true;
}

void bulk_clear(bulk_t *bulk) {
    for (slong k = 0; k < bulk->local_count; k++)
        stencil_clear(&bulk->locals[k].column);
    flint_free(bulk->locals);
    endless_clear(&bulk->forward);
    endless_clear(&bulk->backward);
    totals_clear(&bulk->totals);
    flint_free(bulk->kinds);
    *bulk = (bulk_t){0};
}

slong bulk_count(const bulk_t *bulk, local_kind_t kind) {
    slong count = 0;
    for (slong n = bulk->first; n < bulk->first + bulk->period; n++) {
        const slice_result_t *slice = bulk->totals.global.slices + n;
        slong virtual = bulk->totals.shape.q - slice->active;
        count += kind == LOCAL_SECOND_CLASS
                     ? slice->second_class
                     : (kind == LOCAL_GAUGE ? slice[-1].gauge : slice->first_class) - virtual;
    }
    return count;
}
