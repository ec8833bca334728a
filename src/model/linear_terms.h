/* The terms of an action that are linear in the variables. Without a background they are its sources. */
#ifndef DLCE_LINEAR_TERMS_H
#define DLCE_LINEAR_TERMS_H

#include "number/scalar.h"

typedef struct {
    slong variable; /* 2i for variable i of the step's first slice, and 2i + 1 on its second */
    scalar_t coefficient;
} linear_term_t;

/* Those of some equal steps in a row. With sites they are those of one site. */
typedef struct {
    slong repeat;
    linear_term_t *terms; /* by variable; none is zero */
    slong count;
    scalar_t constant; /* 0 with a background */
} linear_terms_t;

#endif
