/* The certificate's "global". */
#ifndef DLCE_CERTIFICATE_GLOBAL_H
#define DLCE_CERTIFICATE_GLOBAL_H

#include "global/bases.h"
#include "result/result.h"
#include "write/subjects/subject.h"

/* Writes the value. A full certificate of a rational case has the bases, and else they are NULL. On failure
 * it has written nothing. */
dlce_status certificate_global(FILE *out, const dlce_result *result, detail_t detail, const bases_t *bases,
                               dlce_error *error);

#endif
