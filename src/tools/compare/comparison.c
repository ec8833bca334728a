#include "tools/compare/comparison.h"

#include "analyse/analyse.h"
#include "judge/measure/describe.h"
#include "read/scan/scanner.h"
#include "result/key_names.h"

#include <math.h>
#include <string.h>

enum { LISTED_FAILURES = 3, FINEST_DIGITS = 1000 };

static dlce_status require_key(demands_t *demands, const char *name, dlce_error *error) {
    key_id_t key;
    slong index;
    if (key_find(&key, &index, name) && index < 0 && key_is_comparable(key)) {
        demands->required[key] = true;
        return DLCE_OK;
    }
    const char *meant = key_suggestion(name);
    return fail(error, DLCE_BAD_INPUT, "no result that can be required is called \"%.40s\"%s%s%s", name,
                meant ? "; did you mean " : "", meant ? meant : "", meant ? "?" : "");
}

dlce_status demands_init(demands_t *demands, const char *tolerance, const char *names, dlce_error *error) {
    *demands = (demands_t){0};
    fmpq *value = demands->tolerance.relative_error;
    fmpq_init(value);
    source_t text = {.path = "the tolerance", .data = (char *)tolerance, .size = strlen(tolerance)};
    scanner_t scanner;
    scanner_init(&scanner, &text, NULL);
    if (!scan_decimal(&scanner, value, NULL, '.') || *scanner.at || fmpq_sgn(value) <= 0 ||
        fmpq_cmp_si(value, 1) >= 0 || judge_digits(value) > FINEST_DIGITS + 20)
        return fail(error, DLCE_BAD_INPUT, "--tol needs a number from 1e-%d to below 1, such as 1e-12",
                    FINEST_DIGITS);
    dlce_status status = DLCE_OK;
    while (status == DLCE_OK && names && *(names += strspn(names, ", "))) {
        char *name = printable_copy(names, strcspn(names, ", "));
        status = require_key(demands, name, error);
        names += strcspn(names, ", ");
        flint_free(name);
    }
    return status;
}

void demands_clear(demands_t *demands) {
    fmpq_clear(demands->tolerance.relative_error);
}

static submission_t as_submission(const named_array_t *item) {
    const dense_array_t *array = &item->array;
    return (submission_t){.key = item->key,
                          .standard = keys[item->key].kind == KIND_COUNT ? EXACTLY : WITHIN_TOLERANCE,
                          .place = item->index,
                          .rows = fmpq_mat_nrows(array->values),
                          .cols = fmpq_mat_ncols(array->values),
                          .rational = array->values,
                          .nonfinite = array->nonfinite,
                          .nonfinite_row = array->nonfinite_row,
                          .nonfinite_col = array->nonfinite_col};
}

static void add_failure(comparison_t *comparison, submission_t *given, slong t) {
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

static void add_findings(comparison_t *comparison, key_id_t key, submission_t *submissions, slong count,
                         slong t) {
    slong passed = 0, others = 0;
    dlce_status unlisted = DLCE_OK;
    double worst = 0;
    for (submission_t *given = submissions; given < submissions + count; given++) {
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
        KEY_WDOT_INVERSE, KEY_WDDOT_INVERSE, KEY_MULTIPLICITIES, KEY_P, KEY_PBAR, KEY_U1, KEY_U2, KEY_V1,
        KEY_V2,           KEY_FIRST_CLASS,   KEY_SECOND_CLASS};
    for (slong k = 0; k < COUNT_OF(optional); k++)
        if (key == optional[k])
            return KEY_COUNT;
    if (key_is_input(key) || !key_is_comparable(key))
        return KEY_COUNT;
    return keys[key].kind == KIND_SPECTRUM ? KEY_SIGMA : key == KEY_VT ? KEY_V : key;
}

static slong place_count(key_id_t key, slong t) {
    return keys[key].scope == OF_CASE ? 1 : t + (keys[key].scope == OF_SLICE);
}

/* On how many steps or slices no result stands for the key. An equal step that is tested stands for a step.
 */
static slong count_missing(key_id_t key, const results_t *results, const system_t *system) {
    slong places = place_count(key, system->t), missing = 0;
    bool *tested = allocate(places, sizeof(bool)), of_step = keys[key].scope == OF_STEP, everywhere = false;
    for (const named_array_t *item = results->items; item < results->items + results->count; item++)
        if (item->key == key || main_key(item->key) == key) {
            everywhere = everywhere || item->index < 0;
            if (item->index >= 0)
                tested[of_step ? system_step(system, item->index)->first : item->index] = true;
        }
    for (slong n = 0; n < places && !everywhere; n++)
        missing += !tested[of_step ? system_step(system, n)->first : n];
    flint_free(tested);
    return missing;
}

static void add_demands(comparison_t *comparison, const demands_t *demands, const results_t *results,
                        const system_t *system) {
    slong before = comparison->findings.count;
    for (key_id_t key = 0; key < KEY_COUNT; key++) {
        slong missing = demands->required[key] ? count_missing(key, results, system) : 0;
        if (missing == place_count(key, system->t))
            findings_add(&comparison->findings, DLCE_FALSE, "%s is required, but missing", keys[key].name);
        else if (missing > 0)
            findings_add(&comparison->findings, DLCE_FALSE, "%s is required, but missing on %ld of %ld %s",
                         keys[key].name, missing, place_count(key, system->t),
                         keys[key].scope == OF_SLICE ? "slices" : "steps");
    }
    if (demands->strict && results->ignored)
        findings_add(&comparison->findings, DLCE_FALSE, "a name is not recognised: %s", results->ignored);
    comparison->failed += comparison->findings.count - before;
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
                            const char *origin, const demands_t *demands, dlce_error *error) {
    *comparison = (comparison_t){0};
    dlce_status status = case_require_steps(input, "a comparison", error);
    if (status == DLCE_OK)
        status = require_results(results, origin, error);
    if (status != DLCE_OK)
        return status;
    /* The case's own questions are for dlce-verify. */
    dlce_case steps = {.name = input->name,
                       .path = input->path,
                       .system = input->system,
                       .matrix_rows = input->matrix_rows,
                       .matrix_cols = input->matrix_cols,
                       .linear_terms = case_has_sources(input) ? input->linear_terms : NULL,
                       .linear_count = input->linear_count,
                       .source_prints = input->source_prints};
    dlce_result *result;
    analysis_t analysis = {.digits = judge_digits(demands->tolerance.relative_error), .jobs = 1};
    for (slong n = 0; n < results->count; n++)
        if (keys[results->items[n].key].kind == KIND_VECTORS)
            analysis.extent = SVD_FULL;
    status = analyse(&result, &steps, &analysis, error);
    if (status == DLCE_OK) {
        submission_t *submissions = allocate(results->count, sizeof(submission_t));
        for (slong n = 0; n < results->count; n++)
            submissions[n] = as_submission(results->items + n);
        judge_all(submissions, results->count, result, &demands->tolerance);
        for (key_id_t key = 0; key < KEY_COUNT; key++) {
            add_findings(comparison, key, submissions, results->count, input->system.t);
            comparison->places[key] = place_count(key, input->system.t);
            comparison->untested[key] =
                main_key(key) == key ? count_missing(key, results, &input->system) : 0;
        }
        if (result->rounding_doubt)
            findings_add_note(&comparison->findings, result->rounding_doubt);
        add_demands(comparison, demands, results, &input->system);
        for (slong n = 0; n < results->count; n++)
            verdict_clear(&submissions[n].verdict);
        flint_free(submissions);
    }
    dlce_result_free(result);
    return status;
}
