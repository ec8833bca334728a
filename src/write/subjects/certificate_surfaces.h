/* The certificate's "surfaces" and "transformations": the equations of the D_n and the gauge transformations,
 * as far as the report shows them, and in its bases. */
#ifndef DLCE_CERTIFICATE_SURFACES_H
#define DLCE_CERTIFICATE_SURFACES_H

#include "write/subjects/subject.h"

dlce_status certificate_surfaces(draft_t *draft, dlce_error *error);
dlce_status certificate_transformations(draft_t *draft, dlce_error *error);

#endif
