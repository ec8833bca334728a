/* Solutions over all steps. */
#ifndef DLCE_GLOBAL_H
#define DLCE_GLOBAL_H

#include "base/findings.h"
#include "global/witness.h"
#include "step/step.h"

typedef struct {
    slong active; /* variables that are not virtual */
    slong dim;    /* of D_n */
    slong first_class, second_class;
    /* The free parameters of the step that starts here: fixed by later constraints, pure gauge, or open
     * (free, and felt on the last slice). They add up to q - rank, and are 0 on the last slice. */
    slong fixed, gauge, open;
} slice_result_t;

typedef struct global {
    const system_t *system;
    const step_result_t *steps; /* one for each distinct step */
    slong dim_solutions, propagating;
    slice_result_t *slices; /* t + 1 */
    global_witness_t *witness;
    dlce_error failure; /* if it has a message, no count is known but those of the active variables */

    /* With square roots, the counts come from those of the trace form, which also has the witness. */
    struct global *trace;
} global_t;

/* With only the counts of the active variables. Like the next three, it always needs global_clear. */
void global_init(global_t *global, const system_t *system, const step_result_t *steps);

/* Proves every count, or sets `failure`. */
dlce_status global_init_prove(global_t *global, const system_t *system, const step_result_t *steps,
                              dlce_error *error);

/* Likewise, but it may pass over the first primes, and have less work than the stated limit. */
typedef struct {
    slong attempt;
    double work; /* 0 for the limit */
} global_effort_t;

dlce_status global_init_prove_with(global_t *global, const system_t *system, const step_result_t *steps,
                                   global_effort_t effort, dlce_error *error);

/* The counts that one sweep modulo a prime finds, at a random value of any parameters. False if it fails. */
bool approx_global_init(global_t *global, const system_t *system, const step_result_t *steps);

static inline bool global_is_decided(const global_t *global) {
    return !global->failure.message[0];
}

/* A single step's counts need no prime, but a certificate of version 1 names one modulo which R keeps its
 * rank. True if the witness's prime will do. */
bool global_prime_keeps_ranks(const global_t *global);

/* All counts but those of the active variables, from the ranks and a census that is proved. */
void global_derive_counts(global_t *global, const census_t *census);

void global_clear(global_t *global);
void global_add_findings(findings_t *findings, const global_t *global);

/* Itself, or that of the trace form: the one that exact elimination works on. */
static inline const global_t *global_rational(const global_t *global) {
    return global->trace ? global->trace : global;
}

static inline const step_result_t *global_step(const global_t *global, slong n) {
    return global->steps + global->system->kind[n];
}

#endif
