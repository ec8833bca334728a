/* What proves the global counts. docs/certificate.md defines z, k and the witnesses. */
#ifndef DLCE_WITNESS_H
#define DLCE_WITNESS_H

#include "global/trajectory.h"

/* The gauge solutions that start on one slice, by their first place, which counts from that slice. Slices
 * with the same steps around them share a group. */
typedef struct {
    svec_t *solutions;
    slong count;
    slong slice, length; /* where it was verified, and over how many slices it was sought */
} gauge_group_t;

typedef struct {
    slong from, to;
    trajectory_t *solutions; /* in integers, with y_from = 0 and independent y_to */
    slong count;
} window_t;

typedef struct {
    ulong prime;
    slong attempt; /* how many primes were passed over */
    gauge_group_t *groups;
    slong *group_of; /* for each slice, or -1 */
    window_t *windows;
    slong group_count, window_count;
} global_witness_t;

/* Gauge solutions modulo the prime occupy the slices first..last. */
typedef struct {
    slong first, last;
} gauge_span_t;

/* What the sweep found, by slice. */
typedef struct {
    slong *reached;           /* z(0, n) - k(0, n) */
    slong *oldest;            /* the earliest slice on which one of those states starts */
    slong *open;              /* states that start here and reach the last slice */
    slong *starting, *ending; /* gauge solutions */
    gauge_span_t *spans;      /* without repeats */
    slong span_count;
} census_t;

void census_init(census_t *census, slong t);
void census_clear(census_t *census);

typedef enum { WITNESS_FOUND, WITNESS_UNLUCKY, WITNESS_TOO_LARGE } witness_outcome_t;

/* The gauge solutions that start on a slice; there may be none. */
const gauge_group_t *witness_gauge_group(const global_witness_t *witness, slong slice);

void witness_free(global_witness_t *witness);

#endif
