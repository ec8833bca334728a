/* A system as it is written: a sequence of time-steps, with equal steps stored once. Its entries are scalars
 * (number/scalar.h) over one field. model/specialise.h makes other systems from it.
 *
 * Over a field of degree d it also has its trace form: the system over Q in which each entry is the d x d
 * block TRACE_FORM. Variable i becomes the d variables from i d on, which are its coordinates, and a momentum
 * has those in the dual basis. Every count is then d times the true one (lemma:trace-form). */
#ifndef DLCE_SYSTEM_H
#define DLCE_SYSTEM_H

#include "base/lazy.h"
#include "base/sha256.h"
#include "linalg/surd_mat.h"
#include "model/step_matrix.h"

/* The two slices of a step. U and L belong to the first, V and Rbar to the second. */
typedef enum { SIDE_U, SIDE_V } side_t;

typedef struct step {
    /* In their natural shapes: m x m, m x n and n x n. L and Rbar are symmetric. One that is not rational has
     * no values here, only the places of its entries: see step_matrix. */
    qsparse_t L, R, Rbar;
    scalar_t *scalars[MATRIX_COUNT];
    slong q;     /* the size that they have once padded with zeros */
    slong first; /* the first step that has these matrices */
    ulong hash;
    bool is_complex; /* then it is no step, and R is the real form (dense/wmat.h) of a lone complex matrix */

    const surd_field_t *field; /* that of the system */
    const struct step *trace;  /* with a field, the step of the trace form */

    lazy_t transpose, padded[MATRIX_COUNT];
} step_t;

/* How many rows of R stand for one of the matrix. */
static inline slong step_parts(const step_t *step) {
    return step->is_complex ? 2 : 1;
}

/* To read. It shares the step's memory. */
static inline step_matrix_t step_matrix(const step_t *step, slong which) {
    return (step_matrix_t){which == MATRIX_L   ? step->L
                           : which == MATRIX_R ? step->R
                                               : step->Rbar,
                           step->scalars[which]};
}

const qsparse_t *step_transposed_R(const step_t *step);

/* The exact matrices, padded and in block form (linalg/surd_mat.h). They are made on demand, and need a q of
 * at most LIMIT_Q, and no parameter. */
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

typedef struct {
    char *name;
    int symbol;
    bool is_bounded[2]; /* from below, and from above */
    surd_t bounds[2];   /* strict */
} parameter_t;

typedef struct system {
    slong q, t;  /* steps 0..t-1; step n leads from slice n to slice n + 1 */
    slong *kind; /* step n is distinct[kind[n]] */
    step_t *distinct;
    slong distinct_count;
    slong *table, table_size;  /* finds a step from its hash */
    const surd_field_t *field; /* held; NULL for Q */
    struct system *trace;      /* with a field, the trace form */
    parameter_t *parameters;   /* those that have no value */
    slong parameter_count;
    struct sources *sources; /* of its case, which owns them, if they are numbers; else NULL */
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

/* Likewise for any entries. A system with an irrational one then needs system_finish. */
dlce_status system_append_matrices(system_t *system, step_matrix_t matrices[MATRIX_COUNT], slong repeat,
                                   dlce_error *error);

/* The two halves of that, without the limits on q and t. The first gives the next step a kind: a new one,
 * unless it `merges` and finds one that is held alike. */
dlce_status system_add_kind(slong *kind, system_t *system, step_matrix_t matrices[MATRIX_COUNT], bool merges,
                            dlce_error *error);
void system_repeat(system_t *system, slong kind, slong repeat);

/* One without bounds. The pointer lasts until the next call. */
parameter_t *system_add_parameter(system_t *system, const char *name, int symbol);

static inline bool system_has_range(const system_t *system) {
    for (slong k = 0; k < system->parameter_count; k++)
        if (system->parameters[k].is_bounded[0] || system->parameters[k].is_bounded[1])
            return true;
    return false;
}

static inline const step_t *system_step(const system_t *system, slong n) {
    return system->distinct + system->kind[n];
}

/* The system over Q that has its counts, times the degree: itself, or its trace form. */
static inline const system_t *system_rational(const system_t *system) {
    return system->trace ? system->trace : system;
}

/* A variable is virtual when it occurs in neither step next to its slice. */
bool system_is_virtual(const system_t *system, slong slice, slong i);

#endif
