/* The solutions of a problem with given values: one of them, and the modes that may be added to it. */
#ifndef DLCE_SOLUTION_SET_H
#define DLCE_SOLUTION_SET_H

#include "global/motion.h"
#include "step/step.h"

typedef struct {
    bool solved;       /* false when there is no solution, or it is too large to hold */
    slong first, last; /* the slices that it covers */
    trajectory_t solution;
    sourcing_t sourcing;            /* of that; the modes are without */
    slong freedom, virtual_freedom; /* the latter is not part of the former */
    trajectory_t *modes;            /* one for each of `freedom`; NULL when they are too large to hold */
} solution_set_t;                   /* may be cleared when zeroed */

/* Both are for MOTION_ENDS or MOTION_STATE on the system's rational form, and 2q values that break no
 * constraint. The first needs the solver to have the true rank, and is false if the meter fails. The second
 * is told the true nullity, so its counts are right whatever the meter does. */
bool solution_init(trajectory_t *out, motion_t *motion, const fmpq *given, sourcing_t sourcing);
void solution_set_init(solution_set_t *set, const surd_field_t *field, motion_t *motion, const fmpq *given,
                       slong nullity);

/* The paper's E y + F lambda from a slice, or on side V its backward twin, for a y on the constraint surface,
 * less its origin (model/sources.h). */
void solution_set_init_step(solution_set_t *set, const system_t *system, const step_result_t *step,
                            slong slice, side_t side, const fmpq_mat_t y);

void solution_set_clear(solution_set_t *set);

#endif
