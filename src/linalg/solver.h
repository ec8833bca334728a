/* The exact solver of sparse or dense homogeneous equations with integer coefficients (lemma:lifting).
 *
 * It eliminates modulo a prime, from the last column to the first. A column is free if it depends on the
 * later ones there. Solutions are then lifted digit by digit, and each is confirmed by an exact product, so
 * the cost follows the length of the answer and not that of the minors. A banded system should list its
 * equations in the order of its unknowns.
 *
 * A rare prime frees the wrong columns. Only solver_init_kernel proves anything about them. */
#ifndef DLCE_SOLVER_H
#define DLCE_SOLVER_H

#include "linalg/modular.h"
#include "linalg/svec.h"

typedef struct {
    slong height, width;
    slong given;     /* the columns before this one are never solved for */
    svec_t *columns; /* with the equations in reverse */
    meter_t *meter;
    slong attempt; /* how many primes were passed over */
    slong rank;    /* modulo the prime, of the columns that are not given */
    bool *is_free;

    /* Row first_digit[j] + k of `digits` is digit k of column j, with the prime as the base. */
    packed_t digits;
    slong *first_digit, most_digits;

    /* Column column_of[k] is row k of `upper`, plus the multiples of earlier rows that row k of `lower` lists
     * from right to left. */
    modular_basis_t upper, lower;
    slong *column_of;

    accumulator_t residual; /* a ring of most_digits + 1 layers */
    slong *slot_of;         /* for each column, its place among those that a solution has used so far */
    fmpz denominator;       /* that of the last solution, as a guess for the next */
    uint64_t seed;
} solver_t; /* may be cleared when zeroed */

/* Takes the equations. The meter must outlive the solver, and once it fails nothing else may be asked.
 * Always needs solver_clear. */
bool solver_init(solver_t *solver, svec_list_t *equations, slong width, slong given, meter_t *meter);
void solver_clear(solver_t *solver);

/* Eliminates again with another prime, unless this one is in use. */
bool solver_use_prime(solver_t *solver, slong attempt);

/* Never below the true nullity of the columns that are not given. */
static inline slong solver_nullity(const solver_t *solver) {
    return solver->width - solver->given - solver->rank;
}

/* The solution out / scale that is `values` in the given and the free columns. False if there is none, or the
 * meter fails. With the true rank, there is one whenever any solution has these given values. `out` always
 * needs clearing. */
bool solver_init_solution(svec_t *out, fmpz_t scale, solver_t *solver, const svec_t *values);

/* For every free column that is wanted, from the last to the first, the primitive null vector that starts
 * there, with a positive entry, and is 0 in the others. It changes the prime until it has them. With NULL for
 * `wanted` they are a basis of the null space, in its reduced echelon form, and the rank and the free columns
 * are true. False if the meter fails. `out` always needs clearing. */
typedef bool column_test_t(const void *context, slong column);
bool solver_init_kernel(svec_list_t *out, solver_t *solver, column_test_t *wanted, const void *context);

#endif
