/* The `claim` lines of a case. docs/claims.md is the manual. */
#ifndef DLCE_CLAIMS_H
#define DLCE_CLAIMS_H

#include "result/keys.h"

/* The SVD that the claims are about. */
svd_extent_t claims_svd_extent(const dlce_case *input);

/* Makes each claimed U and V that are one exact SVD the basis of their step. Call it once the steps are
 * proved. Only a malformed claim is an error. */
dlce_status claims_adopt_bases(dlce_result *result, dlce_error *error);

/* Adds a finding for each claim. Call it last. Only a malformed claim is an error. */
dlce_status claims_decide(dlce_result *result, dlce_error *error);

/* Whether a claim is about one of the keys first..last. */
bool claims_mention(const dlce_case *input, key_id_t first, key_id_t last);

#endif
