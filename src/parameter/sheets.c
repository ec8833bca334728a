#include "parameter/sheets.h"

#include "base/progress.h"
#include "base/random.h"
#include "number/evaluate.h"
#include "parameter/range.h"
#include "regions/determinant.h"

#include <math.h>

enum { MODULAR_ATTEMPTS = 3 };

/* The product of the conjugates of f; or f itself, if it is rational. */
static void get_norm(fmpz_mpoly_t out, const fmpz_mpoly_t f, const ring_t *ring, meter_t *meter) {
    if (ring_degree(f, ring->count, ring) > 0)
        ring_resultant(out, f, ring->modulus, ring->count, ring, meter);
    else
        fmpz_mpoly_set(out, f, ring->context);
    ring_reduce(out, ring);
}

/* Puts x + times * generator in the place of a variable x. */
static void shift(fmpz_mpoly_t out, const fmpz_mpoly_t f, slong variable, slong times, const ring_t *ring,
                  meter_t *meter) {
    fmpz_mpoly_struct *sum = ring_vector(2, ring), *other = sum + 1;
    fmpz_mpoly_gen(sum, ring->count, ring->context);
    fmpz_mpoly_scalar_mul_si(sum, sum, times, ring->context);
    fmpz_mpoly_gen(other, variable, ring->context);
    fmpz_mpoly_add(sum, sum, other, ring->context);
    fmpz_mpoly_one(other, ring->context);
    ring_compose(out, f, variable, sum, other, ring, meter);
    ring_vector_free(sum, 2, ring);
}

/* Trager's method: if the norm of the shifted wall has no repeated factor, each of its factors over Q holds
 * one irreducible factor over the field. False if this shift does not serve. */
static bool split_by_norm(walls_t *factors, const fmpz_mpoly_t wall, slong times, meter_t *meter) {
    const ring_t *ring = factors->ring;
    slong variable = ring_main_variable(wall, ring);
    fmpz_mpoly_struct *shifted = ring_vector(2, ring), *norm = shifted + 1;
    fmpz_mpoly_factor_t parts;
    fmpz_mpoly_factor_init(parts, ring->context);
    shift(shifted, wall, variable, times, ring, meter);
    get_norm(norm, shifted, ring, meter);
    if (meter_work(meter, ring_factoring_work(norm, ring)) && !fmpz_mpoly_factor(parts, norm, ring->context))
        meter_work(meter, INFINITY);
    bool serves = ring_degree(shifted, ring->count, ring) > 0;
    for (slong k = 0; k < parts->num; k++)
        serves = serves && fmpz_is_one(parts->exp + k);
    for (slong k = 0; serves && k < parts->num; k++) {
        if (parts->num > 1) {
            shift(norm, parts->poly + k, variable, -times, ring, meter);
            ring_gcd(norm, wall, norm, ring, meter);
        }
        walls_add(factors, parts->num > 1 ? norm : wall, meter);
    }
    fmpz_mpoly_factor_clear(parts, ring->context);
    ring_vector_free(shifted, 2, ring);
    return serves;
}

/* Adds the irreducible factors of f to walls that are all irreducible. Those that are known are divided out
 * first, which is quicker. */
static void add_irreducible(walls_t *factors, const fmpz_mpoly_t f, meter_t *meter) {
    const ring_t *ring = factors->ring;
    fmpz_mpoly_struct *rest = ring_vector(2, ring), *quotient = rest + 1;
    fmpz_mpoly_set(rest, f, ring->context);
    for (slong k = 0; k < factors->count && f->length > 0 && meter_work(meter, 100 * (double)f->length); k++)
        while (fmpz_mpoly_divides(quotient, rest, factors->items + k, ring->context))
            fmpz_mpoly_swap(rest, quotient, ring->context);
    walls_t walls = {.ring = ring};
    walls_add(ring_is_rational(ring) ? factors : &walls, rest, meter);
    for (slong k = 0; k < walls.count; k++) {
        const fmpz_mpoly_struct *wall = walls.items + k;
        if (ring_degree(wall, ring_main_variable(wall, ring), ring) == 1)
            walls_add(factors, wall, meter);
        else
            for (slong times = 1; meter_holds(meter) && !split_by_norm(factors, wall, times, meter);)
                times++;
    }
    walls_clear(&walls);
    ring_vector_free(rest, 2, ring);
}

static bool is_sheet(const fmpz_mpoly_t f, const space_t *space, meter_t *meter) {
    return takes_sign(f, 1, space, meter) && takes_sign(f, -1, space, meter);
}

bool add_sheets(walls_t *sheets, const fmpz_mpoly_t f, const space_t *space, meter_t *meter) {
    walls_t factors = {.ring = &space->ring};
    bool found = false;
    add_irreducible(&factors, f, meter);
    for (slong k = 0; k < factors.count; k++)
        if (is_sheet(factors.items + k, space, meter)) {
            walls_add(sheets, factors.items + k, meter);
            found = true;
        }
    walls_clear(&factors);
    return found;
}

/* The multiple whose highest term has the least positive integer that makes all coordinates whole. */
static void init_scalar(scalar_t *out, const fmpz_mpoly_t f, const space_t *space) {
    scalar_t factor;
    scalar_init(out);
    scalar_init(&factor);
    space_get_scalar(out, space, f);
    scalar_monic_divisor(&factor, out);
    scalar_div(out, out, &factor);
    scalar_denominator(&factor, out);
    scalar_mul(out, out, &factor);
    scalar_clear(&factor);
}

/* From a zero of the norm modulo a prime, with all variables but the first at arbitrary integers. A conjugate
 * system may have a pole on all of them, and then nothing is known. */
static void bound_on(special_search_t *search, const fmpz_mpoly_t f) {
    const space_t *space = &search->space;
    const ring_t *ring = &space->ring;
    slong variable = ring_main_variable(f, ring);
    fmpz_mpoly_struct *norm = ring_vector(2, ring), *section = norm + 1;
    fmpq *point = _fmpq_vec_init(ring->count);
    fmpz_poly_t univariate;
    fmpz_poly_init(univariate);
    get_norm(norm, f, ring, &search->meter);
    residue_t root = {0};
    uint64_t seed = 1;
    for (slong attempts = 0; attempts < MODULAR_ATTEMPTS && meter_holds(&search->meter);) {
        for (slong v = VARIABLE_Z + 1; v < ring->count; v++)
            fmpq_set_ui(point + v, root.point[space->symbols[v]] = random_next(&seed) >> 40, 1);
        ring_specialise(section, norm, variable + 1, point, ring, &search->meter);
        fmpz_mpoly_get_fmpz_poly(univariate, section, variable, ring->context);
        if (fmpz_poly_degree(univariate) > 0 &&
            next_modular_root(&root, univariate, space->symbols[variable], &search->meter))
            attempts += special_search_bound(search, &root) ? MODULAR_ATTEMPTS : 1;
    }
    fmpz_poly_clear(univariate);
    _fmpq_vec_clear(point, ring->count);
    ring_vector_free(norm, 2, ring);
}

static void examine(special_sheets_t *out, special_search_t *search, const fmpz_mpoly_t f) {
    const space_t *space = &search->space;
    bound_on(search, f);
    if (!meter_holds(&search->meter) || special_search_is_generic(search) ||
        !is_sheet(f, space, &search->meter))
        return;
    counts_t counts;
    special_search_settle(&counts, search, f);
    if (special_search_is_generic(search)) {
        counts_clear(&counts);
        return;
    }
    out->sheets = grow(out->sheets, out->count, sizeof *out->sheets);
    out->sheets[out->count].counts = counts;
    init_scalar(&out->sheets[out->count++].polynomial, f, space);
}

void special_sheets_find(special_sheets_t *out, special_search_t *search) {
    meter_t *meter = &search->meter;
    walls_t factors = {.ring = &search->space.ring};
    for (slong k = 0; k < search->denominators.count; k++)
        add_irreducible(&factors, search->denominators.items + k, meter);
    for (slong k = 0; k < factors.count && meter_holds(meter); k++)
        if (is_sheet(factors.items + k, &search->space, meter)) {
            out->poles = grow(out->poles, out->pole_count, sizeof *out->poles);
            init_scalar(out->poles + out->pole_count++, factors.items + k, &search->space);
        }
    for (slong k = 0, examined = factors.count; k < search->pivots.count && meter_holds(meter); k++) {
        progress_stage("the special values", k + 1, search->pivots.count);
        add_irreducible(&factors, search->pivots.items + k, meter);
        while (examined < factors.count && meter_holds(meter))
            examine(out, search, factors.items + examined++);
    }
    walls_clear(&factors);
}

void special_sheets_clear(special_sheets_t *sheets) {
    for (slong k = 0; k < sheets->count; k++) {
        scalar_clear(&sheets->sheets[k].polynomial);
        counts_clear(&sheets->sheets[k].counts);
    }
    flint_free(sheets->sheets);
    scalar_vec_clear(sheets->poles, sheets->pole_count);
    *sheets = (special_sheets_t){0};
}
