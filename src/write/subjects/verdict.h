/* The witness of the verdict on stability (lemma:verdict and lemma:disc). */
#ifndef DLCE_VERDICT_H
#define DLCE_VERDICT_H

#include "stability/witness.h"
#include "write/subjects/members.h"

/* A root of the largest modulus, of which there must be one. Its rivals have that modulus to about these
 * digits. */
typedef struct {
    const eigenvalue_t *root;
    slong rivals;
    bool decides_block; /* if they all have its largest Jordan block */
} leader_t;
leader_t leading_root(const stability_t *stability, slong digits);

/* For the map of `repeats` shortest periods, with this polynomial. It writes its keys of the witness, each
 * after a comma. False, with nothing written, if the roots are not known closely enough. */
bool write_verdict_witness(const draft_t *draft, const stability_witness_t *witness,
                           const fmpq_poly_t polynomial, slong repeats);

#endif
