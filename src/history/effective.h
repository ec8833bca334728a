/* The action between two slices, with those between them integrated out (lemma:effective). */
#ifndef DLCE_EFFECTIVE_H
#define DLCE_EFFECTIVE_H

#include "global/global.h"
#include "global/trajectory.h"

/* docs/certificate.md states the identities between these. The step and the constraints are in block form;
 * with square roots the rest belong to the trace form. */
typedef struct {
    slong from, to;
    fmpq_mat_t L, R, Rbar;
    fmpq_mat_t constraints; /* rows on (x_from, x_to), in reduced echelon form */
    fmpq_mat_t interior, null, multipliers;
    /* Without sources these are false and zero. */
    bool is_empty;      /* the sources are not conserved, so no boundary values have a solution */
    fmpq_mat_t point;   /* boundary values that have one; the constraints are on the difference from them */
    fmpq_mat_t sources; /* the column (a, b, c) of the step */
    trajectory_t solution; /* for the point */
} effective_t;

/* NULL, with the reason, past a limit. */
effective_t *effective_new(const global_t *global, slong from, slong to, dlce_error *error);
void effective_free(effective_t *effective);

#endif
