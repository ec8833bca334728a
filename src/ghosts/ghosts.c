#include "ghosts/ghosts.h"

#include "base/progress.h"
#include "ghosts/flow.h"

/* What nobody claimed gets less. docs/limits.md gives these to users. */
static const double GHOSTS_WORK = 2e9, CLAIMED_GHOSTS_WORK = 1e11;

static slong first_of_pair(const sites_t *sites, slong number) {
    return FLINT_MIN(number, torus_multiple(sites, number, -1));
}

/* At a generic k and at -k together. -1 if a frequency may be 0 or pi, or was found exactly. */
static slong count_in_balls(const waves_t *waves, const wave_mode_t *modes, slong count, meter_t *meter) {
    wave_vector_t wave = torus_wave_vector(waves->sites, modes->number);
    fmpq *angles = _fmpq_vec_init(LIMIT_AXES + 1), *margin = angles + LIMIT_AXES;
    arb_t sine;
    arb_init(sine);
    fmpq_one(margin);
    slong pairs = 0, flow = 0;
    for (slong k = 0; k < count && pairs >= 0; k++) {
        arb_sin(sine, modes[k].frequency, FLINT_BITS);
        pairs = modes[k].is_either || !arb_is_positive(sine) ? -1 : pairs + modes[k].count;
        narrow_margin(margin, sine);
    }
    for (int sign = 0; sign < 2 && pairs >= 0; sign++) {
        symbol_value_t point[SYMBOL_COUNT] = {0};
        for (int axis = 0; axis < LIMIT_AXES; axis++) {
            fmpq_set_si(angles + axis, 2 * wave.numerators[axis], (ulong)wave.order);
            point[SYMBOL_SHIFT + axis] = (symbol_value_t){AS_HALF_TURNS, sign, angles + axis};
        }
        flow += krein_flow_within(system_step(waves->sites->stencil, 0), point, margin, waves->relation.rank,
                                  meter);
    }
    arb_clear(sine);
    _fmpq_vec_clear(angles, LIMIT_AXES + 1);
    return pairs < 0 ? -1 : (pairs - flow) / 2;
}

static dlce_status count_on_torus(slong *ghosts, const waves_t *waves, meter_t *meter, dlce_error *error) {
    const wave_mode_t *modes = waves->modes.frequencies;
    slong count = waves->modes.frequency_count;
    dlce_status status = DLCE_OK;
    for (slong first = 0, end = 0; first < count && status == DLCE_OK && meter_holds(meter); first = end) {
        slong number = first_of_pair(waves->sites, modes[first].number);
        while (end < count && first_of_pair(waves->sites, modes[end].number) == number)
            end++;
        progress_stage("the ghosts", first, count);
        double before = meter->work;
        slong here = count_in_balls(waves, modes + first, end - first, meter);
        if (here >= 0) {
            meter_foresee(meter,
                          (before - meter->work) * (double)(count - end) / (double)(4 * (end - first)));
        } else {
            system_t pair;
            status = modes_init_pair_system(&pair, waves->sites, &waves->theory, 1, number, error);
            if (status == DLCE_OK)
                status = prove_ghosts(&here, &pair, meter, error);
            system_clear(&pair);
        }
        *ghosts += here;
    }
    return status;
}

static dlce_status find(ghosts_t *ghosts, const system_t *system, const repetition_t *repetition,
                        const waves_t *waves, meter_t *meter, dlce_error *error) {
    bool by_waves = waves_have(waves, WAVES_MODES) && waves->modes.period == 1;
    ghosts->is_defined = shortest_period(system) == 1;
    if (!ghosts->is_defined)
        return fail(error, DLCE_UNDECIDED,
                    "the sign of the energy needs a period of one step, and this is %ld",
                    shortest_period(system));
    if (!by_waves && !repetition->stability && !repetition->family)
        return fail(error, DLCE_UNDECIDED, "it needs the roots of the map, which are undecided");
    dlce_status status = DLCE_OK;
    if (by_waves)
        status = count_on_torus(&ghosts->most, waves, meter, error);
    else if (repetition->stability)
        ghosts->most = count_ghosts(system, repetition->stability, meter);
    else
        status = ghost_cells_init(&ghosts->cells, system, repetition->family, meter, error);
    ghosts->most = FLINT_MAX(ghosts->most, ghosts->cells.most);
    ghosts->fewest = repetition->family ? ghosts->cells.fewest : ghosts->most;
    return meter_holds(meter) ? status : meter_refuse(meter, error, "finding the signs of the energy");
}

ghosts_t *ghosts_prove(const dlce_case *input, const repetition_t *repetition, const waves_t *waves,
                       bool is_claimed) {
    ghosts_t *ghosts = allocate(1, sizeof *ghosts);
    meter_t meter = meter_start(is_claimed ? CLAIMED_GHOSTS_WORK : GHOSTS_WORK, STABILITY_MEGABYTES);
    dlce_error reason;
    ghosts->is_claimed = is_claimed;
    if (find(ghosts, &input->system, repetition, waves, &meter, &reason) != DLCE_OK)
        ghosts->failure = reason;
    return ghosts;
}

void ghosts_free(ghosts_t *ghosts) {
    if (ghosts)
        ghost_cells_clear(&ghosts->cells);
    flint_free(ghosts);
}

bool ghosts_occur(const ghosts_t *ghosts) {
    const intervals_t *intervals = &ghosts->cells.intervals;
    bool found = ghosts->most > 0;
    for (slong k = 0; k < 2 * intervals->count; k++)
        found = found || (intervals->ends[k].cut >= 0 && intervals->ends[k].kind != END_POLE);
    return found;
}
