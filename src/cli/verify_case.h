/* One case of dlce-verify. */
#ifndef DLCE_VERIFY_CASE_H
#define DLCE_VERIFY_CASE_H

#include "base/findings.h"
#include "cli/settings.h"

/* What one case leaves behind, to be printed in its turn. Whatever fails is a finding, so the verdict, TAP,
 * the row and the exit status all come from one list. */
typedef struct {
    findings_t findings;
    char *name, *report, *row; /* each may be NULL */
    char *errors;              /* lines for standard error, or NULL */
    bool resumed, table_is_input;
} outcome_t; /* empty when zeroed */

/* Reads, proves and writes one case, on `jobs` threads. */
void verify_case(outcome_t *outcome, const settings_t *settings, const char *path, slong jobs);

/* For a case whose process has died. */
void outcome_of_loss(outcome_t *outcome, const settings_t *settings, const char *path, const char *reason);

void outcome_clear(outcome_t *outcome);

#endif
