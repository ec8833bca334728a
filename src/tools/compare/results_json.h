/* Results as JSON. */
#ifndef DLCE_RESULTS_JSON_H
#define DLCE_RESULTS_JSON_H

#include "read/scan/source.h"
#include "tools/compare/results.h"

dlce_status results_from_json(results_t *results, const source_t *text, dlce_error *error);

#endif
