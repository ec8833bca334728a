/* The generic counts of a system with parameters, and where within their ranges a count differs: at which
 * real values of one parameter (lemma:special), or on which polynomials in several (lemma:sheets). */
#ifndef DLCE_SPECIAL_H
#define DLCE_SPECIAL_H

#include "global/totals.h"
#include "parameter/sheets.h"
#include "parameter/values.h"

typedef struct special {
    totals_t totals;             /* the generic ranks and counts */
    counts_t generic;            /* some of them again, to compare with those at a special value */
    special_values_t of_one;     /* empty with several parameters */
    special_sheets_t of_several; /* empty with one */
    dlce_error failure;          /* if it has a message, both are empty */
} special_t;

/* What is past the limits is left undecided. */
special_t *special_prove(const system_t *system);
void special_free(special_t *special);

static inline bool special_is_complete(const special_t *special) {
    return !special->failure.message[0];
}

/* How many values or polynomials there are; and likewise for the poles. */
static inline slong special_count(const special_t *special) {
    return special->of_one.count + special->of_several.count;
}

static inline slong special_pole_count(const special_t *special) {
    return special->of_one.pole_count + special->of_several.pole_count;
}

static inline const counts_t *special_counts(const special_t *special, slong k) {
    return special->of_one.count ? special->of_one.values[k].counts : &special->of_several.sheets[k].counts;
}

#endif
