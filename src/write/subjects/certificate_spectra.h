/* The certificate's "spectra": the singular values as algebraic numbers. */
#ifndef DLCE_CERTIFICATE_SPECTRA_H
#define DLCE_CERTIFICATE_SPECTRA_H

#include "write/subjects/subject.h"

/* Whether a step, or any, has an item there. */
bool step_has_spectrum(const step_result_t *step);
bool has_spectra(const dlce_result *result);

dlce_status certificate_spectra(draft_t *draft, dlce_error *error);

#endif
