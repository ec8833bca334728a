/* The certificate's "stability" and "period", each with the verdict. */
#ifndef DLCE_CERTIFICATE_STABILITY_H
#define DLCE_CERTIFICATE_STABILITY_H

#include "stability/witness.h"
#include "write/subjects/subject.h"

bool has_stability(const dlce_result *result);
bool has_shorter_period(const dlce_result *result);

/* The limits on the map of all steps, and on that of the shortest period. */
dlce_status check_whole_map(const dlce_result *result, dlce_error *error);
dlce_status check_period_map(const dlce_result *result, dlce_error *error);

/* That of so many shortest periods, over the case's field. Always needs stability_witness_clear. */
dlce_status map_witness_init(stability_witness_t *witness, const dlce_result *result, slong repeats,
                             dlce_error *error);

/* The first may write the period, with the polynomial of all steps. Each leaves its summands in the draft if
 * they are those of the shortest period. */
dlce_status certificate_stability(draft_t *draft, dlce_error *error);
dlce_status certificate_period(draft_t *draft, dlce_error *error);

/* Refuses unless one of those two has written it. */
dlce_status certificate_verdict(draft_t *draft, dlce_error *error);

#endif
