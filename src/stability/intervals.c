#include "stability/intervals.h"

#include "base/progress.h"
#include "eigen/real_roots.h"
#include "stability/critical.h"

enum { ATTEMPTS = 4, VERDICT_DIGITS = 5 };
static const double INTERVALS_WORK = 2e10;

typedef struct {
    intervals_t *intervals;
    system_t one_period; /* shares its steps with the system */
    critical_t critical;
    meter_t meter;   /* for the maps at all values */
    bool *on_circle; /* for each gap between critical values, whether all roots are */
    slong *blocks;   /* for each critical factor, the largest Jordan block at its roots; 0 until known */
} interval_search_t;

/* What the map has in common with its conjugates. */
typedef struct {
    slong dimension, block;
} shape_t;

/* Takes a system with the status of its making, and clears it. */
static dlce_status find_shape(shape_t *shape, system_t *system, dlce_status status, interval_search_t *search,
                              dlce_error *error) {
    if (status == DLCE_OK) {
        transfer_t transfer;
        cyclic_t cyclic;
        meter_t *meter = &search->meter, before = *meter;
        bool done = transfer_init(&transfer, system_rational(system), 0, system->t, meter);
        done = cyclic_init_prove(&cyclic, transfer.map, &transfer.sparse_map, meter) && done;
        *shape = (shape_t){fmpq_mat_nrows(transfer.map), 1};
        for (slong k = 0; k < cyclic.minimal->num; k++)
            shape->block = FLINT_MAX(shape->block, cyclic.minimal->exp[k]);
        meter_release(meter, &before);
        transfer_clear(&transfer);
        cyclic_clear(&cyclic);
        status = done ? DLCE_OK : stability_refuse(meter, error);
    }
    system_clear(system);
    return status;
}

/* Whether a factor is w - 2 or w + 2, which stands for a double root z. */
static bool is_band_edge(const dispersion_t *dispersion, slong k) {
    const fmpz_mpoly_struct *f = dispersion->curve->poly + k;
    return dispersion_degree(dispersion, k, VARIABLE_M) == 0 &&
           dispersion_degree(dispersion, k, VARIABLE_W) == 1 && f->length == 2 && fmpz_is_pm1(f->coeffs) &&
           (fmpz_equal_si(f->coeffs + 1, 2) || fmpz_equal_si(f->coeffs + 1, -2));
}

static bool all_on_circle(const dispersion_t *dispersion, const fmpq_t m) {
    fmpz_poly_t h;
    fmpz_poly_init(h);
    meter_t meter = meter_unlimited();
    bool all = true;
    for (slong k = 0; k < dispersion->curve->num && all; k++) {
        dispersion_at(h, dispersion, k, m);
        fmpz_poly_factor_t parts;
        fmpz_poly_factor_init(parts);
        fmpz_poly_factor(parts, h);
        for (slong j = 0; j < parts->num && !is_band_edge(dispersion, k); j++)
            all = all && roots_within_two(parts->p + j, &meter) == fmpz_poly_degree(parts->p + j);
        fmpz_poly_factor_clear(parts);
    }
    fmpz_poly_clear(h);
    return all;
}

/* A minor that vanishes on the curve above this many values of m vanishes on all of it. */
static slong samples_needed(const dispersion_t *dispersion, slong *dimension) {
    slong most = 0;
    bool repeated = false;
    *dimension = 0;
    for (slong k = 0; k < dispersion->curve->num; k++) {
        slong degree = dispersion_degree(dispersion, k, VARIABLE_W);
        slong times = fmpz_get_si(dispersion->curve->exp + k);
        if (degree == 0)
            continue;
        *dimension += 2 * degree * times;
        repeated = repeated || times > 1 || is_band_edge(dispersion, k);
        most = FLINT_MAX(most, dispersion->degree_in_m + 1 +
                                   dispersion->reach * dispersion_degree(dispersion, k, VARIABLE_M) / degree);
    }
    return dispersion->gauge || repeated ? most : 0;
}

/* Tests that the curve is the polynomial of the map, and whether its repeated roots have Jordan blocks. */
static dlce_status sample_the_map(interval_search_t *search, dlce_error *error) {
    intervals_t *intervals = search->intervals;
    dispersion_t *dispersion = &intervals->dispersion;
    slong dimension, needed = samples_needed(dispersion, &dimension);
    dlce_status status = DLCE_OK;
    fmpq_t m;
    fmpq_init(m);
    for (slong done = 0; done < needed && status == DLCE_OK && dispersion->found; fmpq_add_si(m, m, 1)) {
        if (critical_contains(&search->critical, m))
            continue;
        system_t system;
        shape_t shape = {dimension, 1};
        status = find_shape(&shape, &system, parametric_at_value(&system, &search->one_period, m, error),
                            search, error);
        dispersion->found = shape.dimension == dimension;
        intervals->always_jordan = intervals->always_jordan || shape.block > 1;
        done = intervals->always_jordan && !dispersion->gauge ? needed : done + 1;
    }
    fmpq_clear(m);
    return status;
}

/* The roots are the limits of roots on the circle, so only their Jordan blocks are in question. */
static dlce_status judge_collision(interval_end_t *end, interval_search_t *search, slong factor,
                                   dlce_error *error) {
    if (search->blocks[factor] == 0) {
        system_t system;
        shape_t shape = {0};
        dlce_status status =
            find_shape(&shape, &system, parametric_at_root(&system, &search->one_period, end->value, error),
                       search, error);
        if (status != DLCE_OK)
            return status;
        search->blocks[factor] = shape.block;
    }
    end->growth_degree = search->blocks[factor] - 1;
    end->verdict = end->growth_degree > 0 ? VERDICT_POWER : VERDICT_STABLE;
    return DLCE_OK;
}

static dlce_status judge_degenerate(interval_end_t *end, const interval_search_t *search, dlce_error *error) {
    system_t system;
    dlce_status status = parametric_at_root(&system, &search->one_period, end->value, error);
    if (status == DLCE_OK) {
        stability_t stability;
        embedding_t *embedding = embedding_of_field(system.field);
        status = stability_init_prove(&stability, system_rational(&system), embedding, VERDICT_DIGITS, error);
        end->verdict = stability.verdict;
        end->growth_degree = stability.growth_degree;
        stability_clear(&stability);
    }
    system_clear(&system);
    return status;
}

/* The verdict at critical value k, which has a stable neighbourhood on at least one side. */
static dlce_status judge_value(interval_end_t *end, interval_search_t *search, slong k, dlce_error *error) {
    const critical_value_t *value = search->critical.values + k;
    slong kind = search->critical.factors->exp[value->factor], degree = qqbar_degree(value->value);
    slong limit = search->on_circle[k] && search->on_circle[k + 1] ? LIMIT_INNER_SIZE : LIMIT_END_SIZE;
    qqbar_set(end->value, value->value);
    end->kind = END_POLE;
    if (kind == CRITICAL_POLE)
        return DLCE_OK;
    dlce_status status = DLCE_OK;
    if (kind == CRITICAL_TURNING) {
        end->verdict = VERDICT_POWER;
        end->growth_degree = 1;
    } else if (degree * search->one_period.q > limit)
        status = fail(error, DLCE_UNDECIDED,
                      "roots meet between two stable intervals, at a value of degree %ld; times q that is "
                      "more than the limit of %ld",
                      degree, limit);
    else if (kind == CRITICAL_COLLISION)
        status = judge_collision(end, search, value->factor, error);
    else
        status = judge_degenerate(end, search, error);
    end->kind = status == DLCE_OK ? END_DECIDED : END_UNDECIDED;
    return status;
}

static void add_end(intervals_t *intervals, slong *count, const interval_end_t *end) {
    intervals->ends = grow(intervals->ends, *count, sizeof(interval_end_t));
    interval_end_t *copy = intervals->ends + (*count)++;
    *copy = *end;
    qqbar_init(copy->value);
    qqbar_set(copy->value, end->value);
}

/* Two stable gaps are one interval if the value between them is stable too. */
static dlce_status join_gaps(interval_search_t *search, dlce_error *error) {
    slong last = search->critical.count, ends = 0;
    dlce_status status = DLCE_OK;
    interval_end_t end = {.kind = END_INFINITE};
    qqbar_init(end.value);
    if (search->on_circle[0])
        add_end(search->intervals, &ends, &end);
    for (slong k = 0; k < last && status == DLCE_OK; k++) {
        slong sides = search->on_circle[k] + search->on_circle[k + 1];
        if (sides > 0 && judge_value(&end, search, k, error) != DLCE_OK && sides == 2)
            status = DLCE_UNDECIDED;
        if (sides == 2 && end.kind == END_DECIDED && end.verdict == VERDICT_STABLE)
            sides = 0;
        while (sides-- > 0)
            add_end(search->intervals, &ends, &end);
        if (!progress_stage("the critical values", k, last))
            status = progress_stopped(error);
    }
    end.kind = END_INFINITE;
    if (ends % 2 == 1)
        add_end(search->intervals, &ends, &end);
    search->intervals->count = ends / 2;
    qqbar_clear(end.value);
    return status;
}

static dlce_status find_intervals(intervals_t *intervals, const system_t *system, dlce_error *error) {
    interval_search_t search = {
        .intervals = intervals, .one_period = *system, .meter = meter_start(INTERVALS_WORK, 1024)};
    search.one_period.t = intervals->period;
    dlce_status status = critical_init(&search.critical, &intervals->dispersion, error);
    search.on_circle = allocate(search.critical.count + 1, sizeof(bool));
    search.blocks = allocate(search.critical.factors->num, sizeof(slong));
    bool some = false;
    fmpq_t m;
    fmpq_init(m);
    for (slong k = 0; k <= search.critical.count && status == DLCE_OK; k++) {
        critical_sample(m, &search.critical, k);
        search.on_circle[k] = all_on_circle(&intervals->dispersion, m);
        some = some || search.on_circle[k];
    }
    fmpq_clear(m);
    if (status == DLCE_OK && (some || intervals->dispersion.gauge))
        status = sample_the_map(&search, error);
    if (status == DLCE_OK && intervals->dispersion.found && !intervals->always_jordan)
        status = join_gaps(&search, error);
    flint_free(search.on_circle);
    flint_free(search.blocks);
    critical_clear(&search.critical);
    return status;
}

dlce_status intervals_init_prove(intervals_t *intervals, const system_t *system, dlce_error *error) {
    for (uint64_t seed = 1;; seed++) {
        *intervals = (intervals_t){.period = shortest_period(system->kind, system->t)};
        dlce_status status = dispersion_init(&intervals->dispersion, system, intervals->period, seed, error);
        if (status == DLCE_OK && intervals->dispersion.found)
            status = find_intervals(intervals, system, error);
        if (status != DLCE_OK || intervals->dispersion.found)
            return status;
        if (!progress_stage("stability", 0, 0))
            return progress_stopped(error);
        if (seed == ATTEMPTS)
            return fail(error, DLCE_UNDECIDED, "no minors were found that separate the gauge freedom");
        intervals_clear(intervals);
    }
}

void intervals_clear(intervals_t *intervals) {
    for (slong k = 0; k < 2 * intervals->count; k++)
        qqbar_clear(intervals->ends[k].value);
    flint_free(intervals->ends);
    dispersion_clear(&intervals->dispersion);
}
