/* The nullities from which all counts follow (lemma:counts), and how one sweep modulo a prime finds them. */
#ifndef DLCE_PROFILE_H
#define DLCE_PROFILE_H

#include "global/sweep.h"

#include <string.h>

/* The kinds of some steps in a row. */
typedef struct {
    const slong *kind;
    slong t;
} run_t;

/* A profile lists these five nullities for each slice n in turn: z and k on [0, n] and on [n, t], and the
 * nullity of R in the step that ends there. */
enum { PAST_Z, PAST_K, FUTURE_Z, FUTURE_K, STEP_NULLITY, NULLITY_COUNT };

static inline slong profile_length(run_t run) {
    return NULLITY_COUNT * (run.t + 1);
}

static inline bool profile_equal(const slong *a, const slong *b, run_t run) {
    return memcmp(a, b, (size_t)profile_length(run) * sizeof *a) == 0;
}

/* The life of one free parameter: a solution with y = 0 before slice `birth`. After slice `last` it is zero
 * if it is gauge, and otherwise it cannot go on. */
typedef struct {
    slong birth, last;
    bool is_gauge;
} bar_t;

/* Takes a sweep from slice 0 to slice t, with a call of `advance` for each step. Gives the number of bars,
 * and lists them unless `bars` is NULL. */
slong profile_sweep(slong *profile, bar_t **bars, sweep_t *sweep, slong t, void (*advance)(void *context),
                    void *context);

#endif
