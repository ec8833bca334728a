/* The optional keys at the top of a certificate. Each has a file, which checks it and then notes in words
 * what it has established. */
#ifndef CHECK_SUBJECTS_H
#define CHECK_SUBJECTS_H

#include "../exact/words.h"
#include "../steps/steps.h"

/* What has been established so far. A subject may rely on those before it in main.c. */
typedef struct {
    const system_t *system, *trace;
    counts_t counts; /* of the trace system */
} known_t;

void check_stability(known_t *known, Node node);

#endif
