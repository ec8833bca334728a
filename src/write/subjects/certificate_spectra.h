/* The certificate's "spectra": the singular values with their minimal polynomials. */
#ifndef DLCE_CERTIFICATE_SPECTRA_H
#define DLCE_CERTIFICATE_SPECTRA_H

#include "write/subjects/subject.h"

/* Whether they are within the limits. */
bool spectrum_is_certified(const step_result_t *step);

/* For the steps whose exact values the report gives, or a claim. Those past the limits are a gap of
 * SUBJECT_LONG_POLYNOMIALS. */
dlce_status certificate_spectra(draft_t *draft, dlce_error *error);

#endif
