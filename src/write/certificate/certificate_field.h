/* The key `field` of a certificate. */
#ifndef DLCE_CERTIFICATE_FIELD_H
#define DLCE_CERTIFICATE_FIELD_H

#include "result/result.h"

/* Writes it after a comma, unless the case is rational. */
void certificate_field(FILE *out, const dlce_result *result);

#endif
