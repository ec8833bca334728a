/* A theory: the steps of a system with sites, as stencils. A step is p = L x + R x' and p' = Rbar x' - S x,
 * where S is the transpose of R with its shifts inverted. */
#ifndef DLCE_THEORY_H
#define DLCE_THEORY_H

#include "global/totals.h"
#include "model/system.h"
#include "waves/stencil.h"

enum { PART_L, PART_R, PART_S, PART_RBAR, PART_COUNT };

/* Some of the wave vectors: along each axis, w is 1, -1, or with a sign of 0 anything. */
typedef struct {
    int signs[LIMIT_AXES];
} face_t;

typedef struct theory {
    slong q;
    slong kinds;             /* those of the system, and then the same backwards in time, with p negated */
    stencil_t *parts;        /* PART_COUNT for each kind */
    slong reach[LIMIT_AXES]; /* the longest shift */
    unsigned parameters;     /* the symbols that occur */
    const surd_field_t *field;
    struct theory *trace; /* with a field, that of the trace form */
} theory_t;

/* The system outlives it. */
void theory_init(theory_t *theory, const system_t *system, face_t face);
void theory_clear(theory_t *theory);

static inline const stencil_t *theory_part(const theory_t *theory, slong kind, int part) {
    return theory->parts + kind * PART_COUNT + part;
}

static inline const theory_t *theory_rational(const theory_t *theory) {
    return theory->trace ? theory->trace : theory;
}

static inline run_t run_between(run_t run, slong from, slong to) {
    return (run_t){run.kind + from, to - from};
}

/* The equations for a solution with y_0 = 0, and with y_t = 0 too if it `is_gauge`. Column (n - 1) q + i is
 * variable i on slice n. */
void theory_init_equations(stencil_t *out, const theory_t *theory, run_t run, bool is_gauge);

/* The state (x, p) of such a solution on slice n >= 1. */
void theory_init_state(stencil_t *out, const theory_t *theory, run_t run, const stencil_t *solution, slong n);

#endif
