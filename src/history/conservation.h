/* Whether the sources allow a solution between two slices, and one such solution (lemma:sources). */
#ifndef DLCE_CONSERVATION_H
#define DLCE_CONSERVATION_H

#include "base/findings.h"
#include "global/global.h"
#include "global/motion.h"
#include "model/case.h"

/* A gauge solution, by places, on which the sources do not add up to zero. */
typedef struct {
    svec_t gauge; /* zero if there is none */
    surd_t value;
} imbalance_t;

/* Finds the shortest that lies strictly between the slices. False if the sources are conserved there, or the
 * system has none. Always needs imbalance_clear. */
bool imbalance_init(imbalance_t *imbalance, const global_t *global, slong from, slong to);

/* Takes this gauge solution, whose places count from a slice, if it fails and is shorter than the one so far.
 */
void imbalance_offer(imbalance_t *imbalance, const system_t *system, const svec_t *gauge, slong start);
void imbalance_clear(imbalance_t *imbalance);

/* Some solution with the sources, for MOTION_ENDS and conserved sources. The solver then has the true rank.
 * False when the meter fails. Always needs clearing. */
bool particular_init(trajectory_t *out, motion_t *motion, const global_t *global);

/* Likewise over all steps; zero without sources. DLCE_FALSE if there is none. Always needs clearing. */
dlce_status particular_init_global(trajectory_t *out, const global_t *global, dlce_error *error);

/* The answer for all steps. */
typedef struct solvability {
    bool is_decided, is_solvable;
    imbalance_t imbalance;
    dlce_error failure;
} solvability_t;

/* Adds a finding. NULL without sources. With a parameter, `global` has the generic counts. */
solvability_t *solvability_new(const dlce_case *input, const global_t *global, findings_t *findings);
void solvability_free(solvability_t *solvability);

#endif
