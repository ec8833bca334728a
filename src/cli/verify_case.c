#include "cli/verify_case.h"

#include "analyse/analyse.h"
#include "base/parallel.h"
#include "base/progress.h"
#include "cli/ensemble.h"
#include "cli/output_file.h"
#include "cli/status_line.h"
#include "read/case.h"
#include "read/scan/source.h"
#include "write/certificate/certificate.h"
#include "write/report/history_files.h"
#include "write/write.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { CLOCK_SLACK_SECONDS = 2 }; /* for file systems with a coarse clock */

typedef struct {
    const settings_t *settings;
    outcome_t *outcome;
    const char *path, *paths[FILE_KINDS];
    char *certificate, *marker, *stamp; /* in the folder, if there is one */
    output_file_t files[FILE_KINDS];
    dlce_error refusals[FILE_KINDS]; /* why a file could not be opened */
    const char *certificate_detail;  /* once one is in the folder */
    write_options_t writing;
    dlce_case *input;
    dlce_result *result;
    dlce_error error;
    char *message; /* of the row: why the case is not proved */
} job_t;

static findings_t *findings_of(job_t *job) {
    return job->result ? &job->result->findings : &job->outcome->findings;
}

static void add_to_message(job_t *job) {
    string_append(&job->message, "%s%s", job->message ? "; " : "", job->error.message);
}

static void add_finding(job_t *job, dlce_status status) {
    char *statement = printable_copy(job->error.message, strlen(job->error.message));
    findings_add(findings_of(job), status, "%s", statement);
    flint_free(statement);
    add_to_message(job);
}

/* Unless the status is DLCE_OK, the job's error becomes a finding and a line for standard error. */
static bool succeeded(job_t *job, dlce_status status) {
    if (status == DLCE_OK)
        return true;
    add_finding(job, status);
    string_append(&job->outcome->errors, "%s%s\n", status == DLCE_UNDECIDED ? "undecided: " : "",
                  job->error.message);
    return false;
}

static dlce_status refuse_overwriting(job_t *job, const char *output) {
    for (slong k = 0; output && k < job->input->file_count; k++)
        if (same_file(output, job->input->files[k]))
            return fail(&job->error, DLCE_BAD_INPUT, "%s: this output is also an input", output);
    return DLCE_OK;
}

static bool lacks_marker(const job_t *job) {
    return job->marker && access(job->marker, F_OK) != 0;
}

/* Opens the outputs before the work, so that none is wasted if no file can be written. */
static bool open_files(job_t *job) {
    dlce_status status = refuse_overwriting(job, job->marker);
    for (int kind = 0; kind < FILE_KINDS && status == DLCE_OK; kind++)
        status = refuse_overwriting(job, job->paths[kind]);
    if (status == DLCE_OK && lacks_marker(job) && ensemble_is_foreign(job->certificate))
        status = fail(&job->error, DLCE_BAD_INPUT, "%s: this is no certificate, so it is not replaced by one",
                      job->certificate);
    bool opened = false, refused = false;
    for (int kind = 0; kind < FILE_KINDS && status == DLCE_OK; kind++)
        if (job->paths[kind] &&
            output_open(job->files + kind, job->paths[kind], job->refusals + kind) == DLCE_OK)
            opened = true;
        else
            refused = refused || job->paths[kind];
    return succeeded(job, status) && (opened || !refused);
}

static detail_t asked_detail(const job_t *job) {
    return case_needs_lean_certificate(job->input) ? DETAIL_LEAN : settings_detail(job->settings);
}

/* Unless an option names the detail, it is the most that fits. */
static dlce_status write_certificate(job_t *job, FILE *stream) {
    detail_t asked = asked_detail(job), detail = asked;
    dlce_error limit;
    gaps_t gaps = {0};
    dlce_status status =
        certificate_write_within(stream, job->result, asked == DETAIL_FULL ? DETAIL_LEAN : asked, &detail,
                                 &job->writing, &limit, &gaps, &job->error);
    if (status == DLCE_OK && detail != asked)
        string_append(&job->outcome->errors, "%s: the certificate is %s, as a full one is past a limit: %s\n",
                      job->path, DETAIL_NAMES[detail], limit.message);
    for (subject_t subject = 0; subject < SUBJECT_COUNT && status == DLCE_OK; subject++)
        if (gaps.subjects & subject_bit(subject))
            string_append(&job->outcome->errors, "%s: the certificate leaves out %s: %s\n", job->path,
                          subject_words(subject), gaps.reasons[subject].message);
    job->writing.left_out = gaps.subjects;
    job->certificate_detail = job->certificate ? DETAIL_NAMES[detail] : NULL;
    return status == DLCE_OK ? result_check(job->result, &job->error) : status;
}

static dlce_status write_file(job_t *job, file_kind_t kind) {
    const settings_t *settings = job->settings;
    const dlce_format formats[] = {
        [FILE_LATEX] = settings->document ? DLCE_LATEX_DOCUMENT : DLCE_LATEX_FRAGMENT, [FILE_SVG] = DLCE_SVG};
    FILE *stream = job->files[kind].stream;
    if (kind == FILE_CERTIFICATE)
        return write_certificate(job, stream);
    if (kind == FILE_SOLUTIONS)
        return solutions_write(stream, job->result, &job->error);
    if (kind == FILE_EFFECTIVE)
        return effective_case_write(stream, job->result, &job->error);
    return result_write(stream, job->result, formats[kind], &job->writing, &job->error);
}

/* A file that fails does not stop the others. */
static void finish_file(job_t *job, file_kind_t kind) {
    static const char *const stages[FILE_KINDS] = {[FILE_CERTIFICATE] = "writing the certificate",
                                                   [FILE_LATEX] = "writing the LaTeX",
                                                   [FILE_SVG] = "drawing the figure",
                                                   [FILE_EFFECTIVE] = "writing the effective case",
                                                   [FILE_SOLUTIONS] = "writing the solutions"};
    output_file_t *file = job->files + kind;
    bool standard = file->stream == stdout;
    if (isatty(fileno(file->stream)))
        status_line_stop();
    progress_stage(stages[kind], 0, 0);
    status_line_watch(file->stream);
    dlce_status status = write_file(job, kind);
    status_line_watch(NULL);
    status = output_close(file, status, &job->error);
    if (status != DLCE_OK && standard && output_reader_left())
        add_finding(job, status);
    else if (!succeeded(job, status) && kind == FILE_CERTIFICATE)
        job->certificate_detail = NULL;
}

static void finish_files(job_t *job) {
    for (int kind = 0; kind < FILE_KINDS; kind++) {
        if (job->files[kind].stream && job->result) {
            finish_file(job, (file_kind_t)kind);
        } else if (job->files[kind].stream) {
            if (job->settings->files[kind] && job->files[kind].path)
                string_append(&job->outcome->errors, "%s is not written\n", job->paths[kind]);
            output_close(job->files + kind, DLCE_UNDECIDED, NULL);
        } else if (job->refusals[kind].message[0]) {
            job->error = job->refusals[kind];
            succeeded(job, DLCE_BAD_INPUT);
        }
    }
}

static dlce_status keep_report(job_t *job) {
    char *text = NULL;
    size_t size = 0;
    progress_stage("writing the report", 0, 0);
    FILE *stream = open_memstream(&text, &size);
    dlce_status status =
        stream ? result_write(stream, job->result, DLCE_REPORT, &job->writing, &job->error) : DLCE_OK;
    bool whole = stream && !ferror(stream);
    if (stream && fclose(stream) != 0)
        whole = false;
    flint_free(job->outcome->report);
    job->outcome->report = whole ? string_printf("%s", text) : NULL;
    free(text);
    return whole ? status : fail(&job->error, DLCE_UNDECIDED, "out of memory for the report");
}

static void prove(job_t *job, slong jobs) {
    const settings_t *settings = job->settings;
    /* A certificate that will be refused must not stop the analysis. */
    bool padded = job->files[FILE_CERTIFICATE].stream && asked_detail(job) != DETAIL_LEAN &&
                  job->input->system.parameter_count == 0 && !case_is_stencil(job->input) &&
                  step_check_padding(job->input->system.distinct, NULL) == DLCE_OK;
    analysis_t analysis = {.digits = settings->digits,
                           .jobs = (int)jobs,
                           .extent = padded                                ? SVD_FULL
                                     : job->files[FILE_CERTIFICATE].stream ? SVD_THIN
                                                                           : SVD_VALUES};
    job->writing = settings->writing;
    progress_stage("proving", 0, 0);
    dlce_status status = analyse(&job->result, job->input, &analysis, &job->error);
    if (!job->result) {
        succeeded(job, status);
        return;
    }
    if (status != DLCE_OK) /* it is among the findings already */
        add_to_message(job);
}

static ensemble_row_t row_of(job_t *job) {
    return (ensemble_row_t){.path = job->path,
                            .findings = findings_of(job),
                            .message = job->message,
                            .input = job->input,
                            .result = job->result,
                            .certificate = job->certificate_detail};
}

/* The verdict and the row come last, when nothing more can fail. */
static void prove_and_write(job_t *job, slong jobs) {
    const settings_t *settings = job->settings;
    parallel_allow(jobs); /* for the writers too */
    if (open_files(job)) {
        if (lacks_marker(job)) /* nothing says what it was made from */
            unlink(job->certificate);
        prove(job, jobs);
    }
    finish_files(job);
    if (job->certificate_detail && job->stamp) {
        ensemble_row_t row = row_of(job);
        succeeded(job, ensemble_store_row(settings, &row, job->stamp, &job->error));
    }
    /* The report may ask for a result that cannot be proved. Its verdict must then say so. */
    bool wants_report = !settings->tap && !settings->quiet && !settings->folder && !settings->csv;
    if (job->result && wants_report && !succeeded(job, keep_report(job)))
        keep_report(job);
}

static bool read_case(job_t *job) {
    const settings_t *settings = job->settings;
    unsigned flags = (settings->symmetrise ? DLCE_READ_SYMMETRISE : 0) |
                     (settings->rationalise ? DLCE_READ_RATIONALISE : 0);
    status_line_reading(job->path);
    if (!succeeded(job, case_read(&job->input, job->path, flags, settings->values, &job->error)))
        return false;
    job->outcome->name = string_printf("%s", job->input->name);
    if (settings->radii && !succeeded(job, case_set_radii(job->input, settings->radii, &job->error)))
        return false;
    if (settings->radii_path && strcmp(settings->radii_path, "-") != 0)
        case_add_file(job->input, settings->radii_path);
    job->outcome->table_is_input = !succeeded(job, refuse_overwriting(job, settings->csv));
    return !job->outcome->table_is_input;
}

/* The folder holds only certificates, so any other file needs the proof again. */
static bool may_resume(const settings_t *settings) {
    for (int kind = 0; kind < FILE_KINDS; kind++)
        if (settings->files[kind])
            return false;
    return settings->resume;
}

static bool resume(job_t *job) {
    outcome_t *outcome = job->outcome;
    job->stamp = job->settings->folder ? ensemble_stamp(job->path, job->input) : NULL;
    if (job->stamp && may_resume(job->settings))
        outcome->row = ensemble_stored_row(job->settings, job->path, job->input, job->stamp);
    outcome->resumed = outcome->row != NULL;
    if (outcome->resumed) {
        char *certificate = printable_copy(job->certificate, strlen(job->certificate));
        findings_add(&outcome->findings, DLCE_OK, "proved earlier, in %s", certificate);
        flint_free(certificate);
    }
    return outcome->resumed;
}

/* The stamp was taken after the reading, and a file may have changed between the two. If one is that new, the
 * case is read again, so that an equal stamp stands on either side. Without that, no row is kept. */
static bool confirm_stamp(job_t *job, time_t read_at) {
    if (!job->stamp || !ensemble_changed_since(job->path, job->input, read_at - CLOCK_SLACK_SECONDS))
        return true;
    dlce_case_free(job->input);
    flint_free(job->outcome->name);
    job->input = NULL;
    job->outcome->name = NULL;
    if (!read_case(job))
        return false;
    char *again = ensemble_stamp(job->path, job->input);
    if (!again || strcmp(again, job->stamp) != 0) {
        flint_free(job->stamp);
        job->stamp = NULL;
    }
    flint_free(again);
    return true;
}

static void finish_job(job_t *job) {
    if (job->input && !job->result)
        case_add_to_findings(&job->outcome->findings, job->input);
    ensemble_row_t row = row_of(job);
    if (!job->outcome->resumed)
        job->outcome->row = ensemble_row(job->settings, &row);
    if (job->result) {
        job->outcome->findings = job->result->findings;
        job->result->findings = (findings_t){0};
    }
    dlce_result_free(job->result);
    dlce_case_free(job->input);
    flint_free(job->certificate);
    flint_free(job->marker);
    flint_free(job->stamp);
    flint_free(job->message);
}

void verify_case(outcome_t *outcome, const settings_t *settings, const char *path, slong jobs) {
    job_t job = {.settings = settings, .outcome = outcome, .path = path};
    memcpy((void *)job.paths, settings->files, sizeof job.paths);
    if (settings->folder) {
        job.paths[FILE_CERTIFICATE] = job.certificate = ensemble_path(settings, path, CERTIFICATE_ENDING);
        job.marker = ensemble_path(settings, path, ROW_ENDING);
        ensemble_remove_stale(settings, path);
    }
    time_t read_at = time(NULL);
    if (read_case(&job) && !resume(&job) && confirm_stamp(&job, read_at))
        prove_and_write(&job, jobs);
    finish_job(&job);
}

void outcome_of_loss(outcome_t *outcome, const settings_t *settings, const char *path, const char *reason) {
    job_t job = {.settings = settings, .outcome = outcome, .path = path};
    succeeded(&job, fail(&job.error, DLCE_UNDECIDED, "%s: %s", path, reason));
    finish_job(&job);
}

void outcome_clear(outcome_t *outcome) {
    findings_clear(&outcome->findings);
    flint_free(outcome->name);
    flint_free(outcome->report);
    flint_free(outcome->row);
    flint_free(outcome->errors);
    *outcome = (outcome_t){0};
}
