/* The paper's formulas for one step, each once. docs/mathematics.md has them in print. All are padded and in
 * block form (linalg/surd_mat.h), and each function initialises its output. */
#ifndef DLCE_FORMULAS_H
#define DLCE_FORMULAS_H

#include "linalg/terms.h"
#include "step/step.h"

static inline pool_t step_pool(const step_result_t *step) {
    return (pool_t){.field = step->step->field};
}

/* The orthogonal projector on the null space of R^T (side U: P) or of R (side V: Pbar). */
void formula_projector(fmpq_mat_t out, const step_result_t *step, side_t side);

/* C (side U) or Cbar (side V). */
void formula_constraint_matrix(fmpq_mat_t out, const step_result_t *step, side_t side);

/* s x 2q: independent rows of that kind, each of coprime integers. */
void formula_constraints(fmpq_mat_t out, const step_result_t *step, side_t side);

/* The positions of E y (side U) or of Ebar y (side V), without forming those matrices. */
void formula_next_position(fmpq_mat_t out, const step_result_t *step, side_t side, const fmpq_mat_t y);

void formula_E(fmpq_mat_t out, const step_result_t *step);
void formula_Ebar(fmpq_mat_t out, const step_result_t *step);

/* The same from any X in place of the pseudoinverse, or any P in place of the projector. They tell whether
 * another program's wrong result follows from an earlier one. */
void formula_projector_from(fmpq_mat_t out, const step_result_t *step, side_t side, const fmpq_mat_t X);
void formula_constraint_matrix_from(fmpq_mat_t out, const step_result_t *step, side_t side,
                                    const fmpq_mat_t P);
void formula_E_from(fmpq_mat_t out, const step_result_t *step, const fmpq_mat_t X);
void formula_Ebar_from(fmpq_mat_t out, const step_result_t *step, const fmpq_mat_t X);

/* omega of each state that is a column of y with each of z. */
void formula_omega(fmpq_mat_t out, const surd_field_t *field, const fmpq_mat_t y, const fmpq_mat_t z);

/* The dynamical matrix of all steps. */
void formula_K(fmpq_mat_t out, const system_t *system);

/* The other results are linear in the singular vectors of one side. Each is a description by blocks, from
 * which come its balls, its closed form, its rational twin and the test of another program's value. */

/* The adapted bases are A = U and B = V / Sigmabar (lemma:adapted). The dual of a basis is its inverse,
 * transposed: U and V Sigmabar. */
typedef enum { VECTORS, BASIS, DUAL } vector_factor_t;
typedef enum { ALONE, TIMES_HESSIAN } weight_t; /* L on side U, Rbar on side V */

typedef struct {
    int sign; /* 0 for a zero block */
    weight_t weight;
} formula_block_t;

typedef struct {
    side_t side;
    enum { ALL_VECTORS, RANGE_VECTORS, NULL_VECTORS } vectors;
    /* Each vector gives one column or row in each part. The blocks of a part follow one another along it. */
    enum { AS_COLUMNS, AS_ROWS } layout;
    slong part_count, block_count;
    struct {
        vector_factor_t factor;
        formula_block_t blocks[2];
    } parts[2];
} formula_t;

extern const formula_t FORMULA_U, FORMULA_V, FORMULA_VT, FORMULA_U1, FORMULA_U2, FORMULA_V1, FORMULA_V2,
    FORMULA_F, FORMULA_FBAR, FORMULA_WDOT, FORMULA_WDDOT, FORMULA_WDOT_INVERSE, FORMULA_WDDOT_INVERSE;

static inline const formula_t *formula_adapted(side_t side) {
    return side == SIDE_U ? &FORMULA_WDOT : &FORMULA_WDDOT;
}

/* The singular vectors that it uses. */
static inline slong formula_first_vector(const formula_t *formula, const step_result_t *step) {
    return formula->vectors == NULL_VECTORS ? step->rank : 0;
}

static inline slong formula_vector_count(const formula_t *formula, const step_result_t *step) {
    return (formula->vectors == RANGE_VECTORS ? step->rank : step->q) - formula_first_vector(formula, step);
}

/* The power of Sigmabar in a part: -1, 0 or 1. */
int formula_power(const formula_t *formula, slong part);

/* Where entry i of vector k, counted among those used, stands in a block. */
void formula_locate(slong *row, slong *col, const formula_t *formula, const step_result_t *step, slong part,
                    slong block, slong i, slong k);
void formula_shape(slong *rows, slong *cols, const formula_t *formula, const step_result_t *step);

/* The formula on rational columns, q x q: `dual` for the parts of that factor, and `basis` for the others. */
void formula_on_basis(fmpq_mat_t out, const formula_t *formula, const step_result_t *step,
                      const fmpq_mat_t basis, const fmpq_mat_t dual);

/* Wdot (side U) or Wddot (side V) of the rational pair. */
void formula_rational_adapted(fmpq_mat_t out, const step_result_t *step, side_t side);

#endif
