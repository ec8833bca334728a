#include "cli/verify_all.h"

#include "cli/cli.h"
#include "cli/ensemble.h"
#include "cli/output_file.h"
#include "cli/status_line.h"
#include "cli/workers.h"
#include "read/scan/source.h"
#include "text/text.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    const settings_t *settings;
    output_file_t table;
    slong points, counts[DLCE_UNDECIDED + 1];
    dlce_status status;
    bool table_is_input;
} batch_t;

static bool has_rows(const settings_t *settings) {
    return settings->folder || settings->csv;
}

static void print_outcome(batch_t *batch, const outcome_t *outcome, const char *path) {
    const settings_t *settings = batch->settings;
    dlce_status status = findings_status(&outcome->findings);
    status_line_hide();
    if (settings->tap) {
        char *file = printable_copy(path, strlen(path));
        tap_write_findings(stdout, &batch->points, outcome->name ? outcome->name : file, &outcome->findings);
        flint_free(file);
    } else if (outcome->report) {
        fputs(outcome->report, stdout);
    } else if (!settings->quiet && has_rows(settings)) {
        slong untested = outcome->findings.untested_count;
        printf("%-10s %s%s", ensemble_status(status), path, outcome->resumed ? " (earlier)" : "");
        if (untested > 0)
            printf(" (%ld claim%s not tested)", untested, text_plural(untested));
        putchar('\n');
    } else if (!outcome->errors && (status == DLCE_FALSE || status == DLCE_UNDECIDED)) {
        text_write_findings(stderr, &outcome->findings);
    }
    fflush(stdout);
    for (slong k = 0;
         k < outcome->findings.note_count && !settings->tap && !outcome->report && !settings->csv; k++)
        fprintf(stderr, "%s: note: %s\n", path, outcome->findings.notes[k]);
    if (outcome->errors)
        fputs(outcome->errors, stderr);
    batch->status = status_worst(batch->status, status);
}

/* When the standard output has failed, the work goes on only for the sake of files. */
static bool take_outcome(void *context, const outcome_t *outcome, slong index) {
    batch_t *batch = context;
    status_line_hide();
    if (outcome->report && index > 0)
        fputs("\n\n", stdout);
    print_outcome(batch, outcome, batch->settings->cases[index]);
    if (batch->table.stream)
        fputs(outcome->row, batch->table.stream);
    batch->counts[findings_status(&outcome->findings)]++;
    batch->table_is_input |= outcome->table_is_input;
    return !ferror(stdout) || batch->settings->folder || batch->table.path;
}

static void verify_here(batch_t *batch) {
    outcome_t outcome = {0};
    status_line_follow(status_line_show);
    verify_case(&outcome, batch->settings, batch->settings->cases[0], batch->settings->jobs);
    take_outcome(batch, &outcome, 0);
    outcome_clear(&outcome);
}

static dlce_status prepare(batch_t *batch, dlce_error *error) {
    const settings_t *settings = batch->settings;
    if (settings->folder && mkdir(settings->folder, 0777) != 0 && errno != EEXIST)
        return fail(error, DLCE_BAD_INPUT, "%s: cannot make the folder: %s", settings->folder,
                    strerror(errno));
    dlce_status status = settings->csv ? output_open(&batch->table, settings->csv, error) : DLCE_OK;
    if (batch->table.stream)
        fputs(ENSEMBLE_HEADER, batch->table.stream);
    return status;
}

/* A table that cannot be written gets a line and a test point, as a case does. */
static bool finish_table(batch_t *batch) {
    dlce_error error;
    if (batch->table_is_input) {
        output_close(&batch->table, DLCE_BAD_INPUT, NULL);
        return false;
    }
    if (batch->table.stream == stdout || output_close(&batch->table, DLCE_OK, &error) == DLCE_OK)
        return true;
    outcome_t failure = {.errors = string_printf("%s\n", error.message)};
    findings_add(&failure.findings, DLCE_BAD_INPUT, "the table cannot be written");
    print_outcome(batch, &failure, batch->settings->csv);
    outcome_clear(&failure);
    return false;
}

dlce_status verify_all(const settings_t *settings) {
    batch_t batch = {.settings = settings};
    dlce_error error;
    if (prepare(&batch, &error) != DLCE_OK)
        return cli_report(DLCE_BAD_INPUT, &error);
    if (settings->tap)
        tap_begin(stdout);
    if (settings->case_count > 1 || has_rows(settings))
        workers_verify(settings, take_outcome, &batch);
    else
        verify_here(&batch);
    bool table_written = finish_table(&batch);
    if (settings->tap)
        tap_end(stdout, batch.points);
    else if (settings->case_count != 1 && !settings->quiet)
        printf("\n%ld cases: %ld proved, %ld refuted, %ld undecided, %ld with errors.%s\n",
               settings->case_count, batch.counts[DLCE_OK], batch.counts[DLCE_FALSE],
               batch.counts[DLCE_UNDECIDED], batch.counts[DLCE_BAD_INPUT],
               table_written ? "" : " The table is not written.");
    return batch.status;
}
