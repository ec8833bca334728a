/* What the writers of a certificate's subjects share. write/certificate/subjects.c is their table. */
#ifndef DLCE_SUBJECT_H
#define DLCE_SUBJECT_H

#include "global/bases.h"
#include "result/result.h"
#include "write/shared/options.h"

/* How much a certificate holds. docs/certificate.md defines each. */
typedef enum { DETAIL_LEAN, DETAIL_COMPACT, DETAIL_FULL } detail_t;

extern const char *const DETAIL_NAMES[];

/* What a report may show beyond the steps and the counts. A subject may rely on those before it. */
typedef enum {
    SUBJECT_GENERIC_COUNTS,
    SUBJECT_SPECIAL_VALUES,
    SUBJECT_FORMULAS,
    SUBJECT_INTERVALS,
    SUBJECT_SINGLE_VALUES,
    SUBJECT_REGION,
    SUBJECT_LATTICE_COUNTS,
    SUBJECT_WAVE_VECTORS,
    SUBJECT_BULK,
    SUBJECT_DISPERSION,
    SUBJECT_MODES,
    SUBJECT_EVERY_WAVE,
    SUBJECT_VARIABLES,
    SUBJECT_INVERSES,
    SUBJECT_EXACT_VALUES,
    SUBJECT_LONG_POLYNOMIALS,
    SUBJECT_LONGER_COUNTS,
    SUBJECT_STABILITY,
    SUBJECT_PERIOD,
    SUBJECT_VERDICT,
    SUBJECT_IRREDUCIBLE,
    SUBJECT_ROOTS,
    SUBJECT_GHOSTS,
    SUBJECT_PERIODIC,
    SUBJECT_TYPES,
    SUBJECT_SURFACES,
    SUBJECT_GAUGE_BASIS,
    SUBJECT_SOURCES,
    SUBJECT_STATES,
    SUBJECT_STATE_PAIRS,
    SUBJECT_BOUNDARIES,
    SUBJECT_EFFECTIVE,
    SUBJECT_CLAIMS,
    SUBJECT_EVERY_CLAIM,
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
    const write_options_t *options; /* of the report that goes with it */
    detail_t detail;
    const bases_t *bases;  /* those that a full certificate has, or NULL */
    bool has_solutions;    /* a basis of all is written */
    subject_set_t written; /* so far */
    gaps_t *gaps;
    fmpq_poly_struct *summands; /* of the shortest period, once its map is written */
    slong summand_count;
    struct family_draft *family; /* for a case with parameters, or a stencil */
} draft_t;

/* Records that a subject, or a part of it, is left out. The reason goes into the result. */
static inline dlce_error *draft_leave_out(const draft_t *draft, subject_t subject) {
    draft->gaps->subjects |= subject_bit(subject);
    return draft->gaps->reasons + subject;
}

/* Every certificate of matrices holds their SVDs, so there is none without them. */
static inline bool lacks_svd(const dlce_result *result) {
    return result_has_matrices(result) && result_check_svd(result, NULL) != DLCE_OK;
}

/* A certificate of a plain case holds only sources that are numbers, and only beside the counts. */
static inline bool lacks_sources(const dlce_result *result) {
    return case_has_sources(result->input) && !(result->input->system.sources && result_has_counts(result)) &&
           result_has_matrices(result);
}

/* Whether the case can have no other certificate. Its lean one then holds all that it can. */
static inline bool is_lean_only(const dlce_result *result) {
    return case_needs_lean_certificate(result->input) || !result_has_counts(result) ||
           step_check_padding(result->input->system.distinct, NULL) != DLCE_OK;
}

/* Any other lean certificate keeps to what the verified checker decides. */
static inline bool draft_is_minimal(const draft_t *draft) {
    return draft->detail == DETAIL_LEAN && !is_lean_only(draft->result);
}

/* The checker gives each subject about this much work, whatever its length. */
static const double CHECKER_WORK = 5e8;

static inline dlce_status check_work(double operations, dlce_error *error) {
    return operations <= CHECKER_WORK
               ? DLCE_OK
               : fail(error, DLCE_UNDECIDED, "checking would pass the limit of %.0e operations",
                      CHECKER_WORK);
}

#endif
