/* Fits results as programs write them to the steps of a case. */
#include "tools/compare/results.h"

static bool is_vector(const fmpq_mat_t a, slong length) {
    return fmpq_mat_nrows(a) * fmpq_mat_ncols(a) == length &&
           (fmpq_mat_nrows(a) == 1 || fmpq_mat_ncols(a) == 1);
}

/* The ranks as one list, or sigma with one row a step. */
static bool split_rows(results_t *results, slong n, slong t) {
    named_array_t whole = results->items[n];
    bool ranks = whole.key == KEY_RANK && is_vector(whole.array.values, t);
    if (!ranks && (whole.key != KEY_SIGMA || fmpq_mat_nrows(whole.array.values) != t ||
                   fmpq_mat_ncols(whole.array.values) == 1))
        return false;
    slong cols = fmpq_mat_ncols(whole.array.values), length = ranks ? 1 : cols;
    slong nonfinite = whole.array.nonfinite_row * cols + whole.array.nonfinite_col;
    for (slong step = t - 1; step >= 0; step--) {
        dense_array_t *part = results_add(results, whole.key, step, length, 1);
        for (slong k = step * length; k < (step + 1) * length; k++)
            fmpq_set(fmpq_mat_entry(part->values, k % length, 0),
                     fmpq_mat_entry(whole.array.values, k / cols, k % cols));
        part->nonfinite = whole.array.nonfinite && nonfinite / length == step;
        part->nonfinite_row = nonfinite % length;
    }
    fmpq_mat_clear(whole.array.values);
    results->items[n] = results->items[--results->count];
    return true;
}

static dlce_status place(results_t *results, slong n, const system_t *system, const char *origin,
                         dlce_error *error) {
    named_array_t *item = results->items + n;
    const key_info_t *key = keys + item->key;
    slong t = system->t;
    if (key->scope == OF_CASE)
        item->index = -1;
    if (item->index >= t + (key->scope == OF_SLICE))
        return fail(error, DLCE_BAD_INPUT, "%s: it has %s for %s %ld, but the case's last is %ld", origin,
                    key->name, key->scope == OF_SLICE ? "slice" : "step", item->index,
                    key->scope == OF_SLICE ? t : t - 1);
    if (item->index < 0 && item->key == KEY_D)
        return fail(error, DLCE_BAD_INPUT, "%s: D needs the number of a slice, as in D_0", origin);
    if (item->index >= 0 || key->scope != OF_STEP || (t > 1 && split_rows(results, n, t)))
        return DLCE_OK;
    item->index = 0;
    if (system->distinct_count > 1)
        return fail(error, DLCE_BAD_INPUT,
                    "%s: the case has %ld steps, so %s needs the number of one, as in %s_0", origin, t,
                    key->name, key->name);
    return DLCE_OK;
}

dlce_status results_arrange(results_t *results, const dlce_case *input, const char *origin,
                            dlce_error *error) {
    dlce_status status = DLCE_OK;
    for (slong n = 0; n < results->count && status == DLCE_OK; n++)
        status = place(results, n, &input->system, origin, error);
    return status;
}
