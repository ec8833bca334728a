/* Whether a background solves the equations of the action that was expanded about it. */
#ifndef DLCE_BACKGROUND_H
#define DLCE_BACKGROUND_H

#include "model/case.h"

typedef enum { ENDS_FREE, ENDS_JOINED } ends_t;

/* Adds nothing for a case without a background. */
void background_add_findings(findings_t *findings, const dlce_case *input, ends_t ends);

#endif
