/* The witnesses of ranks at a locus: a generic point, or the roots of one polynomial. They are found by
 * elimination over rational functions, and written at once. docs/certificate-families.md is the format. Once
 * the pool's meter fails, what was written is void. */
#ifndef DLCE_WRITE_LOCUS_H
#define DLCE_WRITE_LOCUS_H

#include "number/evaluate.h"
#include "number/scalar_mat.h"
#include "stability/space.h"

typedef const scalar_mat_t *term_mat_t;

/* Among the symbols, it says that each term names an element of the field's basis. */
enum { BASIS_BIT = 1 << SYMBOL_COUNT };

typedef struct {
    FILE *out;
    scalar_pool_t *pool;
    unsigned symbols;                /* whose powers are written. SYMBOL_SPARE is z, and comes first */
    const fmpz_poly_struct *modulus; /* irreducible, or NULL */
    int variable;                    /* of the modulus, or of the walls */
    walls_t *walls;                  /* if not NULL, gets the factors of each unit */
    const space_t *space;            /* of all symbols, over the field of the case */
    const fmpz *scale;               /* clears the denominators of the products of that field's basis */
    bool is_irrational;              /* whether a denominator may be, so that it is the least one */
    bool *has_split;                 /* set if the modulus turns out to have a factor over the field */
} witness_locus_t;

void set_univariate(scalar_t *out, const fmpz_poly_t f, int symbol);

/* Terms of the pool. The second is a polynomial that clears all denominators, as a 1 x 1 matrix. It leaves
 * multiples of the scale wherever there is an irrational number. */
scalar_mat_t *locus_block(const witness_locus_t *locus, term_mat_t a, slong row, slong col, slong rows,
                          slong cols);
scalar_mat_t *locus_denominator(const witness_locus_t *locus, term_mat_t a);
scalar_mat_t *locus_multiple(const witness_locus_t *locus, const scalar_t *c, term_mat_t a);
scalar_mat_t *locus_cleared(const witness_locus_t *locus, term_mat_t a);
scalar_mat_t *locus_product(const witness_locus_t *locus, term_mat_t a, term_mat_t b);
scalar_mat_t *locus_adjoint(const witness_locus_t *locus, term_mat_t a);

/* Replaces each entry by a short one with the same value at the locus. */
scalar_mat_t *locus_reduce(const witness_locus_t *locus, scalar_mat_t *a);

/* An X with A X A = A. Then A X depends only on the span of A's columns. */
scalar_mat_t *locus_inner_inverse(slong *rank, const witness_locus_t *locus, term_mat_t a);

/* Each has integer coefficients, and no denominator but a power of the shifts. */
void locus_write_polynomial(const witness_locus_t *locus, const scalar_t *f);
void locus_write_matrix(const witness_locus_t *locus, term_mat_t a);

/* As a numerator and a rational denominator, with a comma between them. */
void locus_write_ratio(const witness_locus_t *locus, const scalar_t *x);

/* An array of those, row by row. */
void locus_write_entries(const witness_locus_t *locus, term_mat_t a);

/* Of the numerator. */
void locus_add_walls(const witness_locus_t *locus, const scalar_t *unit);

/* The witness for such an X, with a unit that clears its denominators. */
void locus_write_rank(const witness_locus_t *locus, slong rank, term_mat_t inverse, const scalar_t *unit);

/* Finds that witness too. */
slong locus_prove_rank(const witness_locus_t *locus, term_mat_t a);

#endif
