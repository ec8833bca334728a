#ifndef DLCE_CERTIFICATE_STABILITY_H
#define DLCE_CERTIFICATE_STABILITY_H

#include "result/result.h"

/* A comma, the key and its value. Past the limits it refuses. */
dlce_status certificate_stability(FILE *out, const dlce_result *result, dlce_error *error);

#endif
