/* The certificate's "stability". */
#ifndef DLCE_CERTIFICATE_STABILITY_H
#define DLCE_CERTIFICATE_STABILITY_H

#include "write/subjects/subject.h"

bool has_stability(const dlce_result *result);
dlce_status certificate_stability(const draft_t *draft, dlce_error *error);

#endif
