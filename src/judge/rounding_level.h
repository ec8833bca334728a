/* Whether the counts of a case of rounded numbers rest on that rounding. The counts are proved either way.
 * This only chooses a warning, so doubles and one prime serve. */
#ifndef DLCE_ROUNDING_LEVEL_H
#define DLCE_ROUNDING_LEVEL_H

#include "result/result.h"

/* The warning, for flint_free, or NULL. It needs the steps' singular values. */
char *approx_rounding_doubt(const dlce_result *result);

#endif
