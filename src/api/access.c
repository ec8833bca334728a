/* A result's statements and counts, and its matrices in FLINT's types. */
#include "api/request.h"
#include "api/widened.h"

#include <string.h>

const char *dlce_result_digest(const dlce_result *result) {
    return result ? result->digest : NULL;
}

const char *dlce_result_statement(const dlce_result *result, slong k, dlce_status *verdict,
                                  const char **detail) {
    if (!result || k < 0 || k >= result->findings.count)
        return NULL;
    const finding_t *finding = result->findings.items + k;
    if (verdict)
        *verdict = finding->status;
    if (detail)
        *detail = finding->detail;
    return finding->statement;
}

const char *dlce_result_note(const dlce_result *result, slong k) {
    return result && k >= 0 && k < result->findings.note_count ? result->findings.notes[k] : NULL;
}

/* -1 if the name is none of these. */
static slong size_of_case(const system_t *system, const char *name, slong n) {
    slong parts = step_parts(system->distinct);
    if (strcmp(name, "q") == 0)
        return system->q / parts;
    if (strcmp(name, "steps") == 0)
        return system->t;
    if (n < 0 || n >= system->t)
        return -1;
    const qsparse_t *R = &system_step(system, n)->R;
    return strcmp(name, "rows") == 0 ? R->rows / parts : strcmp(name, "cols") == 0 ? R->cols / parts : -1;
}

slong dlce_result_count(const dlce_result *result, const char *name, slong n) {
    if (!result || !name)
        return -1;
    if (strcmp(name, "states") == 0 || strcmp(name, "boundaries") == 0)
        return strcmp(name, "states") == 0 ? result->input->state_count : result->input->boundary_count;
    slong count = size_of_case(&result->input->system, name, n);
    if (count >= 0 && case_is_stencil(result->input) && strcmp(name, "steps") != 0)
        count *= FLINT_MAX(sites_volume(result->input->sites), 1);
    request_t request;
    if (count >= 0 ||
        request_find(&request, result, strcmp(name, "dim") == 0 ? "dims" : name, n, NULL) != DLCE_OK)
        return count;
    const key_info_t *key = keys + request.key;
    if (key->kind != KIND_COUNT || (key->rows != ONE && (key->rows != SLICES || n < 0)))
        return -1;
    key_value_t value;
    if (request_init_value(&value, &request, result, BALLS_SUFFICE, NULL) == DLCE_OK)
        count = fmpz_get_si(fmpq_mat_entry_num(value.exact, 0, 0));
    key_value_clear(&value);
    return count;
}

/* Exactly one of the two places is given, and tells which representation is wanted. */
static dlce_status get_matrix(fmpq_mat_struct *exact, arb_mat_struct *balls, const dlce_result *result,
                              const char *name, slong n, dlce_error *error) {
    if (!exact && !balls)
        return fail(error, DLCE_BAD_INPUT, "the matrix to fill in cannot be NULL");
    request_t request;
    dlce_status status = request_find(&request, result, name, n, error);
    if (status != DLCE_OK)
        return status;
    key_value_t value;
    status = request_init_value(&value, &request, result, BALLS_SUFFICE, error);
    if (status == DLCE_OK &&
        (keys[request.key].kind == KIND_COUNT || (value.representation == AS_BALLS) != !exact))
        status = fail(error, DLCE_BAD_INPUT, "%s is not %s", name,
                      exact ? "an exact matrix" : "a matrix of balls");
    if (status == DLCE_OK && value.field)
        status = fail(error, DLCE_UNDECIDED,
                      "the case has irrational numbers, so ask dlce_result_array for %s", name);
    if (status == DLCE_OK && exact)
        fmpq_mat_swap(exact, value.exact);
    if (status == DLCE_OK && balls) {
        widen_value(&value, request.key, result, request.n);
        arb_mat_clear(balls);
        arb_mat_init(balls, value.rows, value.cols);
        for (slong i = 0; i < value.rows; i++)
            for (slong j = 0; j < value.cols; j++)
                arb_swap(arb_mat_entry(balls, i, j), arb_mat_entry(value.balls, i, j));
    }
    key_value_clear(&value);
    return status;
}

dlce_status dlce_result_exact(fmpq_mat_t out, const dlce_result *result, const char *name, slong n,
                              dlce_error *error) {
    return get_matrix(out, NULL, result, name, n, error);
}

dlce_status dlce_result_balls(arb_mat_t out, const dlce_result *result, const char *name, slong n,
                              dlce_error *error) {
    return get_matrix(NULL, out, result, name, n, error);
}
