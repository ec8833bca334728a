/* The equations of motion between two slices. The unknowns come in blocks of q, with those that a problem
 * gives in front. If the system has sources, a problem that gives values has one more block after those. Its
 * first column multiplies the sources. The other problems are always without them. */
#ifndef DLCE_MOTION_H
#define DLCE_MOTION_H

#include "global/witness.h"
#include "linalg/solver.h"
#include "linalg/staircase.h"

/* In the last two the steps repeat, so the slices may pass t. */
typedef enum {
    MOTION_FREE,    /* x_from, ..., x_to */
    MOTION_AT_REST, /* x_from+1, ..., x_to, with y_from = 0; `to` may lie in the past */
    MOTION_GAUGE,   /* x_from+1, ..., x_to-1, with y_from = y_to = 0 */
    MOTION_ENDS,    /* x_from and x_to, which are given, and x_from+1, ..., x_to-1 */
    MOTION_STATE,   /* x_from and p_from, which are given, and on to x_to, which may lie in the past */
    MOTION_PERIOD,  /* y_from, y_to, x_from+1, ..., x_to-1 */
    MOTION_LOOP     /* x_from, ..., x_to-1, with y_to = y_from */
} motion_problem_t;

typedef struct {
    const system_t *system;
    motion_problem_t problem;
    slong from, to;
    solver_t solver;
    /* In an explicit scheme, each equation of MOTION_STATE gives one more unknown. They are then kept here,
     * and the solver has only its meter. */
    staircase_t explicit;
} motion_t;

/* Eliminates them modulo a prime. False when the meter fails. Always needs motion_clear. */
bool motion_init(motion_t *motion, const system_t *system, motion_problem_t problem, slong from, slong to,
                 meter_t *meter);
void motion_clear(motion_t *motion);

/* These four need no solver. The equations always need clearing. */
bool motion_init_equations(svec_list_t *out, const motion_t *motion, meter_t *meter);
slong motion_given(const motion_t *motion); /* how many columns */
slong motion_width(const motion_t *motion);
slong motion_place(const motion_t *motion, slong column); /* in a trajectory; -1 for a momentum */

/* Turns a solution's columns into places. */
void motion_arrange(svec_t *x, const motion_t *motion);

/* The solution with these values in the given and the free columns. Always needs clearing. */
bool motion_init_solution(trajectory_t *out, motion_t *motion, const svec_t *values);

/* For MOTION_AT_REST and MOTION_ENDS: solutions, by places, whose given values are zero. With the gauge
 * solutions strictly between the two slices they span all such, which proves the solver's rank
 * (lemma:given-values). False when the meter fails. Always needs clearing. */
bool motion_init_modes(svec_list_t *out, motion_t *motion, const global_witness_t *witness);

/* The form on the 2q given values that such a mode makes zero on every solution: for MOTION_ENDS on its own,
 * and for MOTION_AT_REST on those of the state on slice `to`. The places after them hold the coordinates of a
 * constant term, which is due to the sources. If those are conserved, these are all the constraints. The
 * first fills a zero vector, and is linear in the mode. The second is primitive. */
void motion_get_constraint(fmpq *near, const motion_t *motion, const svec_t *mode);
void motion_init_constraint(svec_t *out, const motion_t *motion, const svec_t *mode);

#endif
