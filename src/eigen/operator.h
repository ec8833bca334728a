/* A square rational matrix as a list of sparse linear equations. The map of a lattice is dense, but the
 * equations that define it are not, so this makes its product with a vector far cheaper. */
#ifndef DLCE_OPERATOR_H
#define DLCE_OPERATOR_H

#include "linalg/staircase.h"

#include <stdint.h>

/* The first `size` columns are a vector, and the last `size` its image. Each equation gives its last column
 * from earlier ones, and a column without an equation is zero. */
typedef struct {
    slong size;
    staircase_t stairs;
    slong entries;
    double words;
} operator_t;

/* With no equations yet, and `inner` columns between the vector and its image. */
void operator_init(operator_t *map, slong size, slong inner);
void operator_init_matrix(operator_t *map, const fmpq_mat_t a);
void operator_clear(operator_t *map);

/* Adds an equation, moved by `shift` columns. */
void operator_add_equation(operator_t *map, const svec_t *equation, slong shift);

/* Makes the columns from `target` on equal to a times the earlier ones from `source` on. */
void operator_add_product(operator_t *map, slong target, const fmpq_mat_t a, slong source);

/* out / scale is the image of `in`. */
void operator_apply(fmpz *out, fmpz_t scale, const operator_t *map, const fmpz *in, meter_t *meter);

/* A random prime that divides no denominator of the matrix. */
ulong operator_prime(const operator_t *map, uint64_t *seed);

/* The numbers u^T M^k v for k < count and random u and v, modulo such a prime. */
void operator_sample_powers(ulong *out, slong count, const operator_t *map, nmod_t mod, uint64_t *seed);

#endif
