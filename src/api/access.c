/* Reading and writing a result through the public API. */
#include "result/keys.h"

#include "write/write.h"

#include <string.h>

static bool has_step(const dlce_result *result, slong n) {
    return n >= 0 && n < result->input->system.t;
}

static bool find_plain_key(key_id_t *key, const char *name) {
    slong index;
    return key_find(key, &index, name) && index < 0;
}

slong dlce_result_count(const dlce_result *result, const char *name, slong n) {
    const system_t *system = &result->input->system;
    if (strcmp(name, "q") == 0 || strcmp(name, "steps") == 0)
        return *name == 'q' ? system->q : system->t;
    key_id_t key = KEY_DIMS;
    if ((strcmp(name, "dim") != 0 && !find_plain_key(&key, name)) || keys[key].kind != KIND_COUNT ||
        keys[key].rows == VALUES || keys[key].scope == OF_TWO_STATES)
        return -1;
    scope_t scope = keys[key].scope;
    if (scope != OF_CASE && (n < 0 || n >= system->t + (scope == OF_SLICE)))
        return -1;
    fmpq_mat_t value;
    keys[key].init_exact(
        value,
        &(site_t){.result = result, .step = scope == OF_STEP ? result_step(result, n) : NULL, .slice = n});
    slong count = fmpz_get_si(fmpq_mat_entry_num(value, 0, 0));
    fmpq_mat_clear(value);
    return count;
}

typedef enum { EXACT_MATRIX, MATRIX_OF_BALLS } form_t;

static dlce_status find_step_key(key_id_t *key, const dlce_result *result, const char *name, slong n,
                                 form_t form, dlce_error *error) {
    if (!has_step(result, n) || !find_plain_key(key, name) || keys[*key].scope != OF_STEP ||
        keys[*key].kind == KIND_COUNT || form != (keys[*key].init_exact ? EXACT_MATRIX : MATRIX_OF_BALLS))
        return fail(error, DLCE_BAD_INPUT, "there is no %s \"%s\" of a step %ld",
                    form == EXACT_MATRIX ? "exact matrix" : "matrix of balls", name, n);
    return key_needs_padding(*key) ? step_check_padding(result_step(result, n)->step, error) : DLCE_OK;
}

dlce_status dlce_result_exact(fmpq_mat_t out, const dlce_result *result, const char *name, slong n,
                              dlce_error *error) {
    key_id_t key = KEY_R;
    dlce_status status = find_step_key(&key, result, name, n, EXACT_MATRIX, error);
    if (status != DLCE_OK)
        return status;
    fmpq_mat_t matrix;
    site_t at = site_of_step(result, n);
    keys[key].init_exact(matrix, &at);
    status = step_check(at.step, error);
    if (status == DLCE_OK)
        fmpq_mat_swap(out, matrix);
    fmpq_mat_clear(matrix);
    return status;
}

dlce_status dlce_result_balls(arb_mat_t out, const dlce_result *result, const char *name, slong n,
                              dlce_error *error) {
    key_id_t key = KEY_U;
    dlce_status status = find_step_key(&key, result, name, n, MATRIX_OF_BALLS, error);
    if (status != DLCE_OK)
        return status;
    arb_mat_t matrix;
    site_t at = site_of_step(result, n);
    key_init_balls(matrix, key, &at);
    status = step_check(at.step, error);
    if (status == DLCE_OK)
        arb_mat_swap(out, matrix);
    arb_mat_clear(matrix);
    return status;
}

dlce_status dlce_result_write(FILE *stream, const dlce_result *result, dlce_format format,
                              dlce_error *error) {
    return result_write(stream, result, format, &(write_options_t){0}, error);
}
