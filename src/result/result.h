/* Everything known about a case. Writers only format it. */
#ifndef DLCE_RESULT_H
#define DLCE_RESULT_H

#include "base/findings.h"
#include "global/global.h"
#include "model/case.h"
#include "svd/radii.h"

typedef struct history history_t;
typedef struct repetition repetition_t;

struct dlce_result {
    const dlce_case *input;
    slong digits;
    char digest[SHA256_TEXT_SIZE];
    step_result_t *steps; /* one for each distinct step */
    global_t global;
    history_t *history; /* states, boundary values and the effective action that the case asks about */
    struct solvability *solvability; /* with sources; else NULL */
    repetition_t *repetition;        /* stability and periodic solutions, likewise */
    struct ghosts *ghosts;           /* with stability; else NULL */
    /* With parameters, and with sites. Where the matrices are no numbers, `steps` and `global` are borrowed
     * from the totals of one of these. They then have only ranks and counts: the generic ones, those of the
     * torus, or those per site. */
    struct special *special;
    struct waves *waves;
    within_radii_t *within;    /* with radii, one for each distinct step; else NULL */
    bool radii_keep_counts;    /* those of `global` */
    struct submission *claims; /* as they were judged; their details are in the findings */
    findings_t findings;
    const char *rounding_doubt; /* the note that the counts rest on rounding, or NULL */
};

static inline const step_result_t *result_step(const dlce_result *result, slong n) {
    return result->steps + result->input->system.kind[n];
}

/* Whether the steps are matrices of numbers, and have more than ranks. */
static inline bool result_has_matrices(const dlce_result *result) {
    return !result->special && !case_is_stencil(result->input);
}

static inline bool result_has_ranks(const dlce_result *result) {
    return result->steps->rank != UNDECIDED_RANK;
}

/* Whether the counts over all steps are decided. A complex matrix has none to decide. */
static inline bool result_has_counts(const dlce_result *result) {
    return global_is_decided(&result->global);
}

static inline const within_radii_t *result_within_radii(const dlce_result *result, slong n) {
    return result->within + result->input->system.kind[n];
}

/* Whether some radius is not zero. */
static inline bool result_is_uncertain(const dlce_result *result) {
    return result->within && qsparse_count(&result->input->radii->entries) > 0;
}

/* Undecided, with the reason, if something that was asked of a step could not be proved. */
dlce_status result_check(const dlce_result *result, dlce_error *error);

/* Likewise unless result_has_counts. */
dlce_status check_counts(const dlce_result *result, dlce_error *error);

/* Likewise, and also if its matrices hold a parameter, or are those of one site. */
dlce_status check_solutions(const dlce_result *result, dlce_error *error);

/* Likewise if a dense matrix of this shape, over its field, is too large. */
enum { LIMIT_RESULT_ENTRIES = 1 << 24 };
dlce_status check_entries(const dlce_result *result, slong rows, slong cols, dlce_error *error);

/* Likewise if the SVD of some step is undecided. The rank and the counts do not need it. */
dlce_status result_check_svd(const dlce_result *result, dlce_error *error);

#endif
