/* One table decides which subjects a certificate holds, and so which a report names as left out. */
#ifndef DLCE_SUBJECTS_H
#define DLCE_SUBJECTS_H

#include "write/subjects/subject.h"

/* Such as "the types of directions". */
const char *subject_words(subject_t subject);

/* Whether a full certificate of the case holds it, unless its witness turns out to be past a limit. */
bool subject_is_certified(subject_t subject, const dlce_result *result);

/* Writes each as a comma, its key and its value. Only cancelling is a failure. */
dlce_status subjects_write(draft_t *draft, dlce_error *error);

#endif
