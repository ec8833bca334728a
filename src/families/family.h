/* Where the steps of a system with parameters, or on an endless lattice, are stable when they repeat for
 * ever. */
#ifndef DLCE_FAMILY_H
#define DLCE_FAMILY_H

#include "families/curve.h"
#include "families/dispersion.h"
#include "families/intervals.h"
#include "regions/inequalities.h"

static const double FAMILY_WORK = 2e10;

/* A corner of the zone has each component 0 or pi, and is numbered by the bits of those that are pi. */
typedef struct {
    bool is_corner;
    double angles[LIMIT_AXES];
} wave_t;

/* It points into itself, so it is never copied. */
typedef struct {
    slong period;
    dispersion_t dispersion;
    curve_t curve;
    chart_t chart;
    bool *spectral;            /* for each cell, whether nothing grows exponentially */
    bool always_jordan;        /* then no cell is stable; otherwise those same cells are */
    dlce_error stable_failure; /* if it has a message, only what is spectral is known */

    intervals_t stable_intervals, spectral_intervals; /* with one parameter */
    inequalities_t inequalities;                      /* with two, of the spectral cells */

    /* On an endless lattice. */
    bool every_wave;   /* else wave vectors at which the counts are not generic may grow in a spectral cell */
    unsigned *corners; /* for each cell, a bit for each corner that grows */
    wave_t *waves;     /* one that grows just past each end of the intervals, or the one of a case without
                          parameters */
    qqbar_ptr isolated; /* the spectral values outside the intervals */
    slong isolated_count;
    bool isolated_complete;
} family_t;

static inline const space_t *family_space(const family_t *family) {
    return &family->dispersion.hessian.space;
}

static inline bool family_knows_stable(const family_t *family) {
    return !family->stable_failure.message[0];
}

static inline bool family_is_stable_where_spectral(const family_t *family) {
    return family_knows_stable(family) && !family->always_jordan;
}

/* Those that a plot or a table shows: the stable ones, or if there are none the spectral ones. */
static inline const intervals_t *family_main_intervals(const family_t *family) {
    return family_knows_stable(family) && family->stable_intervals.count > 0 ? &family->stable_intervals
                                                                             : &family->spectral_intervals;
}

/* Whether the cell just past this end of the spectral intervals grows. */
static inline bool family_grows_past(const family_t *family, slong end) {
    slong cut = family->spectral_intervals.ends[end].cut;
    return cut >= 0 && !family->spectral[cut + end % 2];
}

/* The last of the corners whose bits are set. */
wave_t wave_at_corner(unsigned corners);

void family_clear(family_t *family);

#endif
