/* What the API writes to a stream. */
#include "tools/compare/comparison.h"
#include "tools/compare/results.h"
#include "tools/generate/generate.h"
#include "write/write.h"

dlce_status dlce_result_write(FILE *stream, const dlce_result *result, dlce_format format,
                              dlce_error *error) {
    if (!stream || !result)
        return fail(error, DLCE_BAD_INPUT, "dlce_result_write needs a stream and a result");
    return result_write(stream, result, format, &(write_options_t){0}, error);
}

static dlce_status read_results(results_t *results, const dlce_case *input, const void *data, size_t size,
                                dlce_error *error) {
    source_t source;
    dlce_status status = source_copy(&source, "results", data, size, error);
    if (status == DLCE_OK)
        status = results_from_source(results, &source, error);
    source_clear(&source);
    if (status == DLCE_OK && results->ignored)
        return fail(error, DLCE_BAD_INPUT, "results: a name is not recognised: %s", results->ignored);
    return status == DLCE_OK ? results_arrange(results, input, "results", error) : status;
}

dlce_status dlce_compare(FILE *report, const dlce_case *input, const void *data, size_t size,
                         const char *tolerance, const char *required, unsigned flags, dlce_error *error) {
    if (!input || !data)
        return fail(error, DLCE_BAD_INPUT, "dlce_compare needs a case and results");
    demands_t demands;
    results_t results = {0};
    comparison_t comparison = {0};
    dlce_status status = demands_init(&demands, tolerance ? tolerance : DEFAULT_TOLERANCE, required, error);
    demands.tolerance.each_singular_value = flags & DLCE_COMPARE_EACH_VALUE;
    if (status == DLCE_OK)
        status = case_require_steps(input, "a comparison", error);
    if (status == DLCE_OK)
        status = read_results(&results, input, data, size, error);
    if (status == DLCE_OK)
        status = comparison_make(&comparison, input, &results, "results", &demands, error);
    if (status == DLCE_OK) {
        status = findings_summary(&comparison.findings, input->name, error);
        if (report) {
            comparison_write(report, input->name, &comparison, LIST_ALL);
            comparison_write_notes(report, "  ", input, &comparison);
            comparison_write_remark(report, "  ", "not tested", comparison_untested(&comparison));
            status = status_worst(status, flush_stream(report, error));
        }
    }
    findings_clear(&comparison.findings);
    results_clear(&results);
    demands_clear(&demands);
    return status;
}

const char *dlce_suite_write(FILE *stream, slong k) {
    recipe_t recipe;
    if (k < 0 || !suite_recipe(&recipe, k))
        return NULL;
    if (stream && (generate_case(stream, &recipe, NULL) != DLCE_OK || flush_stream(stream, NULL) != DLCE_OK))
        return NULL;
    return recipe.name;
}
