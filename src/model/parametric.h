/* A sequence of time-steps whose entries are rational functions of one parameter. */
#ifndef DLCE_PARAMETRIC_H
#define DLCE_PARAMETRIC_H

#include "model/system.h"

typedef struct {
    slong row, col;
    fmpz_poly_q_t value; /* not zero */
} function_entry_t;

/* The entries stand row by row, and from left to right. */
typedef struct {
    function_entry_t *entries;
    slong count;
} function_matrix_t;

enum { MATRIX_L, MATRIX_R, MATRIX_RBAR, MATRIX_COUNT };
extern const char *const matrix_names[MATRIX_COUNT];

typedef struct {
    function_matrix_t matrices[MATRIX_COUNT];
} parametric_step_t;

typedef struct {
    char *name; /* of the parameter */
    slong q, t;
    slong *kind; /* step n is distinct[kind[n]] */
    parametric_step_t *distinct;
    slong distinct_count;
} parametric_system_t;

/* All matrices in turn, for k < MATRIX_COUNT * distinct_count. */
static inline const function_matrix_t *parametric_matrix(const parametric_system_t *system, slong k) {
    return system->distinct[k / MATRIX_COUNT].matrices + k % MATRIX_COUNT;
}

parametric_system_t *parametric_new(const char *name, slong q);
void parametric_free(parametric_system_t *system);

/* A new entry, which the caller must make non-zero. */
fmpz_poly_q_struct *function_matrix_add(function_matrix_t *a, slong row, slong col);

/* Appends `repeat` equal steps, and takes the matrices. Their entries may be in any order. */
void parametric_append(parametric_system_t *system, parametric_step_t *step, slong repeat);

/* The same steps from the last to the first, with p negated: (L, R, Rbar) becomes (-Rbar, R^T, -L). */
parametric_system_t *parametric_reversed(const parametric_system_t *system);

/* The SHA-256 of the steps as functions, which is that of no certificate. */
void parametric_digest(char out[SHA256_TEXT_SIZE], const parametric_system_t *system);

/* The least common multiple of all denominators, up to a constant. Its roots are the poles. */
void parametric_denominator(fmpz_poly_t out, const parametric_system_t *system);

/* The system at a root a of an irreducible polynomial of degree d, which must not be a pole. For d = 1 that
 * is the rational system itself. Otherwise each entry e becomes the block Tr(e a^i a^j): the direct sum of
 * the d conjugate systems, whose counts are d times those at a. Always initialises `out`. */
dlce_status parametric_at_root(system_t *out, const parametric_system_t *system, const fmpz_poly_t polynomial,
                               dlce_error *error);
dlce_status parametric_at_value(system_t *out, const parametric_system_t *system, const fmpq_t value,
                                dlce_error *error);

/* The polynomial of least degree that agrees with x at the roots of an irreducible one, which are no poles.
 */
void function_residue(fmpq_poly_t out, const fmpz_poly_q_t x, const fmpq_poly_t modulus);

void function_set_fmpq(fmpz_poly_q_t out, const fmpq *x);

#endif
