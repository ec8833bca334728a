#include "write/certificate/certificate_closed_form.h"

#include "step/closed_form.h"
#include "text/json.h"

static void write_member(FILE *out, const char *key, const root_mat_t *a) {
    fprintf(out, ",\n\"%s\": {\"rational\": ", key);
    json_write_matrix(out, a->rational);
    fputs(", \"roots\": [", out);
    for (slong k = 0; k < root_mat_root_count(a); k++) {
        fputs(k ? ", " : "", out);
        json_write_rational(out, a->roots + k);
    }
    fputs("]}", out);
}

void certificate_closed_form(FILE *out, const step_result_t *step, bool full) {
    static const char *const keys[] = {"U", "V", "F", "Fbar", "Wdot", "Wddot"};
    fputs("{\"sigma_squared\": [", out);
    for (slong j = 0; j < step->svd.values; j++) {
        fputs(j ? ", " : "", out);
        json_write_rational(out, fmpq_mat_entry(step->closed_form->sigma_squared, 0, j));
    }
    fputs("]", out);
    for (slong k = 0; k < (full ? COUNT_OF(keys) : 2); k++) {
        root_mat_t a;
        closed_form_init_matrix(&a, step, keys[k]);
        write_member(out, keys[k], &a);
        root_mat_clear(&a);
    }
    fputs("}", out);
}

static bool has_closed_form(const dlce_result *result, slong n) {
    return n >= 0 && n < result->input->system.t && result_step(result, n)->closed_form;
}

static void write_coordinates(FILE *out, const char *name, const dlce_result *result, slong n,
                              const char *key, const fmpq_mat_t y) {
    if (!has_closed_form(result, n))
        return;
    root_mat_t coordinates;
    closed_form_init_coordinates(&coordinates, result_step(result, n), key, y);
    write_member(out, name, &coordinates);
    root_mat_clear(&coordinates);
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
        write_coordinates(out, "ydot", result, n, "Wdot", state->y);
        write_coordinates(out, "yddot", result, n - 1, "Wddot", state->y);
        fputs("}", out);
        any = true;
    }
    fputs(any ? "]" : "", out);
}
