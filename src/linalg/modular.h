/* Elimination modulo a prime below 2^31, one row at a time. */
#ifndef DLCE_MODULAR_H
#define DLCE_MODULAR_H

#include "linalg/qsparse.h"

/* Rows in echelon form, in the order in which they came. */
typedef struct {
    nmod_t mod;
    slong width, count;
    ulong *rows;        /* with room for one more, the candidate */
    slong *pivot, *end; /* a row is zero before its pivot, and from its end on */
} modular_basis_t;

void modular_basis_init(modular_basis_t *basis, slong most, slong width, ulong prime);
void modular_basis_clear(modular_basis_t *basis);

/* The next row, zeroed, for the caller to fill. */
ulong *modular_basis_candidate(modular_basis_t *basis);

/* Reduces the candidate and keeps what is left. Gives its pivot column, or -1 if nothing is left. */
slong modular_basis_add(modular_basis_t *basis);

/* The null vector that is 1 in a column without a pivot, and 0 in the other such columns. Lists its non-zero
 * entries and their places, and gives their number. */
slong modular_basis_null_vector(ulong *entries, slong *places, const modular_basis_t *basis, slong column);

/* The prime must not divide the denominator. */
ulong rational_residue(const fmpq_t x, nmod_t mod);

/* As qsparse_add_row, for such a prime. */
void modular_add_row(ulong *out, int sign, const qsparse_t *a, slong i, nmod_t mod);

#endif
