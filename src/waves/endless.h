/* The nullities at a generic wave vector, and for generic parameters. One probe bounds them from above, and a
 * polynomial solution for each of its bars bounds them from below (lemma:wave-witness). */
#ifndef DLCE_ENDLESS_H
#define DLCE_ENDLESS_H

#include "waves/probe.h"

/* Any solution passes a regular step, so a bar that is not gauge may be cut off before those at its end. */
typedef enum { BARS_WHOLE, BARS_CUT } bar_length_t;

/* The bars that are born on one slice. Slices with the same steps around them share a group. */
typedef struct {
    run_t run;   /* from the slice before; the bars count from there too, so they are born on slice 1 */
    bar_t *bars; /* the gauge ones, shortest first; then the others, longest first */
    slong count;
    /* For each bar, as in theory_init_equations. NULL if the solutions were too long to find, and
     * profile_settle has shown that they exist. */
    stencil_t *solutions;
} bar_group_t;

typedef struct {
    run_t run;
    bar_length_t length;
    slong *profile;
    probe_t probe;
    bar_group_t *groups;
    slong group_count;
    slong *group_of; /* for each slice, or -1 */
} endless_t;         /* may be cleared when zeroed */

/* The theory and the run outlive it. False if the meter fails. Always needs endless_clear. */
bool endless_init_prove(endless_t *endless, const theory_t *theory, run_t run, bar_length_t length,
                        meter_t *meter);
void endless_clear(endless_t *endless);

#endif
