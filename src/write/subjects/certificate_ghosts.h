/* The certificate's "ghosts" (lemma:energies). */
#ifndef DLCE_CERTIFICATE_GHOSTS_H
#define DLCE_CERTIFICATE_GHOSTS_H

#include "write/subjects/subject.h"

/* Whether there are some, or a claim asks. */
bool has_ghost_count(const dlce_result *result);
dlce_status check_energies(const dlce_result *result, dlce_error *error);
dlce_status certificate_ghosts(draft_t *draft, dlce_error *error);

#endif
