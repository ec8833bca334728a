/* docs/certificate.md is the format. */
#ifndef DLCE_CERTIFICATE_H
#define DLCE_CERTIFICATE_H

#include "result/result.h"

dlce_status certificate_write(FILE *out, const dlce_result *result, bool full, dlce_error *error);

#endif
