/* The radii of a case, and what holds within them. Each writes its key after a comma, or nothing without
 * radii. */
#ifndef DLCE_CERTIFICATE_RADII_H
#define DLCE_CERTIFICATE_RADII_H

#include "result/result.h"

void certificate_radii(FILE *out, const dlce_case *input);
void certificate_within_radii(FILE *out, const dlce_result *result, slong n);

#endif
