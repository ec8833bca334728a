/* How far a state evolves, each way. It lies on D_n when it gets to both ends. */
#ifndef DLCE_STATE_H
#define DLCE_STATE_H

#include "global/global.h"
#include "history/solution_set.h"
#include "model/case.h"

/* A constraint on 2q given values, and its value on them. It is only a constant where the sources are not
 * conserved. */
typedef struct {
    svec_t form; /* the coordinates of its coefficients and its constant; zero when nothing is broken */
    surd_t value;
} breach_t;

/* A state's way into the future or into the past. */
typedef struct {
    slong end, reach;          /* the last slice that way, and the last that the state is known to get to */
    breach_t breach;           /* why it gets no further; none if it gets to the end, or past a limit */
    slong broken;              /* how many of the first step's own constraints it breaks */
    bool null, representative; /* within that step's constraint surface */
    solution_set_t step;       /* the first step alone */
    solution_set_t whole;      /* up to `reach`, if that is more than one step */
    meter_t meter;             /* the one that failed, if any did */
} course_t;

typedef struct {
    const state_t *state;
    course_t forward, backward;
    bool extends, stops; /* neither, past a limit */
    bool has_action;
    surd_t action; /* on the global solution whose parameters are all zero */
} state_result_t;

void state_result_init(state_result_t *result, const state_t *state, const global_t *global);
void state_result_clear(state_result_t *result);

/* The 2q values of a problem, in block form, as the system's rational form takes them. */
void given_init(fmpq_mat_t out, const surd_field_t *field, motion_problem_t problem, const fmpq_mat_t values);

/* For the 2q values, in block form, of MOTION_ENDS, or of the state on the slice where MOTION_AT_REST ends.
 * Records the shortest constraint that they break, if they break one. The solver then has the true rank,
 * unless the meter fails. */
bool breach_find(breach_t *breach, const global_t *global, motion_t *motion, const fmpq_mat_t values);
void breach_clear(breach_t *breach);

/* Its 2q coefficients and its constant, in block form. */
void breach_init_row(fmpq_mat_t out, const breach_t *breach, const system_t *system);

/* The evolution as far as it goes; NULL if it goes nowhere. */
const solution_set_t *course_solutions(const course_t *course, slong slice);

#endif
