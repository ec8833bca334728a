/* docs/certificate.md is the format. */
#ifndef DLCE_CERTIFICATE_H
#define DLCE_CERTIFICATE_H

#include "result/result.h"
#include "write/certificate/detail.h"

dlce_status certificate_write(FILE *out, const dlce_result *result, detail_t detail, dlce_error *error);

/* Likewise, but past a limit it lowers *detail, as far as `least`, and says which limit that was. */
dlce_status certificate_write_within(FILE *out, const dlce_result *result, detail_t least, detail_t *detail,
                                     dlce_error *limit, dlce_error *error);

#endif
