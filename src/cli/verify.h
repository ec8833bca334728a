/* The parts of dlce-verify. */
#ifndef DLCE_CLI_VERIFY_H
#define DLCE_CLI_VERIFY_H

#include "result/result.h"
#include "cli/cli.h"

/* The files about a single case. */
typedef enum {
    FILE_CERTIFICATE,
    FILE_LATEX,
    FILE_SVG,
    FILE_EFFECTIVE,
    FILE_SOLUTIONS,
    FILE_KINDS
} file_kind_t;

typedef struct {
    char **cases;
    slong case_count, digits, jobs;
    const char *files[FILE_KINDS], *folder, *csv;
    bool compact, lean, document, tap, resume, symmetrise, rationalise, minimal_polynomials, all_values;
    bool quiet; /* a file goes to standard output, so nothing else may */
} settings_t;

/* What one case leaves behind, to be printed in its turn. */
typedef struct {
    dlce_status status;
    findings_t findings;
    char *name, *error, *row; /* each may be NULL */
    char *report;             /* from open_memstream */
    bool resumed, table_is_input;
} outcome_t;

/* Reads, proves and writes one case, on `jobs` threads. */
void verify_case(outcome_t *outcome, const settings_t *settings, const char *path, slong jobs);
void outcome_clear(outcome_t *outcome);

/* All the cases. */
dlce_status verify_all(const settings_t *settings);

/* A case's file in the folder of certificates, with this ending. */
char *ensemble_path(const settings_t *settings, const char *path, const char *ending);

extern const char ENSEMBLE_HEADER[];

/* A line of the table. `result` and `message` may be NULL. */
char *ensemble_row(const settings_t *settings, const char *path, const dlce_result *result,
                   dlce_status status, const char *message);

/* A line that changes with any byte of the case's files, since claims and states are not in the digest and
 * times can mislead. NULL if a file cannot be read again. */
char *ensemble_stamp(const settings_t *settings, const dlce_case *input);

/* The stored row, if the case was proved with these settings and this stamp; else NULL. */
char *ensemble_stored_row(const settings_t *settings, const char *path, const dlce_case *input,
                          const char *stamp);

/* On a terminal, and once the work has taken a while: one line on standard error, with the time so far. */
void status_line_start(void);
void status_line_say(const char *format, ...) PRINTF_LIKE(1);

/* Erases the line, and keeps it away until status_line_say. */
void status_line_hide(void);
void status_line_stop(void);

#endif
