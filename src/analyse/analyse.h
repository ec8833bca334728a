/* The order of the work: steps, claimed bases, the global analysis, states, claims. */
#ifndef DLCE_ANALYSE_H
#define DLCE_ANALYSE_H

#include "result/result.h"

typedef struct {
    slong digits;
    int jobs;
    /* Everything else is computed when it is asked for, on one thread. A caller who will ask for all of it
     * says SVD_FULL, and the jobs prepare each step's full SVD and exact matrices. */
    svd_extent_t extent;
    dlce_progress *progress; /* or NULL */
    void *context;
    double count_work; /* the most operations for the global counts; 0 for the stated limit */
} analysis_t;

/* As dlce_analyse. */
dlce_status analyse(dlce_result **out, const dlce_case *input, const analysis_t *analysis, dlce_error *error);

#endif
