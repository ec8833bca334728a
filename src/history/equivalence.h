/* Whether two states on one slice are the same physical state (the paper's `Osim`). */
#ifndef DLCE_EQUIVALENCE_H
#define DLCE_EQUIVALENCE_H

#include "global/global.h"

/* DLCE_OK if both lie on D_n and differ by an omega-null vector of it, DLCE_FALSE if not, and undecided, with
 * the reason, past the limits of the exact bases. */
dlce_status states_are_equivalent(const global_t *global, slong slice, const fmpq_mat_t y, const fmpq_mat_t z,
                                  dlce_error *error);

#endif
