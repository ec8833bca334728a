#include "families/sampling.h"

#include "model/specialise.h"
#include "stability/periodic.h"

#include <math.h>

enum { DEFINITE_BITS = 128 };

bool find_map_shape(map_shape_t *shape, const system_t *system, bool with_rank, meter_t *meter) {
    const system_t *rational = system_rational(system);
    slong degree = field_degree(system->field);
    transfer_t transfer;
    cyclic_t cyclic;
    meter_t before = *meter;
    bool done = meter_work(meter, 3e5);
    done = transfer_init(&transfer, rational, 0, system->t, meter) && done;
    done = cyclic_init_prove(&cyclic, transfer.map, &transfer.sparse_map, meter) && done;
    *shape = (map_shape_t){fmpq_mat_nrows(transfer.map) / degree, 1, 0};
    for (slong k = 0; k < cyclic.minimal->num; k++)
        shape->block = FLINT_MAX(shape->block, cyclic.minimal->exp[k]);
    slong freedom = done && with_rank ? periodic_gauge_freedom(rational, system->t, &cyclic, meter) : 0;
    shape->rank = system->q * system->t - freedom / degree;
    transfer_clear(&transfer);
    cyclic_clear(&cyclic);
    meter_release(meter, &before);
    return done && freedom >= 0 ? meter_holds(meter) : meter_work(meter, INFINITY);
}

typedef struct {
    family_t *family;
    slong needed[MOST_VARIABLES];
    fmpq *point;
    meter_t *meter;
} sample_grid_t;

/* A minor that vanishes on the curve above this many values vanishes on all of it. */
static slong values_needed(const family_t *family, slong variable) {
    const dispersion_t *dispersion = &family->dispersion;
    const walls_t *factors = &family->curve.factors;
    bool irreducible = ring_is_rational(factors->ring) && family_space(family)->parameters == 1;
    slong most = 0;
    for (const fmpz_mpoly_struct *h = factors->items; h < factors->items + factors->count; h++) {
        slong degree = ring_degree(h, VARIABLE_Z, factors->ring),
              bound = dispersion->hessian.reach * ring_degree(h, variable, factors->ring);
        if (degree > 0)
            most = FLINT_MAX(most, irreducible ? bound / degree : 2 * bound);
    }
    return hessian_minor_degree(&dispersion->hessian, dispersion->rank + 1, variable) + most + 1;
}

/* Whether H is a pencil A + wR of symmetric matrices with a definite R. Then the map is diagonalisable
 * (lemma:definite). */
static bool has_definite_step(const family_t *family, const system_t *system) {
    const qsparse_t *R = &system->distinct->R;
    slong n = family->dispersion.hessian.size;
    if (system->t > 1 || system->field || !family->dispersion.hessian.time_symmetric ||
        family->curve.touches_end || R->rows != n || R->cols != n || qsparse_count(R) == 0)
        return false;
    arb_mat_t a;
    arb_mat_init(a, n, n);
    for (slong i = 0; i < n; i++)
        for (slong k = R->start[i]; k < R->start[i + 1]; k++)
            arb_set_fmpq(arb_mat_entry(a, i, R->column[k]), R->value + k, DEFINITE_BITS);
    if (fmpq_sgn(R->value) < 0)
        arb_mat_neg(a, a);
    bool definite = arb_mat_cho(a, a, DEFINITE_BITS);
    arb_mat_clear(a);
    return definite;
}

/* False once no more samples are needed. */
static bool test_sample(sample_grid_t *grid, const system_t *system) {
    family_t *family = grid->family;
    dispersion_t *dispersion = &family->dispersion;
    bool gauge = dispersion_has_gauge(dispersion);
    map_shape_t shape;
    if ((!gauge && has_definite_step(family, system)) || !find_map_shape(&shape, system, gauge, grid->meter))
        return false;
    dispersion->found =
        shape.dimension == ring_degree(dispersion->polynomial, VARIABLE_Z, &family_space(family)->ring) &&
        (!gauge || shape.rank == dispersion->rank);
    family->always_jordan = family->always_jordan || shape.block > 1;
    return dispersion->found && (gauge || !family->always_jordan);
}

static bool is_on_wall(const sample_grid_t *grid, slong variable) {
    const walls_t *walls = &grid->family->chart.walls;
    for (slong k = 0; k < walls->count; k++)
        if (ring_main_variable(walls->items + k, walls->ring) == variable &&
            ring_sign(walls->items + k, grid->point, walls->ring, grid->meter) == 0)
            return true;
    return false;
}

/* The system has the parameters from this variable's on. The values need not lie within the ranges. */
static bool sample_from(sample_grid_t *grid, const system_t *system, slong variable) {
    if (system->parameter_count == 0)
        return test_sample(grid, system);
    fmpq *value = grid->point + variable;
    bool going = true;
    fmpq_zero(value);
    for (slong done = 0; done < grid->needed[variable] && going && meter_holds(grid->meter);
         fmpq_add_si(value, value, 1)) {
        if (is_on_wall(grid, variable))
            continue;
        system_t inner;
        if (system_init_at(&inner, system, system->parameters->symbol, SCALAR_OF(value), 1, NULL) != DLCE_OK)
            meter_work(grid->meter, INFINITY);
        going = meter_holds(grid->meter) && sample_from(grid, &inner, variable - 1);
        system_clear(&inner);
        done++;
    }
    return going;
}

void sample_the_map(family_t *family, const system_t *one_period, meter_t *meter) {
    const space_t *space = family_space(family);
    if (!dispersion_has_gauge(&family->dispersion) && family->curve.is_simple && !family->curve.touches_end)
        return;
    sample_grid_t grid = {.family = family, .point = _fmpq_vec_init(space->ring.count), .meter = meter};
    for (slong k = 0; k < space->parameters; k++)
        grid.needed[space_variable(space, k)] = values_needed(family, space_variable(space, k));
    sample_from(&grid, one_period, space_variable(space, 0));
    _fmpq_vec_clear(grid.point, space->ring.count);
}
