/* Exact matrices: the non-zero integers, row by row, over one positive denominator. They never change once
 * built and live until `release`, so a formula can be written as it reads. A number is a 1 x 1 matrix. */
#ifndef CHECK_MATRIX_H
#define CHECK_MATRIX_H

#include "budget.h"

typedef struct {
    long row, col;
    mpz_t value;
} entry_t;

typedef struct {
    long rows, cols, count, capacity;
    mpz_t denominator;
    entry_t *entries;
    struct {
        long first, end;
    } span[]; /* of each row in `entries` */
} matrix_t;

typedef const matrix_t *Matrix;
typedef Matrix Number;

#define EACH_ENTRY(e, M) for (const entry_t *(e) = (M)->entries; (e) < (M)->entries + (M)->count; (e)++)
#define EACH_IN_ROW(e, M, i)                                                                                 \
    for (const entry_t *(e) = (M)->entries + (M)->span[i].first; (e) < (M)->entries + (M)->span[i].end; (e)++)

static inline long least(long a, long b) {
    return a < b ? a : b;
}

static inline long greatest(long a, long b) {
    return a > b ? a : b;
}

/* Building: entries are appended in order, and zeros are dropped. */
matrix_t *zeros(long rows, long cols);
void append(matrix_t *M, long row, long col, mpz_srcptr numerator);
void raise_to_multiple(mpz_ptr common, mpz_srcptr denominator);
Matrix ones(long rows, long cols);
Matrix partial_identity(long size, long count); /* diag(1_count, 0) */
Matrix identity(long size);
Number fraction(long numerator, long denominator);
Number whole(mpz_srcptr value);
Number reciprocal(Number positive);

/* The rows x cols block whose corner is at (row, col). What lies outside M is zero, so this also pads. */
Matrix block(Matrix M, long row, long col, long rows, long cols);
Matrix rows_of(Matrix M, long first, long count);
Matrix cols_of(Matrix M, long first, long count);
Matrix beside(Matrix A, Matrix B);
Matrix above(Matrix A, Matrix B);
Matrix blocks(Matrix A, Matrix B, Matrix C, Matrix D); /* [A B; C D] */
Matrix transpose(Matrix M);
Matrix kronecker(Matrix A, Matrix B); /* each entry a of A becomes the block a B */

Matrix add(Matrix A, Matrix B);
Matrix sub(Matrix A, Matrix B);
Matrix mul(Matrix A, Matrix B);
Matrix scale(Number c, Matrix M);
Matrix neg(Matrix M);
Number square(Number c);
Matrix in_lowest_terms(Matrix M); /* the same matrix over its least denominator */

/* Each rounds down to a multiple of a unit 1/n. */
Matrix truncated(Matrix M, Number unit);
Number square_root(Number c, Number unit);

Number norm_squared(Matrix M); /* Frobenius */

/* Entry by entry: |x|, x|x|, and 1 where x is not zero. */
Matrix absolute(Matrix M);
Matrix signed_square(Matrix M);
Matrix support(Matrix M);

bool is_zero(Matrix M);
bool equal(Matrix A, Matrix B);   /* also in shape */
bool at_most(Matrix A, Matrix B); /* in every entry */
bool less(Number a, Number b);
bool is_integral(Matrix M); /* for a matrix as read, which is in lowest terms */

/* Whether each column has a row in which it alone is not zero; if so, whether Y's columns are in the span. */
bool is_marked(Matrix basis);
bool spans(Matrix marked_basis, Matrix Y);

/* Rejects with `fault` and the first entry that differs. */
void require_equal(Matrix A, Matrix B, Node place, const char *fault);

#endif
