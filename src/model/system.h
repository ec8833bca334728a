/* A sequence of time-steps, with equal steps stored once. */
#ifndef DLCE_SYSTEM_H
#define DLCE_SYSTEM_H

#include "base/lazy.h"
#include "base/sha256.h"
#include "linalg/qsparse.h"
#include "linalg/surd_mat.h"

/* The two slices of a step. U and L belong to the first, V and Rbar to the second. */
typedef enum { SIDE_U, SIDE_V } side_t;

typedef struct step {
    qsparse_t L, R, Rbar; /* in their natural shapes: m x m, m x n and n x n. L and Rbar are symmetric */
    slong q;              /* the size that they have once padded with zeros */
    slong first;          /* the first step that has these matrices */
    ulong hash;
    bool is_complex; /* then it is no step, and R is the real form (dense/wmat.h) of a lone complex matrix */

    /* With square roots, the three above are rounded and serve only for shapes, zeros and sizes. The exact
     * step is then its trace form. Both are NULL for a rational step. */
    const surd_field_t *field;
    const struct step *trace;

    lazy_t transpose, padded[3];
} step_t;

/* How many rows of R stand for one of the matrix. */
static inline slong step_parts(const step_t *step) {
    return step->is_complex ? 2 : 1;
}

const qsparse_t *step_transposed_R(const step_t *step);

/* The exact matrices, padded and in block form (linalg/surd_mat.h). They are made on demand, and need a q of
 * at most LIMIT_Q. */
const fmpq_mat_struct *step_L(const step_t *step);
const fmpq_mat_struct *step_R(const step_t *step);
const fmpq_mat_struct *step_Rbar(const step_t *step);

static inline const fmpq_mat_struct *step_hessian(const step_t *step, side_t side) {
    return side == SIDE_U ? step_L(step) : step_Rbar(step);
}

/* A copy of the exact `step->L`, `step->R` or `step->Rbar`: padded, or sparse and in its natural shape. */
void step_init_padded(fmpq_mat_t out, const step_t *step, const qsparse_t *which);
void step_init_exact(qsparse_t *out, const step_t *step, const qsparse_t *which);

/* R in block form and in its natural shape, transposed if it has more columns than rows. */
void step_init_tall_R(fmpq_mat_t out, const step_t *step);

/* Undecided, with the reason, if q is too large for padded matrices. */
dlce_status step_check_padding(const step_t *step, dlce_error *error);

typedef struct system {
    slong q, t;  /* steps 0..t-1; step n leads from slice n to slice n + 1 */
    slong *kind; /* step n is distinct[kind[n]] */
    step_t *distinct;
    slong distinct_count;
    slong *table, table_size; /* finds a step from its hash */
    surd_field_t *field;      /* NULL for Q */
    struct system *trace;     /* with a field, its trace form: see model/trace_form.h */
} system_t;

void system_init(system_t *system, slong q);
void system_clear(system_t *system);

/* Appends `repeat` equal steps. The matrices are at most q x q, and are copied; a NULL L or Rbar is zero. The
 * caller has checked symmetry. Only a lone R may have a side past LIMIT_Q. Past a limit the answer is
 * DLCE_UNDECIDED. */
dlce_status system_append(system_t *system, const fmpq_mat_t L, const fmpq_mat_t R, const fmpq_mat_t Rbar,
                          slong repeat, dlce_error *error);

/* Likewise, but it takes the matrices, whatever the answer. A zeroed L or Rbar is zero. */
dlce_status system_append_sparse(system_t *system, qsparse_t *L, qsparse_t *R, qsparse_t *Rbar, slong repeat,
                                 dlce_error *error);

static inline const step_t *system_step(const system_t *system, slong n) {
    return system->distinct + system->kind[n];
}

/* The rational system that stands for it: itself, or its trace form. */
static inline const system_t *system_rational(const system_t *system) {
    return system->trace ? system->trace : system;
}

/* A variable is virtual when it occurs in neither step next to its slice. */
bool system_is_virtual(const system_t *system, slong slice, slong i);

#endif
