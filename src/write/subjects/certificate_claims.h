/* The certificate's "claims": those of unique results that are proved or refuted. */
#ifndef DLCE_CERTIFICATE_CLAIMS_H
#define DLCE_CERTIFICATE_CLAIMS_H

#include "write/subjects/subject.h"

bool is_decided_and_unique(const struct submission *given);
bool has_unique_claims(const dlce_result *result);
bool has_other_claims(const dlce_result *result);

/* The subjects on which they rely. */
subject_set_t claims_needs(const dlce_result *result);

/* Whether a compact certificate with those subjects decides every one. */
bool claims_all_fit(const dlce_result *result);

/* Leaves out those that the draft does not decide, as a gap of SUBJECT_EVERY_CLAIM. */
dlce_status certificate_claims(draft_t *draft, dlce_error *error);

#endif
