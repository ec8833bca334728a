/* Everything known about a case. Writers only format it. */
#ifndef DLCE_RESULT_H
#define DLCE_RESULT_H

#include "base/findings.h"
#include "global/global.h"
#include "model/case.h"

typedef struct history history_t;
typedef struct repetition repetition_t;

struct dlce_result {
    const dlce_case *input;
    slong digits;
    char digest[SHA256_TEXT_SIZE];
    step_result_t *steps; /* one for each distinct step */
    global_t global;
    history_t *history;       /* states, boundary values and the effective action that the case asks about */
    repetition_t *repetition; /* stability and periodic solutions, likewise */
    /* With a parameter that has no value, `input` is the sample: the case at one generic value. Only its
     * counts may be shown (key_check). */
    struct special *special;
    dlce_case *sample;
    findings_t findings;
    const char *rounding_doubt; /* the note that the counts rest on rounding, or NULL */
};

static inline const step_result_t *result_step(const dlce_result *result, slong n) {
    return result->steps + result->input->system.kind[n];
}

/* Undecided, with the reason, if something that was asked of a step could not be proved. */
dlce_status result_check(const dlce_result *result, dlce_error *error);

#endif
