/* A system with one parameter m: its entries as fractions of polynomials, and the system at a value of m. */
#ifndef DLCE_PARAMETRIC_H
#define DLCE_PARAMETRIC_H

#include "model/specialise.h"

typedef struct {
    slong row, col;
    fmpz_poly_q_t value; /* not zero */
} function_entry_t;

/* The entries stand row by row, and from left to right. */
typedef struct {
    function_entry_t *entries;
    slong count;
} function_matrix_t;

/* These three need a system over Q, such as system_rational gives. The matrices are made on demand. */
const function_matrix_t *step_functions(const step_t *step, slong which);

/* All matrices in turn, for k < MATRIX_COUNT * distinct_count. */
static inline const function_matrix_t *parametric_matrix(const system_t *system, slong k) {
    return step_functions(system->distinct + k / MATRIX_COUNT, k % MATRIX_COUNT);
}

/* The least common multiple of all denominators, up to a constant. Its roots are the poles. */
void parametric_denominator(fmpz_poly_t out, const system_t *system);

/* As system_init_at. Together with the system's own field, the value may have this degree. */
enum { LIMIT_JOINT_DEGREE = 64 };
dlce_status parametric_at_root(system_t *out, const system_t *system, const qqbar_t value, dlce_error *error);
dlce_status parametric_at_value(system_t *out, const system_t *system, const fmpq_t value, dlce_error *error);

#endif
