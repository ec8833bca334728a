#include "families/decide.h"

#include "base/progress.h"
#include "families/critical.h"
#include "families/sampling.h"
#include "model/parametric.h"

enum { ATTEMPTS = 4, NEAR_BITS = 40, LIMIT_ISOLATED_DEGREE = 4 };
static const double OPTIONAL_WORK = 1e9;

static dlce_status refuse(const meter_t *meter, dlce_error *error) {
    return meter_refuse(meter, error, "finding where the case is stable");
}

/* Makes the chart from the poles, the doubts and these walls, which it takes. */
static void cut_cells(family_t *family, walls_t *walls, meter_t *meter) {
    const space_t *space = family_space(family);
    progress_stage("the critical values", 0, 0);
    walls_add_all(walls, &family->dispersion.hessian.poles, space->axes + 1, meter);
    walls_add_all(walls, &family->dispersion.doubts, space->axes + 1, meter);
    chart_init(&family->chart, walls, space->parameters, space->spans, meter);
    family->spectral = allocate(family->chart.count, sizeof(bool));
}

static bool has_spectral_cell(const family_t *family) {
    for (slong cell = 0; cell < family->chart.count; cell++)
        if (family->spectral[cell])
            return true;
    return false;
}

/* What is spectral stands, even if the work on Jordan blocks passes the limit. */
static dlce_status prove_without_axes(family_t *family, const system_t *one_period, meter_t *meter,
                                      dlce_error *error) {
    const chart_t *chart = &family->chart;
    critical_t critical = {.family = family, .one_period = one_period, .meter = meter};
    walls_t walls = {.ring = &family_space(family)->ring};
    critical_find(&critical, &walls);
    cut_cells(family, &walls, meter);
    for (slong cell = 0;
         cell < chart->count && progress_stage("the cells", cell, chart->count) && meter_holds(meter); cell++)
        family->spectral[cell] = !curve_grows(&family->curve, chart_point(chart, cell), meter);
    bool gauge = dispersion_has_gauge(&family->dispersion);
    if (gauge && meter_holds(meter))
        sample_the_map(family, one_period, meter);
    if (chart->variables == 2 && meter_holds(meter))
        inequalities_init(&family->inequalities, chart, family->spectral, meter);
    dlce_status status = meter_holds(meter) ? DLCE_OK : refuse(meter, error);
    if (status == DLCE_OK && family->dispersion.found && chart->variables == 1)
        status = intervals_init(&family->spectral_intervals, chart, family->spectral, judge_spectral,
                                &critical, error);
    if (status == DLCE_OK && !gauge && has_spectral_cell(family))
        sample_the_map(family, one_period, meter);
    if (status == DLCE_OK && !meter_holds(meter))
        refuse(meter, &family->stable_failure);
    else if (status == DLCE_OK && family->dispersion.found && chart->variables == 1 &&
             !family->always_jordan) {
        dlce_error reason;
        if (intervals_init(&family->stable_intervals, chart, family->spectral, judge_stable, &critical,
                           &reason) != DLCE_OK)
            family->stable_failure = reason;
    }
    critical_clear(&critical);
    return status;
}

typedef struct {
    family_t *family;
    const system_t *one_period;
    meter_t *meter;
} lattice_work_t;

/* Whether nothing grows at one value of the parameter. Where that is not proved for every wave vector, the
 * family is not either. */
static dlce_status judge_value(bool *spectral, const lattice_work_t *work, const qqbar_t value,
                               meter_t *meter, dlce_error *error) {
    system_t system;
    dlce_status status = parametric_at_root(&system, work->one_period, value, error);
    if (status == DLCE_OK) {
        family_t there;
        status = family_init_prove(&there, &system, family_space(work->family)->axes, meter, error);
        *spectral = status == DLCE_OK && has_spectral_cell(&there);
        work->family->every_wave &= !*spectral || there.every_wave;
        family_clear(&there);
    }
    system_clear(&system);
    return status;
}

static dlce_status judge_on_lattice(interval_end_t *end, bool *joins, void *context, dlce_error *error) {
    const lattice_work_t *work = context;
    const family_t *family = work->family;
    if (cut_lies_on(&family->chart, end->cut, &family->dispersion.hessian.poles, work->meter))
        end->kind = END_POLE;
    else if (joins && cut_lies_on(&family->chart, end->cut, &family->dispersion.doubts, work->meter))
        return judge_value(joins, work, end->value, work->meter, error);
    else if (joins)
        *joins = true;
    return DLCE_OK;
}

/* The values at which nothing grows, although both cells beside them do. */
static void find_isolated(const lattice_work_t *work) {
    family_t *family = work->family;
    const chart_t *chart = &family->chart;
    meter_t meter = meter_start(OPTIONAL_WORK, STABILITY_MEGABYTES);
    family->isolated_complete = true;
    for (slong cut = 0; cut < chart->columns.count && family->isolated_complete; cut++) {
        const qqbar_struct *value = chart->columns.cuts + cut;
        if (family->spectral[cut] || family->spectral[cut + 1] ||
            cut_lies_on(chart, cut, &family->dispersion.hessian.poles, work->meter))
            continue;
        bool spectral = false;
        family->isolated_complete = qqbar_degree(value) <= LIMIT_ISOLATED_DEGREE &&
                                    judge_value(&spectral, work, value, &meter, NULL) == DLCE_OK;
        if (!spectral)
            continue;
        family->isolated = grow(family->isolated, family->isolated_count, sizeof *value);
        qqbar_init(family->isolated + family->isolated_count);
        qqbar_set(family->isolated + family->isolated_count++, value);
    }
}

/* A corner that grows in the cell; or else any wave vector that grows at the point. */
static wave_t find_wave(const family_t *family, slong cell, fmpq *point, meter_t *meter) {
    if (family->corners[cell])
        return wave_at_corner(family->corners[cell]);
    wave_t wave = {0};
    curve_grows(&family->curve, point, meter);
    for (slong a = 0; a < family_space(family)->axes; a++)
        wave.angles[a] = approx_curve_angle(&family->curve, a + 1, point + a + 1);
    for (slong a = family_space(family)->axes - 1; a >= 0 && wave.angles[0] < 0; a--) /* -k grows like k */
        wave.angles[a] = -wave.angles[a];
    return wave;
}

static void find_first_waves(family_t *family, meter_t *meter) {
    const chart_t *chart = &family->chart;
    const intervals_t *intervals = &family->spectral_intervals;
    slong width = chart->walls.ring->count;
    fmpq *point = _fmpq_vec_init(width);
    family->waves = allocate(2 * intervals->count + 1, sizeof(wave_t));
    if (chart->variables == 0 && !family->spectral[0])
        family->waves[0] = find_wave(family, 0, point, meter);
    for (slong k = 0; k < 2 * intervals->count; k++) {
        slong cell = intervals->ends[k].cut + k % 2;
        if (intervals->ends[k].cut < 0 || family->spectral[cell])
            continue;
        const fmpq *sample = chart_point(chart, cell) + width - 1;
        step_past(point + width - 1, intervals->ends[k].value, k % 2 ? 1 : -1,
                  NEAR_BITS + (slong)fmpz_bits(fmpq_denref(sample)));
        if (cuts_find(&chart->columns, point + width - 1) != cell)
            fmpq_set(point + width - 1, sample);
        family->waves[k] = find_wave(family, cell, point, meter);
    }
    _fmpq_vec_clear(point, width);
}

static void init_corner(curve_t *curve, const family_t *family, slong corner, meter_t *meter) {
    const space_t *space = family_space(family);
    fmpz_mpoly_t f;
    fmpz_mpoly_init(f, space->ring.context);
    fmpz_mpoly_set(f, family->dispersion.polynomial, space->ring.context);
    for (slong a = 0; a < space->axes; a++)
        fmpz_mpoly_evaluate_one_fmpz(f, f, a + 1, &(fmpz){corner >> a & 1 ? -1 : 1}, space->ring.context);
    curve_init(curve, f, space, meter);
    fmpz_mpoly_clear(f, space->ring.context);
}

/* lemma:every-wave. The curves are those of the corners, and then that of the cofactor. */
static dlce_status prove_on_lattice(family_t *family, const system_t *one_period, meter_t *meter,
                                    dlce_error *error) {
    const space_t *space = family_space(family);
    const chart_t *chart = &family->chart;
    slong corners = WORD(1) << space->axes;
    curve_t *curves = allocate(corners + 1, sizeof *curves);
    walls_t walls = {.ring = &space->ring};
    meter_t optional = meter_start(OPTIONAL_WORK, 0);
    family->every_wave =
        family->dispersion.hessian.size == 1 || dispersion_keeps_rank(&family->dispersion, &optional, meter);
    for (slong k = 0; k < corners; k++)
        init_corner(curves + k, family, k, meter);
    curve_init(curves + corners, family->dispersion.cofactor, space, meter);
    for (slong k = 0; k < corners + family->every_wave; k++)
        curve_project(&walls, curves + k, meter);
    curve_project(&walls, &family->curve, meter);
    cut_cells(family, &walls, meter);
    family->corners = allocate(chart->count, sizeof(unsigned));
    for (slong cell = 0;
         cell < chart->count && progress_stage("the cells", cell, chart->count) && meter_holds(meter);
         cell++) {
        for (slong k = 0; k < corners; k++)
            family->corners[cell] |= (unsigned)curve_grows(curves + k, chart_point(chart, cell), meter) << k;
        family->spectral[cell] =
            !family->corners[cell] && !curve_grows(&family->curve, chart_point(chart, cell), meter);
        if (family->spectral[cell] && family->every_wave)
            family->every_wave = !curve_grows(curves + corners, chart_point(chart, cell), meter);
    }
    for (slong k = 0; k <= corners; k++)
        curve_clear(curves + k);
    flint_free(curves);
    family->every_wave |= !has_spectral_cell(family);
    fail(&family->stable_failure, DLCE_UNDECIDED, "on an endless lattice only spectrally_stable is decided");
    lattice_work_t work = {family, one_period, meter};
    dlce_status status = DLCE_OK;
    if (meter_holds(meter) && chart->variables == 1) {
        status = intervals_init(&family->spectral_intervals, chart, family->spectral, judge_on_lattice, &work,
                                error);
        find_isolated(&work);
    }
    if (meter_holds(meter) && chart->variables == 2)
        inequalities_init(&family->inequalities, chart, family->spectral, meter);
    if (meter_holds(meter))
        find_first_waves(family, meter);
    return meter_holds(meter) ? status : refuse(meter, error);
}

dlce_status family_init_prove(family_t *family, const system_t *system, slong axes, meter_t *meter,
                              dlce_error *error) {
    system_t one_period = *system; /* shares its steps */
    one_period.t = shortest_period(system);
    *family = (family_t){0};
    if (system->parameter_count > LIMIT_CHART_VARIABLES)
        return fail(
            error, DLCE_UNDECIDED,
            "%ld parameters are more than the limit of %d for stability; give the others values with --set",
            system->parameter_count, LIMIT_CHART_VARIABLES);
    for (uint64_t seed = 1; seed <= ATTEMPTS; seed++) {
        family_clear(family);
        *family = (family_t){.period = one_period.t};
        dispersion_t *dispersion = &family->dispersion;
        progress_stage("the polynomial in the parameters", 0, 0);
        dlce_status status = dispersion_init(dispersion, system, family->period, axes, seed, meter, error);
        if (status != DLCE_OK)
            return status;
        curve_init(&family->curve, dispersion->polynomial, family_space(family), meter);
        if (!meter_holds(meter))
            return refuse(meter, error);
        dispersion->found = dispersion->found && (axes > 0 || family->curve.spans[VARIABLE_Z].ends[0]);
        if (dispersion->found)
            status = (axes > 0 ? prove_on_lattice : prove_without_axes)(family, &one_period, meter, error);
        if (progress_cancelled())
            return progress_stopped(error);
        if (status != DLCE_OK || dispersion->found)
            return status;
    }
    return fail(error, DLCE_UNDECIDED,
                "no minors separate the gauge freedom, within the limit of %d attempts", ATTEMPTS);
}
