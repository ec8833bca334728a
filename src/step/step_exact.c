/* The exact matrices that follow by formula from a step's pseudoinverse and null spaces. */
#include "step/step.h"
#include "linalg/qmat.h"

#include <string.h>

static void place_product(fmpq_mat_t out, slong row, slong col, int sign, const fmpq_mat_t a,
                          const fmpq_mat_t b) {
    fmpq_mat_t product;
    qmat_init_product(product, a, b);
    qmat_place(out, row, col, sign, product);
    fmpq_mat_clear(product);
}

/* Places [-rows symmetric, rows], which takes y to rows (p - symmetric x). */
static void place_momentum_rows(fmpq_mat_t out, slong row, const fmpq_mat_t rows,
                                const fmpq_mat_t symmetric) {
    place_product(out, row, 0, -1, rows, symmetric);
    qmat_place(out, row, fmpq_mat_ncols(rows), 1, rows);
}

/* 1 - R pinv, on the null space of R^T, or 1 - pinv R, on that of R. */
static void init_null_projector(fmpq_mat_t out, const step_result_t *result, bool post) {
    qmat_init_product(out, post ? result->pinv : result->step->R, post ? result->step->R : result->pinv);
    fmpq_mat_neg(out, out);
    for (slong i = 0; i < result->q; i++)
        fmpq_add_si(fmpq_mat_entry(out, i, i), fmpq_mat_entry(out, i, i), 1);
}

static void init_constraint_matrix(fmpq_mat_t out, const step_result_t *result, bool post) {
    fmpq_mat_t projector;
    init_null_projector(projector, result, post);
    fmpq_mat_init(out, result->q, 2 * result->q);
    place_momentum_rows(out, 0, projector, post ? result->step->Rbar : result->step->L);
    fmpq_mat_clear(projector);
}

/* Solves p = from x + coupling x' for x', then gives p' = -coupling^T x + to x'. Going backward is the same
 * with -R^T as the coupling and L and Rbar exchanged. */
static void init_evolution(fmpq_mat_t out, const step_result_t *result, bool backward) {
    const step_t *step = result->step;
    slong q = result->q;
    fmpq_mat_t inverse, return_coupling, position, momentum;
    if (backward) {
        qmat_init_transpose(inverse, result->pinv);
        fmpq_mat_neg(inverse, inverse);
        fmpq_mat_init_set(return_coupling, step->R);
    } else {
        fmpq_mat_init_set(inverse, result->pinv);
        qmat_init_transpose(return_coupling, step->R);
        fmpq_mat_neg(return_coupling, return_coupling);
    }
    fmpq_mat_init(position, q, 2 * q);
    place_momentum_rows(position, 0, inverse, backward ? step->Rbar : step->L);
    qmat_init_product(momentum, backward ? step->L : step->Rbar, position);
    for (slong i = 0; i < q; i++)
        for (slong j = 0; j < q; j++)
            fmpq_add(fmpq_mat_entry(momentum, i, j), fmpq_mat_entry(momentum, i, j),
                     fmpq_mat_entry(return_coupling, i, j));
    fmpq_mat_init(out, 2 * q, 2 * q);
    qmat_place(out, 0, 0, 1, position);
    qmat_place(out, q, 0, 1, momentum);
    fmpq_mat_clear(inverse);
    fmpq_mat_clear(return_coupling);
    fmpq_mat_clear(position);
    fmpq_mat_clear(momentum);
}

/* The transpose of a basis, and its pseudoinverse. */
typedef struct {
    fmpq_mat_t rows, dual;
} basis_t;

/* The projector on the span is basis * dual, so where one column of the basis alone is not zero, the
 * projector's row is a multiple of the dual's. */
static void set_dual(basis_t *basis, const fmpq_mat_t projector) {
    slong count = fmpq_mat_nrows(basis->rows), q = fmpq_mat_ncols(basis->rows);
    fmpq_mat_init(basis->dual, count, q);
    for (slong i = 0; i < q; i++) {
        slong column = 0, nonzeros = 0;
        for (slong k = 0; k < count; k++)
            if (!fmpq_is_zero(fmpq_mat_entry(basis->rows, k, i))) {
                column = k;
                nonzeros++;
            }
        for (slong j = 0; nonzeros == 1 && j < q; j++)
            fmpq_div(fmpq_mat_entry(basis->dual, column, j), fmpq_mat_entry(projector, i, j),
                     fmpq_mat_entry(basis->rows, column, i));
    }
}

static void range_init(basis_t *range, const step_result_t *result) {
    fmpq_mat_t transpose, projector;
    qmat_init_transpose(transpose, result->step->R);
    qmat_init_rref(range->rows, NULL, transpose);
    qmat_init_product(projector, result->step->R, result->pinv);
    set_dual(range, projector);
    fmpq_mat_clear(transpose);
    fmpq_mat_clear(projector);
}

static void null_init(basis_t *null, const step_result_t *result, bool post) {
    fmpq_mat_t projector;
    qmat_init_transpose(null->rows, post ? result->null_R : result->null_Rt);
    init_null_projector(projector, result, post);
    set_dual(null, projector);
    fmpq_mat_clear(projector);
}

/* lemma:adapted with A = (A1 null_Rt) and B = (pinv A1+^T null_R), where A1 is the echelon basis of the range
 * of R, so that A = 1 for a regular step. Wdot = [-A^T L, A^T; -A^-1, 0] and Wddot = [B^-1, 0; -B^T Rbar,
 * B^T]. The two parts of A, and those of B, are orthogonal to each other, so each inverse is a stack of
 * duals. */
static void init_rational_basis(fmpq_mat_t out, const step_result_t *result, bool post) {
    slong q = result->q, rank = result->rank;
    basis_t range, null;
    range_init(&range, result);
    null_init(&null, result, post);
    fmpq_mat_init(out, 2 * q, 2 * q);
    if (post) {
        fmpq_mat_t pinv_transpose, rows;
        qmat_init_transpose(pinv_transpose, result->pinv);
        qmat_init_product(rows, range.dual, pinv_transpose);
        place_product(out, 0, 0, 1, range.rows, result->step->R);
        qmat_place(out, rank, 0, 1, null.dual);
        place_momentum_rows(out, q, rows, result->step->Rbar);
        place_momentum_rows(out, q + rank, null.rows, result->step->Rbar);
        fmpq_mat_clear(pinv_transpose);
        fmpq_mat_clear(rows);
    } else {
        place_momentum_rows(out, 0, range.rows, result->step->L);
        place_momentum_rows(out, rank, null.rows, result->step->L);
        qmat_place(out, q, 0, -1, range.dual);
        qmat_place(out, q + rank, 0, -1, null.dual);
    }
    fmpq_mat_clear(range.rows);
    fmpq_mat_clear(range.dual);
    fmpq_mat_clear(null.rows);
    fmpq_mat_clear(null.dual);
}

bool step_init_exact(fmpq_mat_t out, const step_result_t *result, const char *key) {
    const step_t *step = result->step;
    const struct {
        const char *key;
        const fmpq_mat_struct *matrix;
    } stored[] = {{"L", step->L},
                  {"R", step->R},
                  {"Rbar", step->Rbar},
                  {"pinv", result->pinv},
                  {"null_R", result->null_R},
                  {"null_Rt", result->null_Rt}};
    for (slong k = 0; k < COUNT_OF(stored); k++)
        if (strcmp(key, stored[k].key) == 0) {
            qmat_init_block(out, stored[k].matrix, 0, 0, result->q, fmpq_mat_ncols(stored[k].matrix));
            return true;
        }
    if (strcmp(key, "C") == 0 || strcmp(key, "Cbar") == 0)
        init_constraint_matrix(out, result, strcmp(key, "Cbar") == 0);
    else if (strcmp(key, "E") == 0 || strcmp(key, "Ebar") == 0)
        init_evolution(out, result, strcmp(key, "Ebar") == 0);
    else if (strcmp(key, "Wdot_rational") == 0 || strcmp(key, "Wddot_rational") == 0)
        init_rational_basis(out, result, strcmp(key, "Wddot_rational") == 0);
    else
        return false;
    return true;
}

void step_init_constraints(fmpq_mat_t out, const step_result_t *result, bool post) {
    fmpq_mat_t null_transpose, rows, columns;
    qmat_init_transpose(null_transpose, post ? result->null_R : result->null_Rt);
    fmpq_mat_init(rows, result->q - result->rank, 2 * result->q);
    place_momentum_rows(rows, 0, null_transpose, post ? result->step->Rbar : result->step->L);
    qmat_init_transpose(columns, rows);
    qmat_primitive_columns(columns);
    qmat_init_transpose(out, columns);
    fmpq_mat_clear(null_transpose);
    fmpq_mat_clear(rows);
    fmpq_mat_clear(columns);
}
