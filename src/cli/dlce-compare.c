/* dlce-compare: tests another implementation against proved results. The manual is docs/compare.md. */
#include <string.h>

#include "base/progress.h"
#include "cli/cli.h"
#include "cli/command.h"
#include "cli/status_line.h"
#include "read/case.h"
#include "text/text.h"
#include "tools/compare/comparison.h"
#include "tools/compare/results.h"

static struct {
    const char *tolerance, *command, *required, **values;
    slong seconds;
    bool tap, strict, each_value, symmetrise, rationalise;
} settings = {.tolerance = DEFAULT_TOLERANCE, .seconds = 60};

static const option_t options[] = {
    {"tol", "X", "the largest relative error that passes (default 1e-9)", .text = &settings.tolerance},
    {"each-value", NULL, "measure each singular value against itself, however small",
     .flag = &settings.each_value},
    {"require", "KEYS", "fail unless these results are there, as in rank,E,Wdot", .text = &settings.required},
    {"strict", NULL, "fail on a name that is not recognised", .flag = &settings.strict},
    {"run", "COMMAND", "run this shell command on each case: JSON in, results out",
     .text = &settings.command},
    {"timeout", "SECONDS", "the time that COMMAND has for each case (default 60)",
     .number = &settings.seconds, .least = 1, .most = 1000000},
    {"tap", NULL, "report in the Test Anything Protocol", .flag = &settings.tap},
    SET_OPTION(&settings.values),
    {"symmetrise", NULL, "accept an L or Rbar that is symmetric up to rounding",
     .flag = &settings.symmetrise},
    {"rationalise", NULL, "read 0.333333333333 in the case as 1/3", .flag = &settings.rationalise},
};

static const program_t program = {
    .name = "dlce-compare",
    .usage = "[OPTION]... CASE RESULTS\n       dlce-compare [OPTION]... --run COMMAND CASE...",
    .summary = "Test another program's results against proved ones, in any valid choice of signs and bases.\n"
               "RESULTS is a JSON file, an .npz or .mat file, or a folder of matrix files, with names\n"
               "such as rank, sigma, U, V, Vt, null_R, pinv, C, E, F, Wdot, Wddot and propagating.",
    .examples = "  dlce-compare cases/ex2.txt results.npz\n"
                "  dlce-compare --strict --require rank,E --run 'python3 mine.py' suite/easy-*.txt",
    .options = options,
    .option_count = COUNT_OF(options)};

typedef struct {
    demands_t demands;
    slong points, cases[DLCE_UNDECIDED + 1];
    comparison_t all; /* which results some case did not test */
} session_t;

static const char *remark_prefix(const char *indent) {
    return settings.tap ? "# " : indent;
}

/* Frees the text. */
static void write_remark(const char *indent, const char *label, char *text) {
    comparison_write_remark(stdout, remark_prefix(indent), label, text);
}

/* Of many cases, only failures are shown in full. */
static void write_comparison(session_t *session, const char *name, const comparison_t *comparison) {
    if (settings.tap)
        tap_write_findings(stdout, &session->points, name, &comparison->findings);
    else
        comparison_write(stdout, name, comparison, settings.command ? LIST_FAILURES : LIST_ALL);
}

static void write_remarks(const dlce_case *input, const results_t *results, const comparison_t *comparison) {
    if (input)
        comparison_write_notes(stdout, remark_prefix("  "), input, comparison);
    if (results->ignored && !settings.strict &&
        comparison->passed + comparison->failed + comparison->undecided > 0)
        write_remark(
            "  ", "not recognised",
            string_printf("%s%s", results->ignored, results->ignored_count > LISTED_NAMES ? ", ..." : ""));
    if (!settings.command)
        write_remark("  ", "not tested", comparison_untested(comparison));
}

/* Whatever is wrong with a command's output is a failure of the command. */
static dlce_status get_results(results_t *results, const dlce_case *input, const char **origin,
                               dlce_error *error) {
    if (!settings.command) {
        status_line_reading(*origin);
        dlce_status status = results_read(results, *origin, error);
        return status == DLCE_OK ? results_arrange(results, input, *origin, error) : status;
    }
    source_t output;
    fflush(stdout);
    progress_stage("running the command", 0, 0);
    dlce_status status = command_run(&output, settings.command, input, settings.seconds, error);
    *origin = output.path;
    if (status == DLCE_OK && (results_from_source(results, &output, error) != DLCE_OK ||
                              results_arrange(results, input, *origin, error) != DLCE_OK))
        status = DLCE_FALSE;
    source_clear(&output);
    return status;
}

static dlce_status compare_case(session_t *session, const char *path, const char *origin) {
    dlce_error error = {""};
    dlce_case *input;
    results_t results = {0};
    comparison_t comparison = {0};
    unsigned flags =
        (settings.symmetrise ? DLCE_READ_SYMMETRISE : 0) | (settings.rationalise ? DLCE_READ_RATIONALISE : 0);
    status_line_reading(path);
    dlce_status status = case_read(&input, path, flags, settings.values, &error);
    if (status == DLCE_OK)
        status = case_require_steps(input, "a comparison", &error);
    if (status == DLCE_OK)
        status = get_results(&results, input, &origin, &error);
    progress_stage("comparing", 0, 0);
    if (status == DLCE_OK)
        status = comparison_make(&comparison, input, &results, origin, &session->demands, &error);
    status_line_hide();

    if (status != DLCE_OK && status != DLCE_FALSE)
        cli_report(status, &error);
    if (status == DLCE_FALSE || (status != DLCE_OK && settings.tap)) {
        char *message = printable_copy(error.message, strlen(error.message));
        findings_add(&comparison.findings, status, "%s", message);
        flint_free(message);
    }
    if (comparison.findings.count > 0) {
        write_comparison(session, input ? input->name : NULL, &comparison);
        write_remarks(input, &results, &comparison);
    }
    status = status_worst(status, findings_status(&comparison.findings));
    session->cases[status]++;
    for (key_id_t key = 0; key < KEY_COUNT; key++)
        session->all.untested[key] |= comparison.untested[key] > 0;
    findings_clear(&comparison.findings);
    results_clear(&results);
    dlce_case_free(input);
    return status;
}

static void write_summary(const session_t *session) {
    static const char *const words[] = {"passed", "failed", "unreadable", "undecided"};
    char *counts = NULL;
    for (slong k = 0; k < COUNT_OF(words); k++)
        if (k == DLCE_OK || session->cases[k])
            string_append(&counts, "%s%ld %s", counts ? ", " : "", session->cases[k], words[k]);
    write_remark("", "not tested", comparison_untested(&session->all));
    write_remark("", "cases", counts);
}

int main(int argc, char **argv) {
    int count = cli_start(&program, argc, argv);
    if (settings.command ? count == 0 : count != 2)
        cli_usage_error("give a case and its results, or --run COMMAND and the cases");
    if (!settings.command && strcmp(argv[0], "-") == 0 && strcmp(argv[1], "-") == 0)
        cli_usage_error("the case and the results cannot both be standard input");
    session_t session = {0};
    dlce_error error;
    if (demands_init(&session.demands, settings.tolerance, settings.required, &error) != DLCE_OK) {
        demands_clear(&session.demands);
        cli_usage_error("%s", error.message);
    }
    session.demands.strict = settings.strict;
    session.demands.tolerance.each_singular_value = settings.each_value;

    if (settings.tap)
        tap_begin(stdout);
    dlce_status status = DLCE_OK;
    status_line_follow(status_line_show);
    int case_count = settings.command ? count : 1;
    for (int k = 0; k < case_count && !ferror(stdout); k++) {
        status_line_count_cases(k, case_count);
        status = status_worst(status, compare_case(&session, argv[k], settings.command ? NULL : argv[1]));
    }
    if (settings.command)
        write_summary(&session);
    if (settings.tap)
        tap_end(stdout, session.points);
    demands_clear(&session.demands);
    return cli_finish(status);
}
