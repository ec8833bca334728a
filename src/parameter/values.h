/* The special values of one parameter, and its poles (lemma:special). */
#ifndef DLCE_SPECIAL_VALUES_OF_ONE_H
#define DLCE_SPECIAL_VALUES_OF_ONE_H

#include "parameter/search.h"

typedef struct {
    qqbar_t value;
    const counts_t *counts; /* there; over Q, at its conjugates too */
} special_value_t;

typedef struct {
    special_value_t *values; /* ascending, as are the poles */
    qqbar_ptr poles;
    qqbar_ptr conjugates; /* they include all the real ones of both, within the range or not */
    slong count, pole_count, conjugate_count;
    counts_t **of_polynomials;
    slong polynomial_count;
} special_values_t; /* empty when zeroed */

/* The caller looks at the search's meter too. */
dlce_status special_values_find(special_values_t *out, special_search_t *search, const counts_t *generic,
                                dlce_error *error);
void special_values_clear(special_values_t *values);

#endif
