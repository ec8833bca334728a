/* The certificate's "spectra": the singular values with their minimal polynomials. And its "inverses",
 * for steps that can only be lean. */
#ifndef DLCE_CERTIFICATE_SPECTRA_H
#define DLCE_CERTIFICATE_SPECTRA_H

#include "result/keys.h"
#include "write/subjects/subject.h"

/* Whether they are within the limits. */
bool spectrum_is_certified(const step_result_t *step);

/* For the steps whose exact values the report gives, or a claim. Those past the limits are a gap of
 * SUBJECT_LONG_POLYNOMIALS. */
dlce_status certificate_spectra(draft_t *draft, dlce_error *error);

static inline bool key_needs_pseudoinverse(key_id_t key) {
    return (key >= KEY_PINV && key <= KEY_EBAR) || key == KEY_YNEXT || key == KEY_TRANSFER_MAP;
}

/* Whether the pseudoinverses are in the steps, or else in that key. */
bool has_inverses(const dlce_result *result);
dlce_status certificate_inverses(draft_t *draft, dlce_error *error);

#endif
