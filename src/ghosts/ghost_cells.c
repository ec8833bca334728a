#include "ghosts/ghost_cells.h"

#include "base/progress.h"
#include "families/critical.h"
#include "families/decide.h"
#include "ghosts/flow.h"
#include "model/parametric.h"

typedef struct {
    ghost_cells_t *cells;
    const system_t *system;
    const family_t *family;
    walls_t walls;    /* without z: off them the roots on the circle keep their number and their signs */
    walls_t delicate; /* those of them on which a ghost may appear for one value alone */
    fmpz_mpoly_t discriminants; /* the product of those seen so far */
    slong most;                 /* in the cell in hand */
    meter_t *meter;
} ghost_finder_t;

/* The product of the polynomial and of what vanishes where the Hessian loses its rank for every z. */
static void init_curve(curve_t *curve, const family_t *family, meter_t *meter) {
    const ring_t *ring = &family_space(family)->ring;
    fmpz_mpoly_t f;
    fmpz_mpoly_init(f, ring->context);
    ring_content(f, family->dispersion.cofactor, VARIABLE_Z, ring, meter);
    ring_multiply(f, f, family->dispersion.polynomial, ring, meter);
    ring_reduce(f, ring);
    curve_init(curve, f, family_space(family), meter);
    fmpz_mpoly_clear(f, ring->context);
    if (!curve->spans[VARIABLE_Z].ends[0]) /* the angles between 0 and pi have positive tangents */
        curve->spans[VARIABLE_Z].ends[0] = curve->ends + 2;
}

/* At a simple zero of the product of the discriminants, the roots that meet are on the circle on one side.
 * Those of two factors may be so on opposite sides. */
static void add_shadow(void *context, const fmpz_mpoly_t shadow, shadow_kind_t kind, meter_t *meter) {
    ghost_finder_t *finder = context;
    const ring_t *ring = finder->walls.ring;
    walls_add(&finder->walls, shadow, meter);
    if (family_space(finder->family)->parameters != 1 || kind == SHADOW_AT_END)
        return;
    fmpz_mpoly_t f;
    fmpz_mpoly_init(f, ring->context);
    if (kind == SHADOW_DISCRIMINANT) {
        fmpz_mpoly_derivative(f, shadow, ring->count - 1, ring->context);
        ring_multiply(f, f, finder->discriminants, ring, meter);
        ring_reduce(f, ring);
        ring_multiply(finder->discriminants, finder->discriminants, shadow, ring, meter);
        ring_reduce(finder->discriminants, ring);
    }
    ring_gcd(f, f, shadow, ring, meter);
    walls_add(&finder->delicate, f, meter);
    fmpz_mpoly_clear(f, ring->context);
}

/* Roots of different factors pass through each other freely, so each factor casts its shadows alone. */
static void find_walls(ghost_finder_t *finder) {
    const curve_t *curve = &finder->cells->curve;
    const dispersion_t *dispersion = &finder->family->dispersion;
    const ring_t *ring = finder->walls.ring;
    const walls_t *without_z[] = {&curve->factors, &dispersion->doubts, &dispersion->hessian.poles};
    for (slong k = 0; k < COUNT_OF(without_z); k++) {
        walls_add_all(&finder->walls, without_z[k], VARIABLE_Z + 1, finder->meter);
        walls_add_all(&finder->delicate, without_z[k], ring->count - 1, finder->meter);
    }
    fmpz_mpoly_init(finder->discriminants, ring->context);
    fmpz_mpoly_one(finder->discriminants, ring->context);
    for (slong k = 0; k < curve->factors.count; k++) {
        walls_t own = {.ring = ring};
        walls_add_all(&own, &(walls_t){ring, curve->factors.items + k, 1}, 0, finder->meter);
        walls_add_ends(&own, VARIABLE_Z, curve->spans[VARIABLE_Z], finder->meter);
        walls_cast_shadows(&own, VARIABLE_Z, curve->spans[VARIABLE_Z], add_shadow, finder, finder->meter);
        walls_clear(&own);
    }
    fmpz_mpoly_clear(finder->discriminants, ring->context);
    walls_project(&finder->walls, VARIABLE_Z + 1, curve->space->axes + 1, curve->spans, finder->meter);
}

/* The roots with angles between 0 and pi, with their multiplicities. `outer` gets the coordinates of two
 * angles that enclose them, ascending. */
static slong count_pairs(fmpq outer[2], const curve_t *curve, const fmpq *point, meter_t *meter) {
    const ring_t *ring = &curve->space->ring;
    fmpz_mpoly_struct *section = ring_vector(2, ring), *slope = section + 1;
    ring_specialise(section, curve->polynomial, VARIABLE_Z + 1, point, ring, meter);
    slong pairs = 0;
    for (bool more = true; more && meter_holds(meter);) {
        walls_t walls = {.ring = ring};
        cuts_t cuts;
        walls_add(&walls, section, meter);
        cuts_init(&cuts, &walls, VARIABLE_Z, point, curve->spans[VARIABLE_Z], meter);
        for (int side = 0; side < 2 && pairs == 0; side++)
            fmpq_set(outer + side, cuts.samples + side * cuts.count);
        pairs += cuts.count;
        more = cuts.count > 0; /* even different factors may share a root at this point */
        fmpz_mpoly_derivative(slope, section, VARIABLE_Z, ring->context);
        if (more)
            ring_gcd(section, section, slope, ring, meter);
        cuts_clear(&cuts);
        walls_clear(&walls);
    }
    ring_vector_free(section, 2, ring);
    return pairs;
}

static symbol_value_t on_circle(const curve_t *curve, slong variable, const fmpq *value, bool is_conjugate) {
    return (symbol_value_t){curve->spans[variable].ends[1] ? AS_TWICE_COSINE : AS_HALF_TANGENT, is_conjugate,
                            value};
}

/* A cosine stands for two angles, and the Hessian may tell them apart. */
static bool visit_wave(void *context, const fmpq *point) {
    ghost_finder_t *finder = context;
    ghost_cells_t *cells = finder->cells;
    const curve_t *curve = &cells->curve;
    const space_t *space = curve->space;
    fmpq *outer = _fmpq_vec_init(2);
    slong pairs = count_pairs(outer, curve, point, finder->meter);
    bool falls = curve->spans[VARIABLE_Z].ends[1];
    const symbol_value_t angles[] = {on_circle(curve, VARIABLE_Z, outer + falls, false),
                                     on_circle(curve, VARIABLE_Z, outer + !falls, false)};
    for (slong signs = 0; signs < WORD(1) << space->axes && meter_holds(finder->meter); signs++) {
        symbol_value_t values[SYMBOL_COUNT] = {0};
        for (slong v = VARIABLE_Z + 1; v < space->ring.count; v++)
            values[space->symbols[v]] =
                v > space->axes
                    ? (symbol_value_t){AS_NUMBER, false, point + v}
                    : on_circle(curve, v, point + v, curve->spans[v].ends[1] && signs >> (v - 1) & 1);
        slong flow = pairs == 0 ? 0
                                : krein_flow(system_step(finder->system, 0), values, angles,
                                             finder->family->dispersion.rank, finder->meter);
        finder->most = FLINT_MAX(finder->most, (pairs - flow) / 2);
        cells->fewest = FLINT_MIN(cells->fewest, (pairs - flow) / 2);
    }
    _fmpq_vec_clear(outer, 2);
    return true;
}

static dlce_status most_ghosts_at(slong *most, const ghost_finder_t *finder, const qqbar_t value,
                                  dlce_error *error) {
    slong axes = family_space(finder->family)->axes;
    if (qqbar_degree(value) * finder->system->q > LIMIT_INNER_SIZE)
        return fail(
            error, DLCE_UNDECIDED,
            "a ghost may appear at one value of degree %ld; times q that is more than the limit of %d",
            qqbar_degree(value), LIMIT_INNER_SIZE);
    system_t system;
    dlce_status status = parametric_at_root(&system, finder->system, value, error);
    if (status == DLCE_OK && axes == 0) {
        status = prove_ghosts(most, &system, finder->meter, error);
    } else if (status == DLCE_OK) {
        family_t family;
        ghost_cells_t cells = {0};
        status = family_init_prove(&family, &system, axes, finder->meter, error);
        if (status == DLCE_OK)
            status = ghost_cells_init(&cells, &system, &family, finder->meter, error);
        *most = cells.most;
        ghost_cells_clear(&cells);
        family_clear(&family);
    }
    system_clear(&system);
    return status;
}

static bool lies_on(const ghost_finder_t *finder, slong cut, const walls_t *walls) {
    walls_t own = {.ring = walls->ring};
    walls_add_all(&own, walls, walls->ring->count - 1, finder->meter);
    bool lies = cut_lies_on(&finder->cells->chart, cut, &own, finder->meter);
    walls_clear(&own);
    return lies;
}

static dlce_status judge_cut(interval_end_t *end, bool *joins, void *context, dlce_error *error) {
    const ghost_finder_t *finder = context;
    if (lies_on(finder, end->cut, &finder->family->dispersion.hessian.poles))
        end->kind = END_POLE;
    if (!joins || end->kind == END_POLE)
        return DLCE_OK;
    slong most = 0;
    dlce_status status = lies_on(finder, end->cut, &finder->delicate)
                             ? most_ghosts_at(&most, finder, end->value, error)
                             : DLCE_OK;
    *joins = most == 0;
    return status;
}

dlce_status ghost_cells_init(ghost_cells_t *cells, const system_t *system, const family_t *family,
                             meter_t *meter, dlce_error *error) {
    const space_t *space = family_space(family);
    const chart_t *chart = &cells->chart;
    *cells = (ghost_cells_t){.fewest = WORD_MAX};
    ghost_finder_t finder = {cells,         system, family, {.ring = &space->ring}, {.ring = &space->ring},
                             .meter = meter};
    init_curve(&cells->curve, family, meter);
    find_walls(&finder);
    walls_t walls = {.ring = &space->ring};
    walls_add_all(&walls, &finder.walls, space->axes + 1, meter);
    chart_init(&cells->chart, &walls, space->parameters, space->spans, meter);
    cells->is_free = allocate(chart->count, sizeof(bool));
    fmpq *point = _fmpq_vec_init(space->ring.count);
    for (slong cell = 0; cell < chart->count && progress_stage("the ghosts", cell, chart->count); cell++) {
        for (slong v = 0; v < space->ring.count; v++)
            fmpq_set(point + v, chart_point(chart, cell) + v);
        finder.most = 0;
        cells_walk(&finder.walls, VARIABLE_Z + 1, space->axes + 1, point, cells->curve.spans, visit_wave,
                   &finder, meter);
        cells->is_free[cell] = finder.most == 0;
        cells->most = FLINT_MAX(cells->most, finder.most);
    }
    dlce_status status = progress_cancelled() ? progress_stopped(error) : DLCE_OK;
    if (status == DLCE_OK && meter_holds(meter) && chart->variables == 1)
        status = intervals_init(&cells->intervals, chart, cells->is_free, judge_cut, &finder, error);
    if (status == DLCE_OK && meter_holds(meter) && chart->variables == 2)
        inequalities_init(&cells->inequalities, chart, cells->is_free, meter);
    _fmpq_vec_clear(point, space->ring.count);
    walls_clear(&finder.walls);
    walls_clear(&finder.delicate);
    return status;
}

void ghost_cells_clear(ghost_cells_t *cells) {
    if (!cells->curve.space)
        return;
    intervals_clear(&cells->intervals);
    inequalities_clear(&cells->inequalities);
    flint_free(cells->is_free);
    chart_clear(&cells->chart);
    curve_clear(&cells->curve);
}
