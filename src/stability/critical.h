/* The values of the parameter between which the verdict on stability cannot change (lemma:intervals). */
#ifndef DLCE_CRITICAL_H
#define DLCE_CRITICAL_H

#include "stability/dispersion.h"

/* At a turning value one pair of roots meets and turns off its line, and nothing else happens. At a collision
 * roots meet in any other way. At a degenerate value roots may appear or vanish. */
typedef enum { CRITICAL_TURNING = 1, CRITICAL_COLLISION, CRITICAL_DEGENERATE, CRITICAL_POLE } critical_kind_t;

typedef struct {
    qqbar_t value;
    slong factor;
} critical_value_t;

typedef struct {
    fmpz_poly_factor_t factors; /* irreducible, each with its kind for an exponent */
    critical_value_t *values;   /* their real roots, ascending */
    slong count;
} critical_t;

/* Always needs critical_clear. */
dlce_status critical_init(critical_t *critical, const dispersion_t *dispersion, dlce_error *error);
void critical_clear(critical_t *critical);

bool critical_contains(const critical_t *critical, const fmpq_t m);

/* A short fraction between values k - 1 and k, for 0 <= k <= count. */
void critical_sample(fmpq_t out, const critical_t *critical, slong k);

#endif
