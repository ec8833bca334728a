#include "write/certificate/certificate_closed_form.h"

#include "result/keys.h"
#include "step/closed_form.h"
#include "text/json.h"
#include "write/subjects/members.h"

static void write_member(FILE *out, const char *key, const radical_mat_t *a) {
    fprintf(out, ",\n\"%s\": {\"rational\": ", key);
    json_write_matrix(out, a->rational);
    fputs(", \"roots\": [", out);
    for (slong k = 0; k < radical_mat_count(a); k++)
        write_rational(out, k ? ", " : "", a->radicands + k);
    fputs("]}", out);
}

void certificate_closed_form(FILE *out, const step_result_t *step, detail_t detail) {
    static const key_id_t members[] = {KEY_U, KEY_V, KEY_F, KEY_FBAR, KEY_WDOT, KEY_WDDOT};
    fputs("{\"sigma_squared\": [", out);
    for (slong j = 0; j < step->svd.values; j++)
        write_rational(out, j ? ", " : "", fmpq_mat_entry(step_closed_form(step)->sigma_squared, 0, j));
    fputs("]", out);
    for (slong k = 0; k < (detail == DETAIL_FULL ? COUNT_OF(members) : 2); k++) {
        radical_mat_t a;
        closed_form_init_matrix(&a, step, keys[members[k]].formula);
        write_member(out, keys[members[k]].name, &a);
        radical_mat_clear(&a);
    }
    fputs("}", out);
}

static bool has_closed_form(const dlce_result *result, slong n) {
    return n >= 0 && n < result->input->system.t && step_closed_form(result_step(result, n));
}

static void write_coordinates(FILE *out, key_id_t key, const dlce_result *result, slong n,
                              const fmpq_mat_t y) {
    if (!has_closed_form(result, n))
        return;
    radical_mat_t coordinates;
    closed_form_init_coordinates(&coordinates, result_step(result, n), keys[key].formula, y);
    write_member(out, keys[key].name, &coordinates);
    radical_mat_clear(&coordinates);
}

void certificate_states(FILE *out, const dlce_result *result) {
    bool any = false;
    for (slong k = 0; k < result->input->state_count; k++) {
        const state_t *state = result->input->states + k;
        slong n = state->slice;
        if (!has_closed_form(result, n) && !has_closed_form(result, n - 1))
            continue;
        fprintf(out, ",\n%s{\"slice\": %ld, \"y\": ", any ? "" : "\"states\": [", (long)n);
        json_write_matrix(out, state->y);
        write_coordinates(out, KEY_YDOT, result, n, state->y);
        write_coordinates(out, KEY_YDDOT, result, n - 1, state->y);
        fputs("}", out);
        any = true;
    }
    fputs(any ? "]" : "", out);
}
