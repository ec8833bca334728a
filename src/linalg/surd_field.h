/* The field of the surds in a case: Q with k independent square roots, of degree d = 2^k (lemma:surd-field).
 * Basis element s is the product of the roots whose bits are set in s. A NULL field is Q. */
#ifndef DLCE_SURD_FIELD_H
#define DLCE_SURD_FIELD_H

#include "linalg/surd.h"

enum { LIMIT_ROOTS = 5, LIMIT_FIELD_DEGREE = 1 << LIMIT_ROOTS };

typedef struct {
    slong degree;
    fmpz square[LIMIT_FIELD_DEGREE]; /* of each basis element */
    surd_t basis[LIMIT_FIELD_DEGREE];
} surd_field_t;

static inline slong field_degree(const surd_field_t *field) {
    return field ? field->degree : 1;
}

/* Extends a field, or Q, by the roots of x. False past the limit. The basis depends only on the field that is
 * reached, not on the order of the roots. */
bool field_include(surd_field_t **field, const surd_t *x);
bool field_contains(const surd_field_t *field, const surd_t *x); /* not for Q */
void field_free(surd_field_t *field);

/* Between a surd of the field and its d coordinates. */
void field_get_coordinates(fmpq *out, const surd_field_t *field, const surd_t *x);
void field_init_surd(surd_t *out, const surd_field_t *field, const fmpq *coordinates);

/* Coordinate `row` of a times basis element `col`: an entry of the matrix of multiplication by a. */
void field_multiplication_entry(fmpq_t out, const surd_field_t *field, const fmpq *a, slong row, slong col);

/* Sets `out`, which may be x, to 1/x, for an x that is not zero. False if its field is past the limit. */
bool surd_invert(surd_t *out, const surd_t *x);

#endif
