/* Every real value of the parameter at which a count differs from its generic value (lemma:special). */
#ifndef DLCE_SPECIAL_H
#define DLCE_SPECIAL_H

#include "model/parametric.h"

typedef struct {
    slong dim_solutions, propagating;
    slong *ranks; /* of each kind of step */
    slong *dims;  /* of each D_n */
} counts_t;

typedef struct {
    qqbar_t value;
    const counts_t *counts; /* there; over Q, at its conjugates too */
} special_value_t;

typedef struct special {
    counts_t generic;
    special_value_t *values; /* ascending, as are the poles */
    qqbar_ptr poles;
    slong count, pole_count;
    slong sample; /* an integer at which the counts are generic, and no entry is zero or has a pole */
    counts_t **of_polynomials;
    slong polynomial_count;
} special_t;

/* On failure *out is NULL. */
dlce_status special_prove(special_t **out, const system_t *system, dlce_error *error);
void special_free(special_t *special);

#endif
