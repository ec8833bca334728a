/* What the writers of a certificate's subjects share. write/certificate/subjects.c is their table. */
#ifndef DLCE_SUBJECT_H
#define DLCE_SUBJECT_H

#include "result/result.h"

/* How much a certificate holds. docs/certificate.md defines each. */
typedef enum { DETAIL_LEAN, DETAIL_COMPACT, DETAIL_FULL } detail_t;

extern const char *const DETAIL_NAMES[];

/* What a report may show beyond the steps and the counts. A subject may rely on those before it. */
typedef enum {
    SUBJECT_GENERIC_COUNTS,
    SUBJECT_SPECIAL_VALUES,
    SUBJECT_FORMULAS,
    SUBJECT_INTERVALS,
    SUBJECT_REGION,
    SUBJECT_LATTICE_COUNTS,
    SUBJECT_WAVE_VECTORS,
    SUBJECT_BULK,
    SUBJECT_DISPERSION,
    SUBJECT_MODES,
    SUBJECT_EVERY_WAVE,
    SUBJECT_EXACT_VALUES,
    SUBJECT_IRREDUCIBLE,
    SUBJECT_LONGER_COUNTS,
    SUBJECT_STABILITY,
    SUBJECT_ROOTS,
    SUBJECT_PERIODIC,
    SUBJECT_TYPES,
    SUBJECT_SURFACES,
    SUBJECT_GAUGE_BASIS,
    SUBJECT_STATES,
    SUBJECT_STATE_PAIRS,
    SUBJECT_BOUNDARIES,
    SUBJECT_EFFECTIVE,
    SUBJECT_CLAIMS,
    SUBJECT_OTHER_CLAIMS,
    SUBJECT_COUNT
} subject_t;

typedef uint64_t subject_set_t;

static inline subject_set_t subject_bit(subject_t subject) {
    return (subject_set_t)1 << subject;
}

/* What a certificate could hold at its detail, and does not. */
typedef struct {
    subject_set_t subjects;
    dlce_error reasons[SUBJECT_COUNT];
} gaps_t;

/* A certificate that is being written. */
typedef struct {
    FILE *out;
    const dlce_result *result;
    detail_t detail;
    subject_set_t written; /* so far */
    gaps_t *gaps;
} draft_t;

/* Records that a subject, or a part of it, is left out. The reason goes into the result. */
static inline dlce_error *draft_leave_out(const draft_t *draft, subject_t subject) {
    draft->gaps->subjects |= subject_bit(subject);
    return draft->gaps->reasons + subject;
}

#endif
