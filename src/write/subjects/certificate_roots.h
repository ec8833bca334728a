/* The certificate's "roots": a disc for each root of the shortest period, the frequencies and the growth. */
#ifndef DLCE_CERTIFICATE_ROOTS_H
#define DLCE_CERTIFICATE_ROOTS_H

#include "write/subjects/subject.h"

dlce_status check_roots(const dlce_result *result, dlce_error *error);
dlce_status certificate_roots(draft_t *draft, dlce_error *error);

#endif
