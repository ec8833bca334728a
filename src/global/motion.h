/* The equations of motion between two slices, eliminated exactly. The unknowns come in blocks of q, with
 * those that a problem gives in front, so that the rows that end there are its constraints. */
#ifndef DLCE_MOTION_H
#define DLCE_MOTION_H

#include "global/trajectory.h"
#include "linalg/staircase.h"

typedef enum {
    MOTION_FREE,    /* x_from, ..., x_to */
    MOTION_AT_REST, /* x_from+1, ..., x_to, with y_from = 0 */
    MOTION_GAUGE,   /* x_from+1, ..., x_to-1, with y_from = y_to = 0 */
    MOTION_ENDS,    /* x_from, x_to, x_from+1, ..., x_to-1 */
    MOTION_STATE    /* x_from, p_from, and on to x_to, which may lie in the past */
} motion_problem_t;

typedef struct {
    const system_t *system;
    motion_problem_t problem;
    slong from, to;
    staircase_t stairs;
} motion_t;

/* False when the budget runs out. Always needs motion_clear. */
bool motion_init(motion_t *motion, const system_t *system, motion_problem_t problem, slong from, slong to,
                 budget_t *budget);
void motion_clear(motion_t *motion);

/* The place in a trajectory of a column; -1 for a momentum. */
slong motion_place(const motion_t *motion, slong column);

/* The solution, in integers, that starts in a free column and is 0 in the others. Always needs clearing. */
bool motion_init_mode(trajectory_t *out, const motion_t *motion, slong column, budget_t *budget);

/* For MOTION_ENDS and MOTION_STATE: the shortest constraint that the 2q given values break; NULL if they
 * break none. */
const svec_t *motion_broken_constraint(const motion_t *motion, const fmpq *given);

/* A solution with 2q given values that break no constraint. Always needs clearing. */
bool motion_init_solution(trajectory_t *out, const motion_t *motion, const fmpq *given, budget_t *budget);

#endif
