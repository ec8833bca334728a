/* What the counts would be if steps that repeat went on. */
#ifndef DLCE_LONGER_H
#define DLCE_LONGER_H

#include "global/global.h"

typedef struct {
    slong steps, propagating; /* the count is the lowest found from so many steps on */
    slong bulk_steps;         /* the fewest with a whole period that feels neither end */
    bool has_global;
    bool proved;            /* else the counts were only found, modulo a prime */
    global_t global;        /* of at least `steps`, and of `bulk_steps` if the period occurs twice */
    system_t system, trace; /* these borrow the steps */
} longer_t;

/* It proves nothing where the given steps are enough, or the case is large or has parameters. Always needs
 * longer_clear. */
void longer_init(longer_t *longer, const global_t *global, slong period);
void longer_clear(longer_t *longer);

/* Whether all entries are so short that exact solutions over a few steps come quickly. */
bool system_has_short_entries(const system_t *system);

#endif
