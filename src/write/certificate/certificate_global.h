/* The certificate's "global". */
#ifndef DLCE_CERTIFICATE_GLOBAL_H
#define DLCE_CERTIFICATE_GLOBAL_H

#include "result/result.h"
#include "write/certificate/detail.h"

/* Writes the value. On failure it has written nothing. */
dlce_status certificate_global(FILE *out, const dlce_result *result, detail_t detail, dlce_error *error);

#endif
