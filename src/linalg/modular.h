/* Elimination modulo a prime below 2^31, one row at a time. Its cost follows the entries that are not zero.
 */
#ifndef DLCE_MODULAR_H
#define DLCE_MODULAR_H

#include "linalg/packed.h"
#include "linalg/qsparse.h"

/* Independent rows, in the order in which they came. Each is zero before its pivot. */
typedef struct {
    nmod_t mod;
    ulong reciprocal; /* 2^64 / prime */
    slong width, count;
    packed_t rows;     /* without their pivots */
    slong *pivot;      /* the column of each */
    ulong *inverse;    /* of the entry there */
    slong *row_of;     /* for each column, one more than the row whose pivot it holds, or 0 */
    accumulator_t sum; /* the candidate for the next row. Its entries may be any that are not negative */

    /* The last candidate was what was left of it, plus these multiples of these rows. */
    slong used_count, *used;
    ulong *multiple;
} modular_basis_t;

/* For at most `most` rows. */
void modular_basis_init(modular_basis_t *basis, slong most, slong width, ulong prime);
void modular_basis_clear(modular_basis_t *basis);

/* Keeps the first `count` rows. */
void modular_basis_truncate(modular_basis_t *basis, slong count);

/* The candidate, which is zero, for the caller to fill. One with few entries is better written to `sum`. */
ulong *modular_basis_candidate(modular_basis_t *basis);

/* Makes the candidate zero at every pivot, and keeps what is left. Gives its pivot, or -1 if nothing is left.
 */
slong modular_basis_add(modular_basis_t *basis);

/* Keeps the candidate as it is. Its first entry must not be at a pivot. */
void modular_basis_add_unreduced(modular_basis_t *basis);

/* Row k, scaled to a pivot of 1, from the column `first` on. `out` must be zero. */
void modular_basis_get_row(ulong *out, const modular_basis_t *basis, slong k, slong first);

/* The null vector that is 1 in a column without a pivot, and 0 in the other such columns. Lists its non-zero
 * entries and their places, and gives their number. */
slong modular_basis_null_vector(ulong *entries, slong *places, const modular_basis_t *basis, slong column);

/* The prime must not divide the denominator. */
ulong rational_residue(const fmpq_t x, nmod_t mod);

/* The largest root of f modulo a prime of any size. False if it has none, or loses its degree. */
bool modular_root(ulong *root, const fmpz_poly_t f, nmod_t mod);

/* Adds sign * row i, for a sign of 1 or -1, to a dense row. The prime must divide no denominator. */
void modular_add_row(ulong *out, int sign, const qsparse_t *a, slong i, nmod_t mod);

#endif
