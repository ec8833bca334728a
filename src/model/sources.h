/* The sources of a system of numbers. The action of a step also has the terms a x + b x' + c, so that
 * p = L x + R x' - a and p' = Rbar x' - R^T x + b (lemma:sources). They are in the system's field, and its
 * trace form shares them. */
#ifndef DLCE_SOURCES_H
#define DLCE_SOURCES_H

#include "linalg/svec.h"
#include "model/linear_terms.h"
#include "model/system.h"

typedef struct sources {
    const surd_field_t *field;
    slong q;          /* of the system's rational form */
    slong *run;       /* for each step, the run of equal steps that it is in */
    fmpq_mat_t terms; /* for each run a row, with the coordinates of a, b and c */
    fmpq_mat_t dual;  /* its transpose, in the dual basis as momenta are */
} sources_t;

/* From the terms of each of `volume` sites. NULL if one is not in the field. */
sources_t *sources_new(const system_t *system, const linear_terms_t *runs, slong count, slong volume);
void sources_free(sources_t *sources);

/* Entry i of a (side U) or of b (side V) of step n, as the rational form has it. */
static inline const fmpq *sources_entry(const sources_t *sources, slong n, side_t side, slong i) {
    return fmpq_mat_entry(sources->dual, (side == SIDE_V) * sources->q + i, sources->run[n]);
}

/* Adds the sum of a x + b x' over the steps between two slices, in coordinates. The places of x count from
 * the slice `start`. */
void sources_add_pairing(fmpq *out, const sources_t *sources, const svec_t *x, slong start, slong from,
                         slong to);

/* Adds the sum of c over those steps. */
void sources_add_constants(fmpq *out, const sources_t *sources, slong from, slong to);

/* These three also take a system without sources. The first gives the column (a, b, c) of step n, and the
 * second the state that x = x' = 0 has on one of its sides, both in block form. */
void sources_init_column(fmpq_mat_t out, const system_t *system, slong n);
void sources_init_origin(fmpq_mat_t out, const system_t *system, slong n, side_t side);
bool sources_agree(const system_t *system, slong m, slong n);

#endif
