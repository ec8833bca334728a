/* Stability on a torus, one pair of opposite wave vectors at a time (lemma:modes). Where the bulk has its
 * generic counts and the roots of the dispersion relation are apart, balls decide. Any other pair is an
 * ordinary case over the field of its cosine. */
#ifndef DLCE_MODES_H
#define DLCE_MODES_H

#include "stability/stability.h"
#include "waves/bulk.h"
#include "waves/relation.h"
#include "waves/torus.h"

/* A root z at k, with its conjugate at -k. */
typedef struct {
    slong number;   /* of k. Unless `is_either`, z = exp(-i frequency) there */
    bool is_either; /* whether the count is that of k and -k together */
    slong count;
    arb_t frequency; /* for one period, between 0 and pi */
} wave_mode_t;

typedef struct {
    slong period;
    slong dimension, on_circle; /* as in stability_t, and so are the next three */
    stability_verdict_t verdict;
    slong growth_degree; /* -1 if the largest roots cannot be told apart */
    arb_t growth;
    slong fastest;            /* a wave vector whose growth is that, to the digits */
    slong growing;            /* how many grow at all, if only as a power of time */
    wave_mode_t *frequencies; /* by the first number of their pair */
    slong frequency_count;
} modes_t; /* may be cleared when zeroed */

/* For a case without parameters. Always needs modes_clear. */
dlce_status modes_init_prove(modes_t *modes, const sites_t *sites, const bulk_t *bulk,
                             const relation_t *relation, slong digits, dlce_error *error);
void modes_clear(modes_t *modes);

/* One period of the real system of k and -k. Always initialises it. */
dlce_status modes_init_pair_system(system_t *out, const sites_t *sites, const theory_t *theory, slong period,
                                   slong number, dlce_error *error);

#endif
