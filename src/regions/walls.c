#include "regions/walls.h"

#include <math.h>

void walls_clear(walls_t *walls) {
    ring_vector_free(walls->items, walls->count, walls->ring);
    *walls = (walls_t){.ring = walls->ring};
}

/* Takes the value of f. */
static void append(walls_t *walls, fmpz_mpoly_t f) {
    walls->items = grow(walls->items, walls->count, sizeof *f);
    fmpz_mpoly_init(walls->items + walls->count, walls->ring->context);
    fmpz_mpoly_swap(walls->items + walls->count++, f, walls->ring->context);
}

/* Over a larger field, factors that FLINT finds may still repeat or be shared. Uses up f. */
static void add_over_field(walls_t *walls, fmpz_mpoly_t f, meter_t *meter) {
    const ring_t *ring = walls->ring;
    slong variable = ring_main_variable(f, ring);
    fmpz_mpoly_t common;
    fmpz_mpoly_init(common, ring->context);
    ring_content(common, f, variable, ring, meter);
    walls_add(walls, common, meter);
    ring_divide(f, f, common, ring, meter);
    fmpz_mpoly_derivative(common, f, variable, ring->context);
    ring_gcd(common, common, f, ring, meter);
    ring_divide(f, f, common, ring, meter);
    for (slong k = 0, count = walls->count; k < count && meter_holds(meter); k++) {
        if (ring_main_variable(walls->items + k, ring) != variable)
            continue;
        ring_gcd(common, f, walls->items + k, ring, meter);
        if (ring_degree(common, variable, ring) <= 0)
            continue;
        ring_divide(f, f, common, ring, meter);
        if (ring_degree(common, variable, ring) < ring_degree(walls->items + k, variable, ring)) {
            ring_divide(walls->items + k, walls->items + k, common, ring, meter);
            ring_normalise(walls->items + k, ring, meter);
            append(walls, common);
        }
    }
    ring_normalise(f, ring, meter);
    if (ring_degree(f, variable, ring) > 0)
        append(walls, f);
    fmpz_mpoly_clear(common, ring->context);
}

static bool is_known(const walls_t *walls, const fmpz_mpoly_t f) {
    for (slong k = 0; k < walls->count; k++)
        if (fmpz_mpoly_equal(walls->items + k, f, walls->ring->context))
            return true;
    return false;
}

/* For a normalised factor. Uses it up. */
static void add_factor(walls_t *walls, fmpz_mpoly_t f, meter_t *meter) {
    if (ring_main_variable(f, walls->ring) == walls->ring->count ||
        !meter_work(meter, 20 * (double)walls->count) || is_known(walls, f))
        return;
    if (ring_is_rational(walls->ring))
        append(walls, f);
    else
        add_over_field(walls, f, meter);
}

void walls_add(walls_t *walls, const fmpz_mpoly_t f, meter_t *meter) {
    const ring_t *ring = walls->ring;
    if (ring_main_variable(f, ring) == ring->count || !meter_work(meter, ring_factoring_work(f, ring)))
        return;
    if (fmpz_mpoly_total_degree_si(f, ring->context) == 1) { /* most are, and need no factoring */
        fmpz_mpoly_struct *copy = ring_vector(1, ring);
        fmpz_mpoly_set(copy, f, ring->context);
        ring_normalise(copy, ring, meter);
        add_factor(walls, copy, meter);
        ring_vector_free(copy, 1, ring);
        return;
    }
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_factor_init(factors, ring->context);
    if (!fmpz_mpoly_factor(factors, f, ring->context))
        meter_work(meter, INFINITY);
    for (slong k = 0; k < factors->num && meter_holds(meter); k++) {
        ring_normalise(factors->poly + k, ring, meter);
        add_factor(walls, factors->poly + k, meter);
    }
    fmpz_mpoly_factor_clear(factors, ring->context);
}

orders_t walls_orders(walls_t *walls, slong k, const fmpz_mpoly_struct *entries, slong size, meter_t *meter) {
    fmpz_mpoly_t part;
    fmpz_mpoly_init(part, walls->ring->context);
    orders_t orders;
    do {
        orders = ring_orders(part, entries, size, walls->items + k, walls->ring, meter);
        walls_add(walls, part, meter);
    } while (part->length > 0 && meter_holds(meter));
    fmpz_mpoly_clear(part, walls->ring->context);
    return orders;
}

void walls_add_all(walls_t *walls, const walls_t *others, slong first, meter_t *meter) {
    fmpz_mpoly_t f;
    fmpz_mpoly_init(f, walls->ring->context);
    for (slong k = 0; k < others->count; k++)
        if (ring_main_variable(others->items + k, walls->ring) >= first) {
            fmpz_mpoly_set(f, others->items + k, walls->ring->context);
            add_factor(walls, f, meter);
        }
    fmpz_mpoly_clear(f, walls->ring->context);
}

static void discriminant(fmpz_mpoly_t out, const fmpz_mpoly_t f, slong variable, const ring_t *ring,
                         meter_t *meter) {
    slong degree = ring_degree(f, variable, ring);
    fmpz_mpoly_t other;
    fmpz_mpoly_init(other, ring->context);
    fmpz_mpoly_derivative(other, f, variable, ring->context);
    ring_resultant(out, f, other, variable, ring, meter);
    ring_coefficient(other, f, variable, degree, ring);
    ring_divide(out, out, other, ring, meter);
    fmpz_mpoly_clear(other, ring->context);
}

void walls_add_ends(walls_t *walls, slong variable, span_t span, meter_t *meter) {
    fmpz_mpoly_t f;
    fmpz_mpoly_init(f, walls->ring->context);
    for (int side = 0; side < 2; side++)
        if (span.ends[side]) {
            fmpz_mpoly_set_fmpz_poly(f, QQBAR_POLY(span.ends[side]), variable, walls->ring->context);
            add_factor(walls, f, meter);
        }
    fmpz_mpoly_clear(f, walls->ring->context);
}

bool walls_is_end(const walls_t *walls, slong k, span_t span) {
    const ring_t *ring = walls->ring;
    fmpz_mpoly_t f;
    fmpz_mpoly_init(f, ring->context);
    bool is_end = false;
    for (int side = 0; side < 2 && !is_end; side++)
        if (span.ends[side]) {
            fmpz_mpoly_set_fmpz_poly(f, QQBAR_POLY(span.ends[side]),
                                     ring_main_variable(walls->items + k, ring), ring->context);
            is_end = fmpz_mpoly_equal(f, walls->items + k, ring->context);
        }
    fmpz_mpoly_clear(f, ring->context);
    return is_end;
}

void walls_cast_shadows(const walls_t *walls, slong variable, span_t span, shadow_visitor *visit,
                        void *context, meter_t *meter) {
    const ring_t *ring = walls->ring;
    fmpz_mpoly_t shadow;
    fmpz_mpoly_init(shadow, ring->context);
    for (slong k = 0, count = walls->count; k < count && meter_holds(meter); k++) {
        if (ring_main_variable(walls->items + k, ring) != variable)
            continue;
        slong degree = ring_degree(walls->items + k, variable, ring);
        ring_coefficient(shadow, walls->items + k, variable, degree, ring);
        visit(context, shadow, SHADOW_LEADING, meter);
        if (degree > 1) {
            discriminant(shadow, walls->items + k, variable, ring, meter);
            visit(context, shadow, SHADOW_DISCRIMINANT, meter);
        }
        for (slong j = 0; j < k && meter_holds(meter); j++)
            if (ring_main_variable(walls->items + j, ring) == variable) {
                bool at_end = walls_is_end(walls, j, span) || walls_is_end(walls, k, span);
                ring_resultant(shadow, walls->items + j, walls->items + k, variable, ring, meter);
                visit(context, shadow, at_end ? SHADOW_AT_END : SHADOW_RESULTANT, meter);
            }
    }
    fmpz_mpoly_clear(shadow, ring->context);
}

static void add_shadow(void *walls, const fmpz_mpoly_t shadow, shadow_kind_t kind, meter_t *meter) {
    (void)kind;
    walls_add(walls, shadow, meter);
}

/* The shadows of the last variable are numbers. */
void walls_project(walls_t *walls, slong first, slong end, const span_t *spans, meter_t *meter) {
    for (slong variable = first; variable < FLINT_MIN(end, walls->ring->count - 1); variable++) {
        walls_add_ends(walls, variable, spans[variable], meter);
        walls_cast_shadows(walls, variable, spans[variable], add_shadow, walls, meter);
    }
}
