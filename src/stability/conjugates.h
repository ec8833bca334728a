/* A system over a real number field comes as its trace form, the direct sum of all its conjugates. This tells
 * the eigenvalues of the system itself from those of the others (lemma:conjugates). */
#ifndef DLCE_CONJUGATES_H
#define DLCE_CONJUGATES_H

#include "eigen/roots.h"
#include "linalg/surd_field.h"
#include "stability/transfer.h"

/* Variable i of the system is the variables i d .. i d + d - 1 of the trace form: its coordinates in a basis
 * of the field. */
typedef struct {
    qqbar_t generator;  /* real, and of the field's degree d */
    fmpq_mat_t product; /* d x d: takes the coordinates of x to those of generator * x */
} embedding_t;

/* For the basis 1, a, a^2, ..., and for that of a field of square roots. */
embedding_t *embedding_of_powers(const qqbar_t a);
embedding_t *embedding_of_field(const surd_field_t *field);
void embedding_free(embedding_t *embedding);

/* Keeps the system's own roots, with its own multiplicities and blocks. Any `weight` is sound, and all but a
 * few succeed at a high enough precision. On failure the roots mean nothing. */
bool keep_own_roots(roots_t *roots, const transfer_t *transfer, const embedding_t *embedding, slong weight,
                    slong precision, budget_t *budget);

/* The coefficients of the system's own polynomial for a power of the map, highest first. */
void own_polynomial(qqbar_ptr out, const transfer_t *transfer, const embedding_t *embedding, slong power);

#endif
