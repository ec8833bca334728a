#include "api/request.h"

#include "api/complex_values.h"
#include "api/reduced_svd.h"
#include "api/widened.h"
#include "read/scan/source.h"
#include "result/key_names.h"

#include <string.h>

static const struct {
    const char *name;
    request_t request;
} unlisted[] = {{"svd_U", {.key = KEY_U, .reduced = true}},
                {"svd_s", {.key = KEY_SIGMA, .reduced = true}},
                {"svd_Vt", {.key = KEY_VT, .reduced = true}},
                {"rank_at_least", {.key = KEY_RANK, .bound = LOWER_BOUND}},
                {"rank_at_most", {.key = KEY_RANK, .bound = UPPER_BOUND}}};

/* Pairs of states and properties belong to claims. */
static bool has_value(key_id_t key) {
    return keys[key].scope != OF_TWO_STATES && keys[key].kind != KIND_PROPERTY;
}

static dlce_scope scope_of(key_id_t key) {
    static const dlce_scope scopes[] = {
        [OF_STEP] = DLCE_OF_STEP,         [OF_STATE] = DLCE_OF_STATE, [OF_EVOLUTION] = DLCE_OF_STATE,
        [OF_BOUNDARY] = DLCE_OF_BOUNDARY, [OF_SLICE] = DLCE_OF_SLICE, [OF_CASE] = DLCE_OF_CASE};
    return scopes[keys[key].scope];
}

const char *dlce_key(slong k, dlce_scope *scope) {
    for (key_id_t key = 0; key < KEY_COUNT && k >= 0; key++) {
        if (!has_value(key) || k-- > 0)
            continue;
        if (scope)
            *scope = scope_of(key);
        return keys[key].name;
    }
    return NULL;
}

static bool find_name(request_t *request, const char *name) {
    for (slong k = 0; k < COUNT_OF(unlisted); k++)
        if (strcmp(name, unlisted[k].name) == 0) {
            *request = unlisted[k].request;
            return true;
        }
    slong index;
    return key_find(&request->key, &index, name) && index < 0 && has_value(request->key);
}

static dlce_status check_number(request_t *request, const dlce_case *input, const char *name,
                                dlce_error *error) {
    const struct {
        const char *word;
        slong count;
    } numbered[] = {[DLCE_OF_STEP] = {"step", input->system.t},
                    [DLCE_OF_SLICE] = {"slice", input->system.t + 1},
                    [DLCE_OF_STATE] = {"state", input->state_count},
                    [DLCE_OF_BOUNDARY] = {"boundary", input->boundary_count}};
    dlce_scope scope = scope_of(request->key);
    if (scope == DLCE_OF_CASE || (request->n == -1 && keys[request->key].rows == SLICES))
        request->n = -1;
    else if (numbered[scope].count == 0)
        return fail(error, DLCE_BAD_INPUT, "%s needs the statement \"%s\" in the case", name,
                    numbered[scope].word);
    else if (request->n < 0 || request->n >= numbered[scope].count)
        return fail(error, DLCE_BAD_INPUT, "%s needs the number of a %s, from 0 to %ld", name,
                    numbered[scope].word, numbered[scope].count - 1);
    return DLCE_OK;
}

dlce_status request_find(request_t *request, const dlce_result *result, const char *name, slong n,
                         dlce_error *error) {
    *request = (request_t){0};
    clean_up_when_thread_ends();
    if (!result || !name)
        return fail(error, DLCE_BAD_INPUT, "the result and the key cannot be NULL");
    if (!find_name(request, name)) {
        char *shown = printable_copy(name, strlen(name));
        fail(error, DLCE_BAD_INPUT, "there is no result \"%s\"", shown);
        flint_free(shown);
        return DLCE_BAD_INPUT;
    }
    request->n = n;
    return check_number(request, result->input, name, error);
}

/* Past the limit of its SVD, a step still has every singular value. */
static bool has_values_alone(const request_t *request, const dlce_result *result) {
    return (request->key == KEY_SIGMA || request->key == KEY_SIGMA_MATRIX) && !result_is_uncertain(result) &&
           result_step(result, request->n)->clusters.sigma;
}

static dlce_status check_request(const request_t *request, const query_t *at, dlce_error *error) {
    const dlce_result *result = at->result;
    const system_t *system = &result->input->system;
    dlce_error reason;
    dlce_status status = case_is_complex(result->input)
                             ? complex_check_request(request->key, request->reduced, error)
                             : DLCE_OK;
    if (status == DLCE_OK && request->bound == NO_BOUND)
        status = widened_check_request(request->key, result, request->n, error);
    if (status != DLCE_OK)
        return status;
    status = has_values_alone(request, result) ? DLCE_OK : key_check_at(request->key, at, &reason);
    if (status != DLCE_OK)
        return fail(error, status, "%s: %s", keys[request->key].name, reason.message);
    if (request->reduced || !key_needs_padding(request->key))
        return DLCE_OK;
    if (keys[request->key].cols == VARIABLES && (system->t + 1) * system->q > 2 * LIMIT_Q)
        return fail(error, DLCE_UNDECIDED, "%s has %ld rows; the limit is %d", keys[request->key].name,
                    (system->t + 1) * system->q, 2 * LIMIT_Q);
    return step_check_padding(system->distinct, error);
}

static dlce_status init_checked_value(key_value_t *value, const request_t *request, const query_t *at,
                                      preference_t preference, dlce_error *error) {
    bool is_complex = case_is_complex(at->result->input);
    if (is_complex && complex_has_parts(request->key)) /* a closed form is proved only as a real one */
        preference = BALLS_SUFFICE;
    dlce_status status =
        (request->reduced ? reduced_svd_init : key_value_init)(value, request->key, at, preference, error);
    if (status == DLCE_OK && is_complex)
        complex_convert_value(value, request->key);
    if (status == DLCE_OK && request->bound != NO_BOUND && at->result->within) {
        const within_radii_t *within = result_within_radii(at->result, request->n);
        fmpq_set_si(fmpq_mat_entry(value->exact, 0, 0),
                    request->bound == LOWER_BOUND ? within->rank_at_least : within->rank_at_most, 1);
    }
    return status;
}

/* As in a claim, yddot is in the basis of the step before the state, unless there is none. */
static dlce_status find_query(query_t *at, request_t *request, const dlce_result *result, dlce_error *error) {
    scope_t scope = keys[request->key].scope;
    *at = scope == OF_STEP ? query_of_step(result, request->n)
                           : (query_t){.result = result, .slice = request->n};
    if (scope != OF_STATE)
        return DLCE_OK;
    const state_t *state = result->input->states + request->n;
    if (request->key == KEY_YDDOT && state->slice == 0)
        request->key = KEY_YDDOT_NEXT;
    slong n = state->slice - (request->key == KEY_YDDOT);
    if (n == result->input->system.t)
        return fail(error, DLCE_BAD_INPUT, "%s needs a step after the state, but slice %ld is the last",
                    keys[request->key].name, n);
    *at = (query_t){result, result_step(result, n), state->slice, state->y, NULL};
    return DLCE_OK;
}

dlce_status request_init_value(key_value_t *value, const request_t *request, const dlce_result *result,
                               preference_t preference, dlce_error *error) {
    query_t at;
    request_t placed = *request;
    dlce_status status = find_query(&at, &placed, result, error);
    if (status == DLCE_OK)
        status = check_request(&placed, &at, error);
    if (status == DLCE_OK)
        return init_checked_value(value, &placed, &at, preference, error);
    fmpq_mat_t nothing;
    fmpq_mat_init(nothing, 0, 0);
    key_value_init_exact(value, NULL, nothing);
    return status;
}
