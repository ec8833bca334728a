/* The counts by which a value of the parameters is special. */
#ifndef DLCE_PARAMETER_COUNTS_H
#define DLCE_PARAMETER_COUNTS_H

#include "model/system.h"

typedef struct {
    slong dim_solutions, propagating;
    slong *ranks; /* of each kind of step */
    slong *dims;  /* of each D_n */
} counts_t;

/* All zero. */
void counts_init(counts_t *counts, const system_t *system);
void counts_clear(counts_t *counts);
bool counts_equal(const counts_t *a, const counts_t *b, const system_t *system);

/* By the ordinary proof, for a system without a parameter. Always initialises the counts. */
dlce_status counts_init_prove(counts_t *counts, const system_t *system, dlce_error *error);

#endif
