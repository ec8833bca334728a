/* Many cases over the cores, with their output in the order of the command line. */
#include "cli/verify.h"

#include "base/parallel.h"
#include "text/text.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    const settings_t *settings;
    outcome_t *outcomes;
    output_file_t table;
    slong points, counts[DLCE_UNDECIDED + 1];
    dlce_status status;
    bool table_is_input;
} batch_t;

static void run_case(void *context, slong k) {
    batch_t *batch = context;
    const settings_t *settings = batch->settings;
    slong jobs = FLINT_MAX(1, settings->jobs / settings->case_count);
    verify_case(batch->outcomes + k, settings, settings->cases[k], jobs);
}

static void print_outcome(batch_t *batch, const outcome_t *outcome, slong k) {
    const settings_t *settings = batch->settings;
    const char *path = settings->cases[k];
    if (settings->tap)
        tap_write_findings(stdout, &batch->points, outcome->name ? outcome->name : path, &outcome->findings);
    else if (outcome->report)
        printf("%s%s", k ? "\n\n" : "", outcome->report);
    else if (!settings->quiet && (settings->folder || settings->csv))
        printf("%-10s %s%s\n", outcome->status == DLCE_BAD_INPUT ? "error" : text_status(outcome->status),
               path, outcome->resumed ? " (earlier)" : "");
    else if (!outcome->error && outcome->status != DLCE_OK)
        text_write_findings(stderr, &outcome->findings);
    fflush(stdout);
    if (outcome->error)
        fprintf(stderr, "%s\n", outcome->error);
}

static void finish_case(void *context, slong k) {
    batch_t *batch = context;
    outcome_t *outcome = batch->outcomes + k;
    status_line_hide();
    print_outcome(batch, outcome, k);
    if (batch->table.stream)
        fputs(outcome->row, batch->table.stream);
    batch->status = status_worst(batch->status, outcome->status);
    batch->counts[outcome->status]++;
    batch->table_is_input |= outcome->table_is_input;
    outcome_clear(outcome);
    if (k + 1 < batch->settings->case_count)
        status_line_say("%ld of %ld cases done", k + 1, batch->settings->case_count);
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

dlce_status verify_all(const settings_t *settings) {
    batch_t batch = {.settings = settings};
    dlce_error error;
    if (prepare(&batch, &error) != DLCE_OK)
        return cli_report(DLCE_BAD_INPUT, &error);
    batch.outcomes = allocate(settings->case_count, sizeof(outcome_t));
    if (settings->tap)
        tap_begin(stdout);
    status_line_start();
    status_line_say(settings->case_count > 1 ? "working on the first case" : "reading");
    parallel_for(settings->case_count, settings->jobs, run_case, finish_case, &batch);
    status_line_stop();
    flint_free(batch.outcomes);
    if (settings->tap)
        tap_end(stdout, batch.points);
    else if (settings->case_count > 1 && !settings->quiet)
        printf("\n%ld cases: %ld proved, %ld refuted, %ld undecided, %ld with errors.\n",
               settings->case_count, batch.counts[DLCE_OK], batch.counts[DLCE_FALSE],
               batch.counts[DLCE_UNDECIDED], batch.counts[DLCE_BAD_INPUT]);
    if (batch.table_is_input)
        output_close(&batch.table, DLCE_BAD_INPUT, NULL);
    else if (output_close(&batch.table, DLCE_OK, &error) != DLCE_OK)
        return cli_report(DLCE_BAD_INPUT, &error);
    return batch.status;
}
