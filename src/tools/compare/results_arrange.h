/* Fits results as programs write them to the steps of a case. */
#ifndef DLCE_RESULTS_ARRANGE_H
#define DLCE_RESULTS_ARRANGE_H

#include "tools/compare/results.h"

/* Gives each array its step. `origin` is for messages. */
dlce_status results_arrange(results_t *results, const dlce_case *input, const char *origin,
                            dlce_error *error);

#endif
