#include "families/critical.h"

#include "families/sampling.h"
#include "model/parametric.h"

enum { VERDICT_DIGITS = 5 };

typedef struct {
    critical_t *critical;
    walls_t *walls;
} meeting_list_t;

static void add_meeting(void *context, const fmpz_mpoly_t shadow, shadow_kind_t kind, meter_t *meter) {
    const meeting_list_t *listing = context;
    critical_t *critical = listing->critical;
    const ring_t *ring = listing->walls->ring;
    if (ring_main_variable(shadow, ring) == ring->count)
        return;
    critical->meetings = grow(critical->meetings, critical->count, sizeof(meeting_t));
    meeting_t *meeting = critical->meetings + critical->count++;
    fmpz_mpoly_init(meeting->polynomial, ring->context);
    fmpz_mpoly_set(meeting->polynomial, shadow, ring->context);
    meeting->kind =
        kind == SHADOW_LEADING ? CRITICAL_DEGENERATE
        : kind == SHADOW_RESULTANT || (kind == SHADOW_AT_END && critical->family->curve.touches_end)
            ? CRITICAL_COLLISION
            : CRITICAL_TURNING;
    walls_add(listing->walls, shadow, meter);
}

void critical_find(critical_t *critical, walls_t *walls) {
    const curve_t *curve = &critical->family->curve;
    walls_cast_shadows(&curve->factors, VARIABLE_Z, curve->spans[VARIABLE_Z], add_meeting,
                       &(meeting_list_t){critical, walls}, critical->meter);
}

void critical_clear(critical_t *critical) {
    for (slong k = 0; k < critical->count; k++)
        fmpz_mpoly_clear(critical->meetings[k].polynomial, family_space(critical->family)->ring.context);
    flint_free(critical->meetings);
    flint_free(critical->blocks);
}

/* A wall of the chart divides each polynomial that was added to them, or is coprime to it. */
static bool shares_roots(const fmpz_mpoly_t f, const fmpz_mpoly_t wall, const ring_t *ring, meter_t *meter) {
    fmpz_mpoly_t common;
    fmpz_mpoly_init(common, ring->context);
    ring_gcd(common, f, wall, ring, meter);
    bool shares = ring_main_variable(common, ring) < ring->count;
    fmpz_mpoly_clear(common, ring->context);
    return shares;
}

bool cut_lies_on(const chart_t *chart, slong cut, const walls_t *walls, meter_t *meter) {
    for (slong k = 0; k < walls->count; k++)
        if (ring_sign(walls->items + k, chart_point(chart, cut), walls->ring, meter) !=
            ring_sign(walls->items + k, chart_point(chart, cut + 1), walls->ring, meter))
            return true;
    return false;
}

/* The gravest kind. A value at which two things happen, or one twice, is no turning value. */
static critical_kind_t find_kind(const critical_t *critical, slong cut, const fmpz_mpoly_t wall) {
    const family_t *family = critical->family;
    const ring_t *ring = &family_space(family)->ring;
    if (cut_lies_on(&family->chart, cut, &family->dispersion.hessian.poles, critical->meter))
        return CRITICAL_POLE;
    if (cut_lies_on(&family->chart, cut, &family->dispersion.doubts, critical->meter))
        return CRITICAL_DEGENERATE;
    fmpz_mpoly_t slope;
    fmpz_mpoly_init(slope, ring->context);
    critical_kind_t kind = CRITICAL_TURNING;
    slong times = 0;
    for (const meeting_t *meeting = critical->meetings;
         meeting && meeting < critical->meetings + critical->count; meeting++)
        if (shares_roots(meeting->polynomial, wall, ring, critical->meter)) {
            fmpz_mpoly_derivative(slope, meeting->polynomial, ring->count - 1, ring->context);
            times += 1 + shares_roots(slope, wall, ring, critical->meter);
            kind = FLINT_MAX(kind, meeting->kind);
        }
    fmpz_mpoly_clear(slope, ring->context);
    return times == 1 ? kind : FLINT_MAX(kind, CRITICAL_COLLISION);
}

/* At a collision the roots are limits of roots on the circle, so only their Jordan blocks are in question.
 * Over the rationals those are the same at all roots of a wall. */
static dlce_status judge_system(interval_end_t *end, critical_t *critical, critical_kind_t kind, slong *block,
                                meter_t *meter, dlce_error *error) {
    system_t system;
    dlce_status status = DLCE_OK;
    if (kind == CRITICAL_DEGENERATE || *block == 0 || critical->one_period->field) {
        status = parametric_at_root(&system, critical->one_period, end->value, error);
        map_shape_t shape;
        if (status == DLCE_OK && kind == CRITICAL_DEGENERATE) {
            stability_t stability;
            status = stability_init_within(&stability, &system, VERDICT_DIGITS, meter, error);
            end->verdict = stability.verdict;
            end->growth_degree = stability.growth_degree;
            stability_clear(&stability);
        } else if (status == DLCE_OK && find_map_shape(&shape, &system, false, meter)) {
            *block = shape.block;
        } else if (status == DLCE_OK) {
            status = meter_refuse(meter, error, "the verdict at a value where roots meet");
        }
        system_clear(&system);
    }
    if (kind == CRITICAL_COLLISION) {
        end->growth_degree = *block - 1;
        end->verdict = *block > 1 ? VERDICT_POWER : VERDICT_STABLE;
    }
    return status;
}

/* A verdict that only describes an end may take a part of the work that is left, and may stay undecided. */
static dlce_status judge_cut(interval_end_t *end, bool inner, critical_t *critical, critical_kind_t least,
                             dlce_error *error) {
    const chart_t *chart = &critical->family->chart;
    const fmpz_mpoly_struct *wall = chart_wall_of_cut(chart, end->cut, critical->meter);
    critical_kind_t kind = find_kind(critical, end->cut, wall);
    slong degree = qqbar_degree(end->value), limit = inner ? LIMIT_INNER_SIZE : LIMIT_END_SIZE;
    if (!critical->blocks)
        critical->blocks = allocate(chart->walls.count, sizeof(slong));
    if (!meter_holds(critical->meter))
        return meter_refuse(critical->meter, error, "the verdict at a value where roots meet");
    if (kind == CRITICAL_POLE || kind < least) {
        end->kind = kind == CRITICAL_POLE ? END_POLE : END_UNDECIDED;
        return DLCE_OK;
    }
    dlce_status status = DLCE_OK;
    end->verdict = VERDICT_POWER;
    end->growth_degree = 1;
    if (kind != CRITICAL_TURNING && degree * critical->one_period->q > limit) {
        status = fail(error, DLCE_UNDECIDED,
                      "roots meet between two stable intervals, at a value of degree %ld; times q that is "
                      "more than the limit of %ld",
                      degree, limit);
    } else if (kind != CRITICAL_TURNING) {
        meter_t part = meter_part(critical->meter, critical->meter->work / 8);
        status = judge_system(end, critical, kind, critical->blocks + (wall - chart->walls.items),
                              inner ? critical->meter : &part, error);
        meter_join(critical->meter, &part);
    }
    end->kind = status == DLCE_OK ? END_DECIDED : END_UNDECIDED;
    return inner ? status : DLCE_OK;
}

dlce_status judge_stable(interval_end_t *end, bool *joins, void *context, dlce_error *error) {
    dlce_status status = judge_cut(end, joins != NULL, context, CRITICAL_TURNING, error);
    if (joins)
        *joins = end->kind == END_DECIDED && end->verdict == VERDICT_STABLE;
    return status;
}

dlce_status judge_spectral(interval_end_t *end, bool *joins, void *context, dlce_error *error) {
    dlce_status status =
        judge_cut(end, joins != NULL, context, joins ? CRITICAL_DEGENERATE : CRITICAL_POLE, error);
    if (joins)
        *joins =
            end->kind == END_UNDECIDED || (end->kind == END_DECIDED && end->verdict != VERDICT_EXPONENTIAL);
    return status;
}
