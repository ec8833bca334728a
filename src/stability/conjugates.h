/* A system over a real number field comes as its trace form, the direct sum of all its conjugates. This tells
 * the eigenvalues of the system itself from those of the others (lemma:conjugates). */
#ifndef DLCE_CONJUGATES_H
#define DLCE_CONJUGATES_H

#include "eigen/eigenvalues.h"
#include "number/field.h"
#include "stability/transfer.h"

/* Variable i of the system is the variables i d .. i d + d - 1 of the trace form: its coordinates in a basis
 * of the field. */
typedef struct {
    qqbar_t generator;  /* real, and of the field's degree d */
    fmpq_mat_t product; /* d x d: takes the coordinates of x to those of generator * x */
} embedding_t;

/* NULL for Q. */
embedding_t *embedding_of_field(const surd_field_t *field);
void embedding_free(embedding_t *embedding);

/* What one try at the system's own roots leaves for the next. The first two are set, and the rest zeroed. */
typedef struct {
    const transfer_t *transfer;
    const embedding_t *embedding;
    slong tries, weight;
    cyclic_t shifted; /* of the map plus the generator times the weight */
    bool proved;
} own_roots_t;

/* Keeps the system's own roots, with its own multiplicities and blocks. On failure the roots mean nothing,
 * and a higher precision may succeed. */
bool keep_own_roots(eigenvalues_t *roots, own_roots_t *own, slong precision, meter_t *meter);
void own_roots_clear(own_roots_t *own);

/* The coefficients of the system's own polynomial for a power of the map, highest first. */
void own_polynomial(qqbar_ptr out, const transfer_t *transfer, const embedding_t *embedding, slong power);

#endif
