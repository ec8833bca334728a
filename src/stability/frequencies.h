/* The angles by which the modes on the unit circle turn in the shortest period. */
#ifndef DLCE_FREQUENCIES_H
#define DLCE_FREQUENCIES_H

#include "stability/stability.h"

typedef struct {
    arb_t angle; /* from 0 to pi */
    const eigenvalue_t *root;
    slong modes;
} frequency_t;

/* One for each pair of conjugate roots, by their midpoints. */
frequency_t *stability_frequencies(slong *count, const stability_t *stability);
void frequencies_free(frequency_t *frequencies, slong count);

/* False unless it belongs to a root of unity other than 1. */
bool frequency_over_pi(fmpq_t out, const frequency_t *frequency, const stability_t *stability);

#endif
