/* Follows, modulo a prime, the states that solutions reach from y = 0. Each free parameter starts one, and
 * a state is only ever reduced by younger ones, so it keeps its slice of birth. The states born after slice
 * i then span what is reached from y_i = 0, and one sweep gives z and k on every interval (lemma:modular). */
#ifndef DLCE_SWEEP_H
#define DLCE_SWEEP_H

#include "linalg/modular.h"
#include "model/system.h"

typedef struct transition transition_t;

typedef struct {
    const system_t *system;
    slong slice;
    slong count;   /* of independent states on this slice: z - k */
    ulong *states; /* rows of 2q, youngest first */
    slong *birth;
    slong vanished_count, *vanished; /* the births of the states that the last step took to zero */

    modular_basis_t work;
    slong loaded;             /* the kind of step whose rows start `work`, or -1 */
    ulong *L, *R;             /* of that step, negated */
    transition_t *remembered; /* for each kind of step, what it last did */
    slong steady;             /* a kind of step that is known to leave the states as they are, or -1 */
} sweep_t;

/* The prime must divide no denominator of any step. */
void sweep_init(sweep_t *sweep, const system_t *system, ulong prime);
void sweep_clear(sweep_t *sweep);

/* Starts again, from y = 0 on a slice. */
void sweep_restart(sweep_t *sweep, slong slice);
void sweep_advance(sweep_t *sweep);

#endif
