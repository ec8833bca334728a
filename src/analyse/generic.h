/* A case whose parameters have no values. Its counts are those of the system at one generic point, the
 * sample.
 */
#ifndef DLCE_GENERIC_H
#define DLCE_GENERIC_H

#include "result/result.h"

/* Proves the special values, and makes the sample. Call it before the steps are proved. */
dlce_status generic_begin(dlce_result *result, dlce_error *error);

/* Call it once the sample's global counts are proved. */
dlce_status generic_add_findings(dlce_result *result, dlce_error *error);

/* Call it last. */
void generic_clear(dlce_result *result);

#endif
