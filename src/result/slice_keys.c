#include "result/slice_keys.h"

#include "global/bases.h"
#include "global/directions.h"
#include "linalg/qmat.h"
#include "stability/longer.h"
#include "stability/transfer.h"

/* The count at this offset in slice_result_t, for one slice or all. */
static void init_slice_counts(fmpq_mat_t out, const query_t *at, size_t offset) {
    const global_t *global = &at->result->global;
    fmpq_mat_init(out, at->slice < 0 ? global->system->t + 1 : 1, 1);
    for (slong i = 0; i < fmpq_mat_nrows(out); i++) {
        const char *slice = (const char *)(global->slices + FLINT_MAX(at->slice, 0) + i);
        fmpq_set_si(fmpq_mat_entry(out, i, 0), *(const slong *)(slice + offset), 1);
    }
}

void init_dims(fmpq_mat_t out, const query_t *at) {
    init_slice_counts(out, at, offsetof(slice_result_t, dim));
}

void init_first_class(fmpq_mat_t out, const query_t *at) {
    init_slice_counts(out, at, offsetof(slice_result_t, first_class));
}

void init_second_class(fmpq_mat_t out, const query_t *at) {
    init_slice_counts(out, at, offsetof(slice_result_t, second_class));
}

void init_active(fmpq_mat_t out, const query_t *at) {
    init_slice_counts(out, at, offsetof(slice_result_t, active));
}

/* Of the step `offset` after the one from each slice. */
static void init_constraints(fmpq_mat_t out, const query_t *at, slong offset) {
    const global_t *global = &at->result->global;
    init_active(out, at);
    for (slong i = 0; i < fmpq_mat_nrows(out); i++) {
        slong n = FLINT_MAX(at->slice, 0) + i + offset;
        fmpq *count = fmpq_mat_entry(out, i, 0);
        if (n >= 0 && n < global->system->t)
            fmpq_sub_si(count, count, global_step(global, n)->rank);
        else
            fmpq_zero(count);
    }
}

void init_pre_constraints(fmpq_mat_t out, const query_t *at) {
    init_constraints(out, at, 0);
}

void init_post_constraints(fmpq_mat_t out, const query_t *at) {
    init_constraints(out, at, -1);
}

void init_fixed(fmpq_mat_t out, const query_t *at) {
    init_slice_counts(out, at, offsetof(slice_result_t, fixed));
}

void init_gauge(fmpq_mat_t out, const query_t *at) {
    init_slice_counts(out, at, offsetof(slice_result_t, gauge));
}

void init_open(fmpq_mat_t out, const query_t *at) {
    init_slice_counts(out, at, offsetof(slice_result_t, open));
}

/* As the report has them. */
static const int direction_order[DIRECTION_TYPES] = {0,
                                                     NULL_BEFORE,
                                                     NULL_AFTER,
                                                     NULL_HESSIAN,
                                                     NULL_BEFORE | NULL_AFTER,
                                                     NULL_BEFORE | NULL_HESSIAN,
                                                     NULL_AFTER | NULL_HESSIAN,
                                                     NULL_ALL,
                                                     TYPE_PLANE};

dlce_status check_direction_types(const dlce_result *result, dlce_error *error) {
    dlce_status status = check_solutions(result, error);
    return status == DLCE_OK ? step_check_padding(result->input->system.distinct, error) : status;
}

void init_direction_types(fmpq_mat_t out, const query_t *at) {
    const system_t *system = &at->result->input->system;
    directions_t directions;
    directions_init(&directions, &at->result->global);
    fmpq_mat_init(out, system->t - 1, DIRECTION_TYPES);
    for (slong n = 1; n < system->t; n++) {
        slong counts[DIRECTION_TYPES];
        directions_count_types(counts, directions_at(&directions, n), system->q);
        for (slong c = 0; c < DIRECTION_TYPES; c++)
            fmpq_set_si(fmpq_mat_entry(out, n - 1, c), counts[direction_order[c]], 1);
    }
    directions_clear(&directions);
}

dlce_status check_rational(const dlce_result *result, dlce_error *error) {
    dlce_status status = check_solutions(result, error);
    return status == DLCE_OK && result->input->system.field
               ? fail(error, DLCE_UNDECIDED, "it is not listed with irrational entries")
               : status;
}

dlce_status check_inner_slice(const query_t *at, dlce_error *error) {
    return at->slice > 0 && at->slice < at->result->input->system.t
               ? DLCE_OK
               : fail(error, DLCE_BAD_INPUT, "it needs a slice between two steps");
}

void init_direction_basis(fmpq_mat_t out, const query_t *at) {
    slong q = at->result->input->system.q, column = 0;
    directions_t directions;
    typed_basis_t basis;
    directions_init_with_bases(&directions, &at->result->global);
    typed_basis_init(&basis, directions_at(&directions, at->slice));
    fmpq_mat_init(out, q, q);
    for (slong c = 0; c <= DIRECTION_TYPES; c++) {
        const fmpq_mat_struct *part =
            c < DIRECTION_TYPES ? basis.of_type + direction_order[c] : basis.plane_after;
        qmat_place(out, 0, column, 1, part);
        column += fmpq_mat_ncols(part);
    }
    typed_basis_clear(&basis);
    directions_clear(&directions);
}

dlce_status check_representatives(const dlce_result *result, dlce_error *error) {
    bases_t bases = {0};
    dlce_status status = check_rational(result, error);
    if (status == DLCE_OK)
        status = bases_init(&bases, &result->global, error);
    bases_clear(&bases);
    return status;
}

void init_representatives(fmpq_mat_t out, const query_t *at) {
    const global_t *global = &at->result->global;
    bases_t bases;
    bool found = bases_init(&bases, global, NULL) == DLCE_OK;
    fmpq_mat_init(out, (global->system->t + 1) * global->system->q, found ? 2 * global->propagating : 0);
    for (slong k = 0; k < fmpq_mat_ncols(out); k++)
        trajectory_get_column(out, k, bases.solutions + k, 0);
    bases_clear(&bases);
}

/* False if the count over more steps is not proved. */
static bool find_longer(slong pair[2], const dlce_result *result) {
    const system_t *system = &result->input->system;
    longer_t longer;
    longer_init(&longer, &result->global, shortest_period(system));
    pair[0] = longer.steps;
    pair[1] = longer.propagating;
    longer_clear(&longer);
    return longer.proved && pair[1] < result->global.propagating;
}

dlce_status check_longer(const dlce_result *result, dlce_error *error) {
    slong pair[2];
    dlce_status status = check_solutions(result, error);
    return status == DLCE_OK && !find_longer(pair, result)
               ? fail(error, DLCE_UNDECIDED, "no lower count over more steps is proved")
               : status;
}

void init_longer(fmpq_mat_t out, const query_t *at) {
    slong pair[2];
    find_longer(pair, at->result);
    init_pair(out, pair[0], pair[1]);
}

/* Counts those that move no virtual variable, and makes them the columns unless that is NULL. */
static slong place_transformations(fmpq_mat_struct *columns, const global_t *global) {
    slong q = global->system->q, count = 0;
    for (slong n = 1; n < global->system->t; n++) {
        const gauge_group_t *group = witness_gauge_group(global->witness, n);
        for (const svec_t *x = group->solutions; x && x < group->solutions + group->count; x++) {
            if (system_is_virtual(global->system, n, x->place[0]))
                continue;
            for (slong k = 0; columns && k < x->count; k++)
                fmpz_set(fmpq_mat_entry_num(columns, n * q + x->place[k], count), x->value + k);
            count++;
        }
    }
    return count;
}

dlce_status check_gauge_transformations(const dlce_result *result, dlce_error *error) {
    const system_t *system = &result->input->system;
    dlce_status status = check_rational(result, error);
    return status == DLCE_OK ? check_entries(result, (system->t + 1) * system->q,
                                             place_transformations(NULL, &result->global), error)
                             : status;
}

void init_gauge_transformations(fmpq_mat_t out, const query_t *at) {
    const global_t *global = &at->result->global;
    fmpq_mat_init(out, (global->system->t + 1) * global->system->q, place_transformations(NULL, global));
    place_transformations(out, global);
}
