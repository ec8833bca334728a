/* What proves the global counts. docs/certificate.md defines z, k and the witnesses. */
#ifndef DLCE_GLOBAL_WITNESS_H
#define DLCE_GLOBAL_WITNESS_H

#include "global/global.h"
#include "global/path.h"
#include "global/sweep.h"

/* The gauge solutions that start on one slice, by their first place, which counts from that slice. Slices
 * with the same steps around them share a group. */
typedef struct {
    svec_t *solutions;
    slong count;
    slong slice, length; /* where it was verified, and over how many slices it was sought */
} gauge_group_t;

typedef struct {
    slong from, to;
    path_t *solutions; /* in integers, with y_from = 0 and independent y_to */
    slong count;
} window_t;

struct global_witness {
    ulong prime;
    slong attempt; /* how many primes were passed over */
    gauge_group_t *groups;
    slong *group_of; /* for each slice, or -1 */
    window_t *windows;
    slong group_count, window_count;
};

/* Gauge solutions modulo the prime occupy the slices first..last. */
typedef struct {
    slong first, last;
} gauge_span_t;

/* What the sweep found, by slice. */
typedef struct {
    slong *reached;           /* z(0, n) - k(0, n) */
    slong *oldest;            /* the earliest birth among those states */
    slong *open;              /* states born here that reach the last slice */
    slong *starting, *ending; /* gauge solutions */
    gauge_span_t *spans;      /* without repeats */
    slong span_count;
} census_t;

typedef enum { WITNESS_FOUND, WITNESS_UNLUCKY, WITNESS_TOO_LARGE } witness_outcome_t;

/* Success proves that the census has k right on every [0, n] and [n, t]. Sorts the spans. */
witness_outcome_t witness_find_gauge(global_witness_t *witness, const system_t *system, census_t *census,
                                     budget_t *budget);

/* Success proves that it has z - k no larger than is true. */
witness_outcome_t witness_find_windows(global_t *global, const census_t *census, sweep_t *sweep,
                                       budget_t *budget);

/* The gauge solutions that start on a slice; there may be none. */
const gauge_group_t *witness_gauge_group(const global_witness_t *witness, slong slice);

/* A single step's counts need no prime, but a certificate of version 1 names one modulo which R keeps its
 * rank. True if the witness's prime will do. */
bool global_prime_keeps_ranks(const global_t *global);

/* As global_init_prove, but passes over the first primes. */
dlce_status global_init_prove_from(global_t *global, const system_t *system, const step_result_t *steps,
                                   slong attempt, dlce_error *error);

#endif
