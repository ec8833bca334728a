/* The modes of negative energy, when one step repeats for ever. */
#ifndef DLCE_GHOSTS_H
#define DLCE_GHOSTS_H

#include "families/repetition.h"
#include "ghosts/ghost_cells.h"
#include "waves/waves.h"

typedef struct ghosts {
    dlce_error failure; /* if it has a message, nothing else is known */
    bool is_defined;    /* whether the period is one step */
    bool is_claimed;
    slong fewest, most;  /* equal, unless they depend on a parameter or on the wave vector */
    ghost_cells_t cells; /* with a parameter, or on an endless lattice */
} ghosts_t;

/* From what is proved of stability, which outlives it. `waves` may be NULL. */
ghosts_t *ghosts_prove(const dlce_case *input, const repetition_t *repetition, const waves_t *waves,
                       bool is_claimed);
void ghosts_free(ghosts_t *ghosts);

/* Also if there is one only at a single value of the parameter. */
bool ghosts_occur(const ghosts_t *ghosts);

static inline bool ghosts_are_known(const ghosts_t *ghosts) {
    return ghosts && !ghosts->failure.message[0];
}

#endif
