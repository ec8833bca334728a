/* Follows, modulo a prime, the states that solutions reach from y = 0. Each free parameter starts one, and
 * a state is only ever reduced by younger ones, so it keeps its slice of birth. The states born after slice
 * i then span what is reached from y_i = 0, and one sweep gives z and k on every interval (lemma:modular). */
#ifndef DLCE_SWEEP_H
#define DLCE_SWEEP_H

#include "linalg/modular.h"
#include "model/system.h"

typedef struct transition transition_t;

typedef struct {
    const system_t *system; /* NULL for steps of residues */
    slong q, slice;
    slong count;   /* of independent states on this slice: z - k */
    ulong *states; /* rows of 2q, youngest first */
    slong *birth;
    slong vanished_count, *vanished; /* the births of the states that the last step took to zero */

    modular_basis_t work;
    slong loaded;             /* the kind of step whose rows start `work`, or -1 */
    packed_t positions;       /* for each x of that step, minus its row */
    transition_t *remembered; /* for each kind of step, what it last did */
    slong steady;             /* a kind of step that is known to leave the states as they are, or -1 */
} sweep_t;

/* The prime must divide no denominator of any step. */
void sweep_init(sweep_t *sweep, const system_t *system, ulong prime);
void sweep_clear(sweep_t *sweep);

/* For steps that are known only modulo a prime below 2^31, one at a time. Such a step is p = L x + R x' and
 * p' = Rbar x' - S x, with q x q matrices that need no symmetry. S is the transpose of R in a rational step,
 * and its adjoint at a wave vector. */
void sweep_init_residues(sweep_t *sweep, slong q, ulong prime);
void sweep_advance_residues(sweep_t *sweep, const nmod_mat_t L, const nmod_mat_t R, const nmod_mat_t S,
                            const nmod_mat_t Rbar);

/* Starts again, from y = 0 on a slice. */
void sweep_restart(sweep_t *sweep, slong slice);
void sweep_advance(sweep_t *sweep);

#endif
