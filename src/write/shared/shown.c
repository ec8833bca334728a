#include "write/shared/shown.h"

#include "linalg/terms.h"
#include "parameter/generic_history.h"
#include "stability/longer.h"
#include "stability/transfer.h"
#include "write/shared/equations.h"
#include "write/shared/slice_counts.h"
#include "write/shared/sparse_basis.h"

/* docs/histories.md gives this to users. */
enum { LARGEST_Q_FOR_ONE_SLICE = 64 };

/* Steps that repeat have one. So has a single step between slices of one size. */
slong sequel_period(const dlce_case *input) {
    const qsparse_t *R = &input->system.distinct->R;
    slong period = shortest_period(&input->system);
    return period < input->system.t || input->asks_stability || (period == 1 && R->rows == R->cols) ? period
                                                                                                    : 0;
}

/* The constraints of a single step are shown with that step. */
bool surface_is_shown(const dlce_result *result, const write_options_t *options, slong n) {
    const global_t *global = &result->global;
    const system_t *system = global->system;
    if (system->t == 1 || 2 * system->q - global->slices[n].dim == slice_virtual_count(global, n))
        return false;
    if (result->special && !options->all_values && n != system->t / 2)
        return false;
    return options->all_values || history_is_small(system) ||
           (n == system->t / 2 && result->input->variables &&
            system_rational(system)->q <= LARGEST_Q_FOR_ONE_SLICE && system->t <= SMALL_HISTORY_STEPS &&
            (result->special || system_has_short_entries(system_rational(system))));
}

/* They are the forms that vanish on the basis. */
void surface_rows_init(fmpq_mat_t rows, const bases_t *bases, const trajectory_t *particular, slong n,
                       const write_options_t *options) {
    const system_t *system = bases->global->system;
    pool_t pool = {.field = system->field}, *p = &pool;
    fmpq_mat_struct *columns = pool_add(p), *point = pool_add(p);
    surd_mat_init_cokernel(columns, p->field, bases->surface + n);
    trajectory_init_state(point, system, particular, n, momentum_after(0, n), WITH_SOURCES);
    equation_rows_init(rows, p->field, term_transpose(p, columns), point, options);
    pool_clear(p);
}

slong gauge_starting_count(const global_t *global, slong n) {
    slong counts[SLICE_COUNTS];
    slice_counts(counts, global, n - 1);
    return counts[SLICE_GAUGE];
}

/* The slice on which the most start, and of those the nearest to the middle. */
static slong typical_gauge_slice(const global_t *global) {
    slong t = global->system->t, best = 1;
    for (slong n = 2; n < t; n++) {
        slong more = gauge_starting_count(global, n) - gauge_starting_count(global, best);
        if (more > 0 || (more == 0 && FLINT_ABS(2 * n - t) < FLINT_ABS(2 * best - t)))
            best = n;
    }
    return best;
}

slong next_gauge_slice(const global_t *global, slong n, const write_options_t *options) {
    slong only = options->all_values ? 0 : typical_gauge_slice(global);
    while (++n < global->system->t)
        if ((only == 0 || n == only) && gauge_starting_count(global, n) > 0)
            return n;
    return 0;
}

bool shown_gauge_init(scalar_mat_t *out, const dlce_result *result, slong n, const write_options_t *options) {
    const system_t *system = &result->input->system;
    slong count = gauge_starting_count(&result->global, n);
    if (system->field || result->special) {
        if (!generic_init_gauge(out, system, n, count, meter_for_basis(options)))
            return false;
        sparsen_scalars(out, count, system->field, options);
        return true;
    }
    fmpq_mat_t rows;
    if (!gauge_rows_init(rows, &result->global, n, options))
        return false;
    sparsen_rows(rows, count, options);
    scalar_mat_init_numbers(out, NULL, rows);
    fmpq_mat_clear(rows);
    return true;
}

/* A sparse basis of the gauge solutions around it may have a shorter one, which reads as a local law. */
void shown_imbalance_init(imbalance_t *out, const dlce_result *result, const write_options_t *options) {
    const svec_t *found = &result->solvability->imbalance.gauge;
    const global_t *global = global_rational(&result->global);
    slong n = found->place[0] / global->system->q;
    fmpq_mat_t rows;
    *out = (imbalance_t){0};
    imbalance_offer(out, global->system, found, 0);
    if (found->count == 1 || !gauge_rows_init(rows, global, n, options))
        return;
    sparsen_rows(rows, fmpq_mat_nrows(rows), options);
    for (slong i = 0; i < fmpq_mat_nrows(rows); i++) {
        svec_t gauge;
        svec_init_rationals(&gauge, NULL, fmpq_mat_entry(rows, i, 0), fmpq_mat_ncols(rows));
        imbalance_offer(out, global->system, &gauge, n);
        svec_clear(&gauge);
    }
    fmpq_mat_clear(rows);
}
