/* The cases of an ensemble run in child processes, so that one that dies takes no other with it. */
#ifndef DLCE_WORKERS_H
#define DLCE_WORKERS_H

#include "cli/verify_case.h"

/* Gives false if no further case should be started. */
typedef bool outcome_taker(void *context, const outcome_t *outcome, slong index);

/* Verifies every case, up to `jobs` at a time, and hands over the outcomes in the order of the cases. */
void workers_verify(const settings_t *settings, outcome_taker *take, void *context);

#endif
