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

    /* With square roots, the counts come from those of the trace form, which also has the witness. */
    struct global *trace;
} global_t;

/* Proves every count. Always needs global_clear. */
dlce_status global_init_prove(global_t *global, const system_t *system, const step_result_t *steps,
                              dlce_error *error);

/* Likewise for a rational system, but passes over the first primes. */
dlce_status global_init_prove_from(global_t *global, const system_t *system, const step_result_t *steps,
                                   slong attempt, dlce_error *error);

/* A single step's counts need no prime, but a certificate of version 1 names one modulo which R keeps its
 * rank. True if the witness's prime will do. */
bool global_prime_keeps_ranks(const global_t *global);

/* All counts but those of the real variables, from the ranks and a census that is proved. */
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
