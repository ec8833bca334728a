/* Matrices over K = Q(sqrt a_0, ..., sqrt a_(k-1)), in the block form of lemma:block-form: each entry is the
 * d x d matrix of multiplication by it, with d = 2^k. A certificate without `field` has K = Q and d = 1. Or K
 * is any real number field. */
#ifndef CHECK_FIELD_H
#define CHECK_FIELD_H

#include "algebraic.h"

/* Basis element s is the product of the sqrt a_i for which bit i of s is set. */
typedef struct {
    Node roots; /* or NULL */
    long degree;
    mpz_ptr square[LIMIT_DEGREE];
    const algebraic_t *algebraic; /* in place of the squares, or NULL */
} field_t;

const field_t *read_field(Node root, long (*rank_of)(Matrix M));
const field_t *rationals(void);

/* The block form of basis element s. */
Matrix multiplication(const field_t *K, long s);

/* rows x cols are those of the matrix, not of its block form. */
Matrix read_exact(const field_t *K, Node node, long rows, long cols);

/* Over Q a flat array, and else a matrix of one row. */
Matrix read_exact_row(const field_t *K, Node node);

/* A rational matrix in the file that has the size of this exact one. */
Node first_part(const field_t *K, Node node);

/* The block form of a rational matrix, and that of the matrix whose columns have these coordinates. */
Matrix embedded(const field_t *K, Matrix M);
Matrix from_coordinates(const field_t *K, Matrix coordinates);

/* Of a number of K: -1, 0 or 1. */
int sign_of(const field_t *K, Number x);

/* The block form of the transpose. */
Matrix transposed(const field_t *K, Matrix M);

/* Each row times the square of its basis element (lemma:trace-form). */
Matrix trace_form(const field_t *K, Matrix M);

/* The rational matrix in which each basis element is cut off after `places` decimal places. */
Matrix rounded(const field_t *K, Matrix M, long places);

/* A complex matrix has two parts, and is checked through its real form, which has the block [a -b; b a] for
 * each entry a + ib (lemma:complex). A certificate gives the even columns of that. With one part, a matrix is
 * read as it stands. rows x cols are those of the result. */
long read_parts(Node root);
Matrix read_real_form(Node node, long rows, long cols, long parts);
Matrix real_form_product(Matrix A, Matrix B, long parts);

#endif
