/* The list of things proved, refuted or undecided. The report and TAP are two views of it. */
#ifndef DLCE_FINDINGS_H
#define DLCE_FINDINGS_H

#include "base/base.h"

typedef struct {
    dlce_status status;
    char *statement; /* one line */
    char *detail;    /* lines that explain a failure, or NULL */
} finding_t;

typedef struct {
    finding_t *items;
    slong count;
    char **untested; /* statements that were passed over, and so have no status */
    char **notes;    /* what a reader of the statements must know, each on one line */
    slong untested_count, note_count;
} findings_t; /* empty when zeroed */

/* The pointer, through which a caller may set the detail, lasts until the next addition. */
finding_t *findings_add(findings_t *findings, dlce_status status, const char *format, ...) PRINTF_LIKE(3);

/* Each copies the text. */
void findings_add_untested(findings_t *findings, const char *statement);
void findings_add_note(findings_t *findings, const char *note);

dlce_status findings_status(const findings_t *findings);

/* That status. Unless it is DLCE_OK, the error gets the first statement that has it, after the subject,
 * and why that is undecided. */
dlce_status findings_summary(const findings_t *findings, const char *subject, dlce_error *error);
void findings_clear(findings_t *findings);

#endif
