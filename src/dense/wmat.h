/* Wide matrices: fixed-point numbers of one length, side by side in one array. An entry is an integer of
 * `limbs` words in two's complement, and stands for that integer times 2^-scale. */
#ifndef DLCE_WMAT_H
#define DLCE_WMAT_H

#include "base/base.h"

typedef struct {
    ulong *data;
    slong rows, cols, limbs;
    slong row_step, col_step; /* in words */
    slong scale;
} wmat_t; /* may be cleared when zeroed */

/* As `allocate`, but asks for huge pages, which are much cheaper to touch for the first time. */
void *allocate_large(slong count, size_t size);

/* A zero matrix with room for integers from -2^bits to 2^bits - 1. */
void wmat_init(wmat_t *out, slong rows, slong cols, slong bits, slong scale);
void wmat_clear(wmat_t *a);

/* Clears `a`, and moves `other` into it. */
void wmat_replace(wmat_t *a, const wmat_t *other);

static inline ulong *wmat_entry(const wmat_t *a, slong i, slong j) {
    return a->data + i * a->row_step + j * a->col_step;
}

/* Views share their entries with the matrix, and are not cleared. */
static inline wmat_t wmat_transpose(const wmat_t *a) {
    return (wmat_t){a->data, a->cols, a->rows, a->limbs, a->col_step, a->row_step, a->scale};
}

static inline wmat_t wmat_block(const wmat_t *a, slong row, slong col, slong rows, slong cols) {
    return (wmat_t){wmat_entry(a, row, col), rows, cols, a->limbs, a->row_step, a->col_step, a->scale};
}

static inline wmat_t wmat_columns(const wmat_t *a, slong first, slong count) {
    return wmat_block(a, 0, first, a->rows, count);
}

/* The least b such that every integer lies in -2^b .. 2^b - 1. */
slong wmat_bits(const wmat_t *a);

slong wmat_nonzeros(const wmat_t *a);

/* The integers of row i modulo a prime below 2^31. */
void wmat_get_residues(ulong *out, const wmat_t *a, slong i, nmod_t mod);

/* An entry's integer. One that is set must fit. */
void wmat_get_fmpz(fmpz_t out, const wmat_t *a, slong i, slong j);
void wmat_set_fmpz(const wmat_t *a, slong i, slong j, const fmpz_t x);

/* Integers, with a scale of 0. */
void wmat_init_vector(wmat_t *out, const fmpz *entries, slong count);
void wmat_init_zmat(wmat_t *out, const fmpz_mat_t a);

/* Doubles are stored row by row. out = a 2^-exponent, without what would be below 2^-200. */
void approx_wmat_get_doubles(double *out, const wmat_t *a, slong exponent);

/* For doubles of size at most 1, and a matrix of one word with this scale. */
enum { DOUBLES_SCALE = 62 };
void approx_wmat_set_row(const wmat_t *a, slong i, const double *entries);

/* The base-2 logarithm of the greatest length of a column, or of half the last place for a zero matrix. */
double approx_wmat_log_norm(const wmat_t *a);

/* Entry by entry. Results are rounded to the nearest multiple of the output's last place, and must fit. */
void wmat_zero(const wmat_t *a);
void wmat_negate(const wmat_t *a);
void wmat_add(const wmat_t *sum, const wmat_t *a);

/* sum += a diag(factors), for a row of factors. */
void wmat_add_scaled(const wmat_t *sum, const wmat_t *a, const wmat_t *factors);

/* The real form of a complex matrix has the block [a -b; b a] for each entry a + ib. Sums, products and
 * transposes of real forms are real forms, and their even columns say everything. */
bool wmat_is_real_form(const wmat_t *a);

/* Makes a matrix of even sides the real form that has its even columns. */
void wmat_complete_real_form(const wmat_t *a);

static inline wmat_t wmat_even_columns(const wmat_t *a) {
    return (wmat_t){a->data, a->rows, a->cols / 2, a->limbs, a->row_step, 2 * a->col_step, a->scale};
}

/* Adds to out[j] the exact dot product of the integers in column j of a and of b. */
void wmat_add_column_dots(fmpz *out, const wmat_t *a, const wmat_t *b);

/* Products stop early when the work is cancelled. Those that proofs use then give false. */

/* The product to a given scale: exact at the sum of the factors' scales, else within PRODUCT_UNITS 2^-scale.
 */
enum { PRODUCT_UNITS = 2 };
bool wmat_init_rounded_product(wmat_t *out, const wmat_t *a, const wmat_t *b, slong scale);

/* The exact product. */
bool wmat_init_product(wmat_t *out, const wmat_t *a, const wmat_t *b);

/* The product: exact at the sum of the factors' scales, else to a few units of 2^-scale if its rounding
 * errors are independent. */
void approx_wmat_init_product(wmat_t *out, const wmat_t *a, const wmat_t *b, slong scale);

/* Likewise a = a b, for a square b. */
void approx_wmat_multiply_right(const wmat_t *a, const wmat_t *b);

#endif
