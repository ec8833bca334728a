#include "cli/verify.h"

#include "analyse/analyse.h"
#include "write/report/report_global.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const settings_t *settings;
    const char *paths[FILE_KINDS];
    char *certificate, *marker, *stamp; /* in the folder, if there is one */
    output_file_t files[FILE_KINDS];
    dlce_case *input;
    dlce_result *result;
    dlce_error error;
} job_t;

static void show_steps(void *context, slong done, slong total) {
    (void)context;
    if (done < total)
        status_line_say("proved %ld of %ld different steps", done, total);
    else
        status_line_say("solving over all steps");
}

static dlce_status refuse_overwriting(job_t *job, const char *output) {
    for (slong k = 0; output && k < job->input->file_count; k++)
        if (same_file(output, job->input->files[k]))
            return fail(&job->error, DLCE_BAD_INPUT, "%s: this output is also an input", output);
    return DLCE_OK;
}

/* Before the work, so that a wrong path wastes none. */
static dlce_status open_files(job_t *job) {
    dlce_status status = refuse_overwriting(job, job->marker);
    for (int kind = 0; kind < FILE_KINDS && status == DLCE_OK; kind++)
        status = refuse_overwriting(job, job->paths[kind]);
    for (int kind = 0; kind < FILE_KINDS && status == DLCE_OK; kind++)
        if (job->paths[kind])
            status = output_open(job->files + kind, job->paths[kind], &job->error);
    return status;
}

static dlce_status write_file(job_t *job, file_kind_t kind) {
    const settings_t *settings = job->settings;
    const dlce_format formats[] = {[FILE_CERTIFICATE] = settings->lean      ? DLCE_LEAN_CERTIFICATE
                                                        : settings->compact ? DLCE_COMPACT_CERTIFICATE
                                                                            : DLCE_CERTIFICATE,
                                   [FILE_LATEX] =
                                       settings->document ? DLCE_LATEX_DOCUMENT : DLCE_LATEX_FRAGMENT,
                                   [FILE_SVG] = DLCE_SVG};
    FILE *stream = job->files[kind].stream;
    if (kind == FILE_SOLUTIONS)
        return solutions_write(stream, job->result, &job->error);
    if (kind == FILE_EFFECTIVE)
        return effective_case_write(stream, job->result, &job->error);
    return dlce_result_write(stream, job->result, formats[kind], &job->error);
}

/* Writes the open files if there is a result, and closes them. */
static dlce_status finish_files(job_t *job) {
    dlce_status status = DLCE_OK;
    for (int kind = 0; kind < FILE_KINDS; kind++) {
        if (!job->files[kind].stream)
            continue;
        if (job->result && status == DLCE_OK)
            status = output_close(job->files + kind, write_file(job, (file_kind_t)kind), &job->error);
        else
            output_close(job->files + kind, DLCE_UNDECIDED, NULL);
    }
    return status;
}

static dlce_status store_row(job_t *job, const char *row) {
    output_file_t file;
    dlce_status status = output_open(&file, job->marker, &job->error);
    if (status != DLCE_OK)
        return status;
    fprintf(file.stream, "%s%s", job->stamp, row);
    return output_close(&file, DLCE_OK, &job->error);
}

static dlce_status keep_report(outcome_t *outcome, job_t *job) {
    size_t size = 0;
    FILE *stream = open_memstream(&outcome->report, &size);
    bool written = stream && dlce_result_write(stream, job->result, DLCE_REPORT, NULL) == DLCE_OK;
    if ((stream && fclose(stream) != 0) || !written)
        return fail(&job->error, DLCE_UNDECIDED, "out of memory for the report");
    return DLCE_OK;
}

/* The status of the run, apart from what its findings say. */
static dlce_status prove_and_write(outcome_t *outcome, job_t *job, slong jobs) {
    const settings_t *settings = job->settings;
    bool alone = settings->case_count == 1;
    dlce_status status = open_files(job);
    if (status == DLCE_OK) {
        if (job->marker)
            unlink(job->marker);
        if (alone)
            status_line_say("proving the steps");
        analysis_t analysis = {settings->digits, (int)jobs,
                               job->paths[FILE_CERTIFICATE] && !settings->lean ? SVD_FULL : SVD_THIN,
                               alone ? show_steps : NULL, NULL};
        status = analyse(&job->result, job->input, &analysis, &job->error);
    }
    if (job->result) {
        job->result->minimal_polynomials = settings->minimal_polynomials;
        job->result->all_values = settings->all_values;
        if (alone)
            status_line_say("writing");
        bool wants_report = !settings->tap && !settings->quiet && !settings->folder && !settings->csv;
        status = wants_report ? keep_report(outcome, job) : DLCE_OK;
    }
    return status_worst(status, finish_files(job));
}

static void record(outcome_t *outcome, job_t *job, const char *path, dlce_status status) {
    dlce_status found = job->result ? findings_status(&job->result->findings) : DLCE_OK;
    outcome->status = status_worst(status, found);
    outcome->row = ensemble_row(job->settings, path, job->result, outcome->status,
                                outcome->status == DLCE_OK ? NULL : job->error.message);
    if (job->stamp && status == DLCE_OK)
        status = store_row(job, outcome->row);
    outcome->status = status_worst(status, found);
    if (job->result) {
        outcome->findings = job->result->findings;
        job->result->findings = (findings_t){0};
    }
    if (status != DLCE_OK) {
        outcome->error =
            string_printf("%s%s", status == DLCE_UNDECIDED ? "undecided: " : "", job->error.message);
        findings_add(&outcome->findings, status, "%s", job->error.message);
    }
}

void verify_case(outcome_t *outcome, const settings_t *settings, const char *path, slong jobs) {
    job_t job = {.settings = settings};
    memcpy((void *)job.paths, settings->files, sizeof job.paths);
    if (settings->folder) {
        job.paths[FILE_CERTIFICATE] = job.certificate = ensemble_path(settings, path, ".json");
        job.marker = ensemble_path(settings, path, ".row");
    }
    unsigned flags = (settings->symmetrise ? DLCE_READ_SYMMETRISE : 0) |
                     (settings->rationalise ? DLCE_READ_RATIONALISE : 0);
    dlce_status status = dlce_case_read(&job.input, path, flags, &job.error);
    if (status == DLCE_OK) {
        outcome->name = string_printf("%s", job.input->name);
        status = refuse_overwriting(&job, settings->csv);
        outcome->table_is_input = status != DLCE_OK;
    }
    if (status == DLCE_OK && settings->folder)
        job.stamp = ensemble_stamp(settings, job.input);
    if (job.stamp && settings->resume)
        outcome->row = ensemble_stored_row(settings, path, job.input, job.stamp);
    outcome->resumed = outcome->row != NULL;
    if (outcome->resumed)
        findings_add(&outcome->findings, DLCE_OK, "proved earlier, in %s", job.certificate);
    else
        record(outcome, &job, path, status == DLCE_OK ? prove_and_write(outcome, &job, jobs) : status);
    dlce_result_free(job.result);
    dlce_case_free(job.input);
    flint_free(job.certificate);
    flint_free(job.marker);
    flint_free(job.stamp);
}

void outcome_clear(outcome_t *outcome) {
    findings_clear(&outcome->findings);
    flint_free(outcome->name);
    flint_free(outcome->error);
    flint_free(outcome->row);
    free(outcome->report);
}
