/* The certificate's "types" and "variables": what the directions of a slice are. */
#ifndef DLCE_CERTIFICATE_TYPES_H
#define DLCE_CERTIFICATE_TYPES_H

#include "write/subjects/subject.h"

/* Past the checker's work this is false too, so no gap is reported: few large cases show the types. */
bool has_types(const dlce_result *result);
dlce_status certificate_types(draft_t *draft, dlce_error *error);

/* Whether the checker takes it for a name. */
bool is_plain_name(const char *name);

/* Whether the case is small, and has names that a certificate allows. */
bool has_variables(const dlce_result *result);
dlce_status certificate_variables(draft_t *draft, dlce_error *error);

#endif
