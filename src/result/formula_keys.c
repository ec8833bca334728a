#include "result/formula_keys.h"

#include "parameter/generic_step.h"
#include "result/wave_keys.h"

static const double PRODUCT_WORK = 1e9;
enum { PRODUCT_MEGABYTES = 256 };

static const key_id_t generic_keys[] = {
    [GENERIC_L] = KEY_L,       [GENERIC_R] = KEY_R, [GENERIC_RBAR] = KEY_RBAR,
    [GENERIC_PINV] = KEY_PINV, [GENERIC_C] = KEY_C, [GENERIC_E] = KEY_E};

/* -1 if it is no matrix of a step. */
static slong generic_matrix_of(key_id_t key) {
    for (slong which = 0; which < COUNT_OF(generic_keys); which++)
        if (generic_keys[which] == key)
            return which;
    return -1;
}

static bool is_of_stencils(key_id_t key) {
    return key == KEY_GAUGE_STENCILS || key == KEY_CONSTRAINT_STENCILS;
}

bool key_has_formula(key_id_t key, const dlce_result *result) {
    bool is_of_steps = generic_matrix_of(key) >= 0 || key == KEY_TRANSFER_MAP;
    return result->input->system.parameter_count > 0 &&
           (is_of_stencils(key) || (is_of_steps && !case_is_stencil(result->input)));
}

/* The product of the E of regular steps. */
static bool init_product(scalar_mat_t *out, const system_t *system) {
    scalar_mat_t *maps = allocate(system->distinct_count, sizeof *maps);
    bool found = true;
    for (slong k = 0; found && k < system->distinct_count; k++)
        found = generic_init_matrix(maps + k, GENERIC_E, system->distinct + k);
    scalar_pool_t pool = {.meter = meter_start(PRODUCT_WORK, PRODUCT_MEGABYTES)};
    if (found) {
        const scalar_mat_t *product = scalar_mat_identity(&pool, 2 * system->q);
        for (slong n = 0; n < system->t && meter_holds(&pool.meter); n++)
            product = scalar_mat_product(&pool, maps + system->kind[n], product);
        found = scalar_pool_finish(out, &pool, product);
    }
    for (slong k = 0; k < system->distinct_count; k++)
        scalar_mat_clear(maps + k);
    flint_free(maps);
    return found;
}

dlce_status key_init_formula(scalar_mat_t *out, key_id_t key, const dlce_result *result, slong n,
                             dlce_error *error) {
    const system_t *system = &result->input->system;
    const char *name = system->parameters->name;
    *out = (scalar_mat_t){0};
    if (is_of_stencils(key)) {
        dlce_status status = check_stencil_table(result, error);
        if (status == DLCE_OK)
            init_stencil_table(out, result, key == KEY_GAUGE_STENCILS);
        return status;
    }
    for (slong k = 0; key == KEY_TRANSFER_MAP && k < system->t; k++)
        if (result_step(result, k)->rank < system->q)
            return fail(error, DLCE_UNDECIDED,
                        "with constraints the map has no formula; give %s a value with --set", name);
    if (key == KEY_TRANSFER_MAP
            ? init_product(out, system)
            : generic_init_matrix(out, (generic_matrix_t)generic_matrix_of(key), system_step(system, n)))
        return DLCE_OK;
    return fail(error, DLCE_UNDECIDED, "its formula is past the limits; give %s a value with --set", name);
}
