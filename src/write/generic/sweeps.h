/* The steps of a family, and the witnesses of their sweeps at a locus. */
#ifndef DLCE_WRITE_SWEEPS_H
#define DLCE_WRITE_SWEEPS_H

#include "waves/theory.h"
#include "write/generic/locus.h"

/* The matrices of a kind of step, in the order of waves/theory.h, padded and times the common denominator. */
typedef struct {
    term_mat_t parts[PART_COUNT];
} rule_t;

/* The states that are reached from y_0 = 0, and from y_t = 0 with p negated, on the slices from `first` to
 * `first + count`. They are terms of the locus's pool. */
typedef struct {
    slong first, count;
    term_mat_t *states[2];
    slong dimensions[2]; /* from y_0 = 0, on the first and the last of those slices */
} reached_t;

/* `reached` may be NULL. Otherwise its arrays have count + 1 places. */
void sweeps_write(reached_t *reached, const witness_locus_t *locus, const rule_t *rules, slong kinds,
                  run_t run);

/* A multiple with integer coefficients, whose row 0 becomes the row `first`. */
term_mat_t stencil_column(const witness_locus_t *locus, const stencil_t *a, slong first, slong rows);

#endif
