/* docs/certificate.md is the format. */
#ifndef DLCE_CERTIFICATE_H
#define DLCE_CERTIFICATE_H

#include "result/result.h"
#include "write/certificate/detail.h"

dlce_status certificate_write(FILE *out, const dlce_result *result, detail_t detail, dlce_error *error);

#endif
