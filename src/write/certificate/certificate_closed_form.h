/* The closed forms in a certificate, as docs/certificate.md specifies them. */
#ifndef DLCE_CERTIFICATE_CLOSED_FORM_H
#define DLCE_CERTIFICATE_CLOSED_FORM_H

#include "result/result.h"
#include "write/subjects/subject.h"

/* The value of "closed_form", for a step that has one. */
void certificate_closed_form(FILE *out, const step_result_t *step, detail_t detail);

/* A comma and the member "states", or nothing if no state is next to a step with a closed form. */
void certificate_states(FILE *out, const dlce_result *result);

#endif
