/* Any real number field K = Q(theta), as a tower of generators (lemma:algebraic-field). */
#ifndef CHECK_ALGEBRAIC_H
#define CHECK_ALGEBRAIC_H

#include "sturm.h"

enum { LIMIT_ROOTS = 5, LIMIT_DEGREE = 1 << LIMIT_ROOTS };

/* The positive root of `square`. Or without one, the root of a polynomial that has `place` real roots above
 * it. */
typedef struct {
    Number square;
    Laurent polynomial;
    long place, element; /* the second is its place in the basis */
} generator_t;

/* The basis is the products of the generators' powers, with the first generator running fastest. */
typedef struct {
    long degree, height;
    generator_t generators[LIMIT_ROOTS];
    Matrix multiplication[LIMIT_DEGREE]; /* by each element of the basis */
    Matrix basis;                        /* as columns, in the powers of theta */
    Matrix polynomial;                   /* of theta, as a row with the constant first */
    Number low, high;                    /* theta is the root to which halving this interval leads */
} algebraic_t;

/* `rank_of` may give too little, but never too much. */
const algebraic_t *read_algebraic(Node node, long (*rank_of)(Matrix M));

/* The row of the basis, cut off after so many decimal places. */
Matrix rounded_basis(const algebraic_t *K, long places);

#endif
