/* The table of an ensemble, and its folder of certificates. Returned strings are for flint_free. */
#ifndef DLCE_ENSEMBLE_H
#define DLCE_ENSEMBLE_H

#include "base/findings.h"
#include "cli/settings.h"

#include <time.h>

#define CERTIFICATE_ENDING ".json"
#define ROW_ENDING ".row"

extern const char ENSEMBLE_HEADER[];

typedef struct {
    const char *path;
    const char *message;       /* or NULL */
    const dlce_case *input;    /* or NULL */
    const dlce_result *result; /* or NULL */
    const findings_t *findings;
    const char *certificate; /* the detail of one that this run left in the folder, or NULL */
} ensemble_row_t;

/* The word in the column `status`. */
const char *ensemble_status(dlce_status status);

/* A line of the table. */
char *ensemble_row(const settings_t *settings, const ensemble_row_t *row);

/* A case's file in the folder, with this ending. */
char *ensemble_path(const settings_t *settings, const char *path, const char *ending);

/* Removes a case's certificate and row if the files that they were made from have changed. */
void ensemble_remove_stale(const settings_t *settings, const char *path);

/* A line that changes with any byte of the case's files, since claims and states are not in the digest and
 * times can mislead. NULL if a file cannot be read again. */
char *ensemble_stamp(const char *path, const dlce_case *input);

/* Whether the system dates a change of any of those files to this second or later. */
bool ensemble_changed_since(const char *path, const dlce_case *input, time_t moment);

/* Whether a file has this name that is not even the start of a certificate. */
bool ensemble_is_foreign(const char *certificate);

/* Marks the case as done, once its certificate is in place. */
dlce_status ensemble_store_row(const settings_t *settings, const ensemble_row_t *row, const char *stamp,
                               dlce_error *error);

/* The stored line, if the case was proved with these settings and this stamp and its certificate is as it was
 * written; else NULL. */
char *ensemble_stored_row(const settings_t *settings, const char *path, const dlce_case *input,
                          const char *stamp);

#endif
