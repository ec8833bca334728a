#include "tools/compare/comparison.h"

#include "analyse/analyse.h"
#include "judge/measure/measure.h"

#include <math.h>

enum { LISTED_FAILURES = 3 };

static given_t as_given(const named_array_t *item) {
    const array_t *array = &item->array;
    return (given_t){.key = item->key,
                     .standard = keys[item->key].kind == KIND_COUNT ? EXACTLY : WITHIN_TOLERANCE,
                     .place = item->index,
                     .rows = fmpq_mat_nrows(array->values),
                     .cols = fmpq_mat_ncols(array->values),
                     .added_rows = item->added_rows,
                     .added_cols = item->added_cols,
                     .rational = array->values,
                     .nonfinite = array->nonfinite,
                     .nonfinite_row = array->nonfinite_row,
                     .nonfinite_col = array->nonfinite_col};
}

static void add_failure(comparison_t *comparison, given_t *given, slong t) {
    const key_info_t *key = keys + given->key;
    findings_t *findings = &comparison->findings;
    finding_t *finding =
        given->place < 0 || (key->scope == OF_STEP && t == 1)
            ? findings_add(findings, given->verdict.status, "%s", key->name)
            : findings_add(findings, given->verdict.status, "%s_%ld", key->name, given->place);
    finding->detail = given->verdict.detail;
    given->verdict.detail = NULL;
}

static void add_pass(comparison_t *comparison, key_id_t key, slong passed, double worst) {
    char *statement = string_printf("%s", keys[key].name), *bound = bound_text(worst);
    if (passed > 1)
        string_append(&statement, " on %ld %s", passed, keys[key].scope == OF_SLICE ? "slices" : "steps");
    if (worst > 0)
        string_append(&statement, ", error ≤ %s", bound);
    findings_add(&comparison->findings, DLCE_OK, "%s", statement);
    comparison->passed += passed;
    comparison->worst = fmax(comparison->worst, worst);
    flint_free(statement);
    flint_free(bound);
}

static void add_findings(comparison_t *comparison, key_id_t key, given_t *givens, slong count, slong t) {
    slong passed = 0, others = 0;
    dlce_status unlisted = DLCE_OK;
    double worst = 0;
    for (given_t *given = givens; given < givens + count; given++) {
        if (given->key != key)
            continue;
        dlce_status status = given->verdict.status;
        comparison->failed += status == DLCE_FALSE;
        comparison->undecided += status == DLCE_UNDECIDED;
        if (status == DLCE_OK) {
            passed++;
            worst = fmax(worst, given->verdict.error);
        } else if (others++ < LISTED_FAILURES) {
            add_failure(comparison, given, t);
        } else {
            unlisted = status_worst(unlisted, status);
        }
    }
    if (unlisted != DLCE_OK)
        findings_add(&comparison->findings, unlisted, "%s on %ld more", keys[key].name,
                     others - LISTED_FAILURES);
    if (passed > 0)
        add_pass(comparison, key, passed, worst);
}

/* The result under which a key counts as tested; KEY_COUNT for those that nobody misses. */
static key_id_t main_key(key_id_t key) {
    static const key_id_t optional[] = {
        KEY_MULTIPLICITIES, KEY_P,           KEY_PBAR, KEY_U1, KEY_U2, KEY_V1, KEY_V2,
        KEY_FIRST_CLASS,    KEY_SECOND_CLASS};
    for (slong k = 0; k < COUNT_OF(optional); k++)
        if (key == optional[k])
            return KEY_COUNT;
    if (key_is_input(key) || keys[key].scope == OF_STATE)
        return KEY_COUNT;
    return keys[key].kind == KIND_SPECTRUM ? KEY_SIGMA : key == KEY_VT ? KEY_V : key;
}

static void count_untested(comparison_t *comparison, key_id_t key, const results_t *results, slong t) {
    slong places = keys[key].scope == OF_CASE ? 1 : t + (keys[key].scope == OF_SLICE), missing = places;
    bool *tested = allocate(places, sizeof(bool));
    for (const named_array_t *item = results->items; item < results->items + results->count; item++) {
        if (main_key(item->key) == key && item->index < 0) {
            missing = 0;
        } else if (main_key(item->key) == key && !tested[item->index] && missing > 0) {
            tested[item->index] = true;
            missing--;
        }
    }
    comparison->places[key] = places;
    comparison->untested[key] = missing;
    flint_free(tested);
}

char *comparison_untested(const comparison_t *comparison) {
    char *text = NULL;
    for (key_id_t key = 0; key < KEY_COUNT; key++) {
        if (comparison->untested[key] > 0)
            string_append(&text, "%s%s", text ? ", " : "", keys[key].name);
        if (comparison->untested[key] > 0 && comparison->untested[key] < comparison->places[key])
            string_append(&text, " on %ld of %ld %s", comparison->untested[key], comparison->places[key],
                          keys[key].scope == OF_SLICE ? "slices" : "steps");
    }
    return text;
}

/* A program that echoes its input has computed nothing. */
static dlce_status require_results(const results_t *results, const char *origin, dlce_error *error) {
    for (slong n = 0; n < results->count; n++)
        if (!key_is_input(results->items[n].key))
            return DLCE_OK;
    return fail(
        error, DLCE_BAD_INPUT,
        "%s: no result is recognised%s%s%s; the names are rank, sigma, U, V, E, ... (docs/compare.md)",
        origin, results->count ? " besides the inputs" : "", results->ignored ? ": it has " : "",
        results->ignored ? results->ignored : "");
}

dlce_status comparison_make(comparison_t *comparison, const dlce_case *input, const results_t *results,
                            const char *origin, const fmpq_t tolerance, dlce_error *error) {
    *comparison = (comparison_t){0};
    dlce_status status = require_results(results, origin, error);
    if (status != DLCE_OK)
        return status;
    /* The case's own questions are for dlce-verify. */
    dlce_case steps = {.name = input->name,
                       .path = input->path,
                       .system = input->system,
                       .matrix_rows = input->matrix_rows,
                       .matrix_cols = input->matrix_cols};
    dlce_result *result;
    analysis_t analysis = {.digits = judge_digits(tolerance), .jobs = 1};
    for (slong n = 0; n < results->count; n++)
        if (keys[results->items[n].key].kind == KIND_FRAME)
            analysis.extent = SVD_FULL;
    status = analyse(&result, &steps, &analysis, error);
    if (status == DLCE_OK) {
        given_t *givens = allocate(results->count, sizeof(given_t));
        for (slong n = 0; n < results->count; n++)
            givens[n] = as_given(results->items + n);
        judge_all(givens, results->count, result, tolerance);
        for (key_id_t key = 0; key < KEY_COUNT; key++) {
            add_findings(comparison, key, givens, results->count, input->system.t);
            if (main_key(key) == key)
                count_untested(comparison, key, results, input->system.t);
        }
        for (slong n = 0; n < results->count; n++)
            verdict_clear(&givens[n].verdict);
        flint_free(givens);
    }
    dlce_result_free(result);
    return status;
}
