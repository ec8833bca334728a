/* The certificate's "global", and the same for a longer history. */
#ifndef DLCE_CERTIFICATE_GLOBAL_H
#define DLCE_CERTIFICATE_GLOBAL_H

#include "write/subjects/subject.h"

/* Writes the value. On failure it has written nothing. */
dlce_status certificate_global(draft_t *draft, dlce_error *error);

/* The key "longer", if the report proves counts over more steps. */
dlce_status certificate_longer(draft_t *draft, dlce_error *error);

#endif
