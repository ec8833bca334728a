/* The certificate's "sources", "periodic", "courses" and "boundaries": solutions with conditions at their two
 * ends. */
#ifndef DLCE_CERTIFICATE_HISTORIES_H
#define DLCE_CERTIFICATE_HISTORIES_H

#include "write/subjects/subject.h"

/* Writes `before`, and then the key "solutions" and a comma unless the draft has them. Or it refuses, with
 * nothing written. */
dlce_status write_all_solutions(draft_t *draft, const char *before, dlce_error *error);

/* The sources include those of the effective action, if that is written. */
bool has_effective(const dlce_result *result);
bool has_sources(const dlce_result *result);
dlce_status certificate_sources(draft_t *draft, dlce_error *error);

bool has_periodic(const dlce_result *result);
dlce_status check_loop(const dlce_result *result, dlce_error *error);
dlce_status certificate_periodic(draft_t *draft, dlce_error *error);

bool has_states(const dlce_result *result);
bool has_state_pairs(const dlce_result *result);
dlce_status check_courses(const dlce_result *result, dlce_error *error);
dlce_status certificate_courses(draft_t *draft, dlce_error *error);

/* Refuses unless the courses have been written, with their basis of the solutions. */
dlce_status check_state_pairs(const dlce_result *result, dlce_error *error);
dlce_status certificate_state_pairs(draft_t *draft, dlce_error *error);

bool has_boundaries(const dlce_result *result);
dlce_status check_boundaries(const dlce_result *result, dlce_error *error);
dlce_status certificate_boundaries(draft_t *draft, dlce_error *error);

#endif
