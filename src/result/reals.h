/* A result that is a matrix of real numbers, which need not be rational. Its shape comes with it. */
#ifndef DLCE_REALS_H
#define DLCE_REALS_H

#include "base/base.h"

typedef enum { REAL_EXACT, REAL_ENCLOSED, REAL_INFINITE } real_kind_t;

typedef struct {
    real_kind_t kind;
    qqbar_t exact; /* for an infinite one, its sign */
    arb_t ball;    /* of an enclosed one */
    char *formula; /* of an enclosed one, as SymPy reads it; or NULL */
} real_t;

typedef struct {
    slong rows, cols;
    real_t *entries; /* row by row */
} reals_t;

/* All exactly zero. */
void reals_init(reals_t *reals, slong rows, slong cols);
void reals_clear(reals_t *reals);

void real_get_ball(arb_t out, const real_t *x, slong precision);
void reals_init_balls(arb_mat_t out, const reals_t *reals, slong precision);

#endif
