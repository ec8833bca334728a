#include "result/slice_keys.h"

#include "global/directions.h"

/* The count at this offset in slice_result_t, for one slice or all. */
static void init_slice_counts(fmpq_mat_t out, const site_t *at, size_t offset) {
    const global_t *global = &at->result->global;
    fmpq_mat_init(out, at->slice < 0 ? global->system->t + 1 : 1, 1);
    for (slong i = 0; i < fmpq_mat_nrows(out); i++) {
        const char *slice = (const char *)(global->slices + FLINT_MAX(at->slice, 0) + i);
        fmpq_set_si(fmpq_mat_entry(out, i, 0), *(const slong *)(slice + offset), 1);
    }
}

void init_dims(fmpq_mat_t out, const site_t *at) {
    init_slice_counts(out, at, offsetof(slice_result_t, dim));
}

void init_first_class(fmpq_mat_t out, const site_t *at) {
    init_slice_counts(out, at, offsetof(slice_result_t, first_class));
}

void init_second_class(fmpq_mat_t out, const site_t *at) {
    init_slice_counts(out, at, offsetof(slice_result_t, second_class));
}

void init_active(fmpq_mat_t out, const site_t *at) {
    init_slice_counts(out, at, offsetof(slice_result_t, active));
}

void init_fixed(fmpq_mat_t out, const site_t *at) {
    init_slice_counts(out, at, offsetof(slice_result_t, fixed));
}

void init_gauge(fmpq_mat_t out, const site_t *at) {
    init_slice_counts(out, at, offsetof(slice_result_t, gauge));
}

void init_open(fmpq_mat_t out, const site_t *at) {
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
    dlce_status status = check_matrices(result, error);
    return status == DLCE_OK ? step_check_padding(result->input->system.distinct, error) : status;
}

void init_direction_types(fmpq_mat_t out, const site_t *at) {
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
    dlce_status status = check_matrices(result, error);
    if (status == DLCE_OK && system->field)
        return fail(error, DLCE_UNDECIDED, "they are not listed with irrational entries");
    return status == DLCE_OK ? check_entries(result, (system->t + 1) * system->q,
                                             place_transformations(NULL, &result->global), error)
                             : status;
}

void init_gauge_transformations(fmpq_mat_t out, const site_t *at) {
    const global_t *global = &at->result->global;
    fmpq_mat_init(out, (global->system->t + 1) * global->system->q, place_transformations(NULL, global));
    place_transformations(out, global);
}
