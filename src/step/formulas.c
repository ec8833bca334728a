#include "step/formulas.h"

#include "linalg/qmat.h"
#include "linalg/terms.h"

/* clang-format off */
#define PLUS {1, ALONE}
#define MINUS {-1, ALONE}
#define PLUS_HESSIAN {1, TIMES_HESSIAN}
#define MINUS_HESSIAN {-1, TIMES_HESSIAN}
#define ZERO {0, ALONE}

const formula_t FORMULA_U  = {SIDE_U, ALL_VECTORS,   AS_COLUMNS, 1, 1, {{VECTORS, {PLUS}}}};
const formula_t FORMULA_U1 = {SIDE_U, RANGE_VECTORS, AS_COLUMNS, 1, 1, {{VECTORS, {PLUS}}}};
const formula_t FORMULA_U2 = {SIDE_U, NULL_VECTORS,  AS_COLUMNS, 1, 1, {{VECTORS, {PLUS}}}};
const formula_t FORMULA_V  = {SIDE_V, ALL_VECTORS,   AS_COLUMNS, 1, 1, {{VECTORS, {PLUS}}}};
const formula_t FORMULA_V1 = {SIDE_V, RANGE_VECTORS, AS_COLUMNS, 1, 1, {{VECTORS, {PLUS}}}};
const formula_t FORMULA_V2 = {SIDE_V, NULL_VECTORS,  AS_COLUMNS, 1, 1, {{VECTORS, {PLUS}}}};
const formula_t FORMULA_VT = {SIDE_V, ALL_VECTORS,   AS_ROWS,    1, 1, {{VECTORS, {PLUS}}}};

/* The paper's `Fn+1`, and its backward twin (lemma:evolution). */
const formula_t FORMULA_F = {SIDE_V, NULL_VECTORS, AS_COLUMNS, 1, 2, {
    {VECTORS, {PLUS, PLUS_HESSIAN}}}};  /* (V2; Rbar V2) */
const formula_t FORMULA_FBAR = {SIDE_U, NULL_VECTORS, AS_COLUMNS, 1, 2, {
    {VECTORS, {PLUS, PLUS_HESSIAN}}}};  /* (U2; L U2) */

/* The paper's `dotW` and `ddotW` (lemma:symplectic). */
const formula_t FORMULA_WDOT = {SIDE_U, ALL_VECTORS, AS_ROWS, 2, 2, {
    {BASIS, {MINUS_HESSIAN, PLUS}},     /* -A^T L      A^T */
    {DUAL,  {MINUS,         ZERO}}}};   /* -A^-1       0   */
const formula_t FORMULA_WDDOT = {SIDE_V, ALL_VECTORS, AS_ROWS, 2, 2, {
    {DUAL,  {PLUS,          ZERO}},     /*  B^-1       0   */
    {BASIS, {MINUS_HESSIAN, PLUS}}}};   /* -B^T Rbar   B^T */

/* Their inverses, `dotWinv` and `ddotW3`, whose columns are the adapted basis vectors. */
const formula_t FORMULA_WDOT_INVERSE = {SIDE_U, ALL_VECTORS, AS_COLUMNS, 2, 2, {
    {DUAL,  {ZERO,  PLUS}},             /* ( 0;  A^-T  ) */
    {BASIS, {MINUS, MINUS_HESSIAN}}}};  /* (-A; -L A   ) */
const formula_t FORMULA_WDDOT_INVERSE = {SIDE_V, ALL_VECTORS, AS_COLUMNS, 2, 2, {
    {BASIS, {PLUS,  PLUS_HESSIAN}},     /* ( B;  Rbar B) */
    {DUAL,  {ZERO,  PLUS}}}};           /* ( 0;  B^-T  ) */
/* clang-format on */

int formula_power(const formula_t *formula, slong part) {
    factor_t factor = formula->parts[part].factor;
    return formula->side == SIDE_U || factor == VECTORS ? 0 : factor == DUAL ? 1 : -1;
}

void formula_locate(slong *row, slong *col, const formula_t *formula, const step_result_t *step, slong part,
                    slong block, slong i, slong k) {
    slong along = block * step->q + i, across = part * formula_vector_count(formula, step) + k;
    *row = formula->layout == AS_ROWS ? across : along;
    *col = formula->layout == AS_ROWS ? along : across;
}

void formula_shape(slong *rows, slong *cols, const formula_t *formula, const step_result_t *step) {
    formula_locate(rows, cols, formula, step, formula->part_count - 1, formula->block_count - 1, step->q,
                   formula_vector_count(formula, step));
}

void formula_on_basis(fmpq_mat_t out, const formula_t *formula, const step_result_t *step,
                      const fmpq_mat_t basis, const fmpq_mat_t dual) {
    slong rows, cols;
    formula_shape(&rows, &cols, formula, step);
    fmpq_mat_init(out, rows, cols);
    for (slong b = 0; b < formula->part_count * formula->block_count; b++) {
        slong part = b / formula->block_count, block = b % formula->block_count;
        formula_block_t term = formula->parts[part].blocks[block];
        if (term.sign == 0)
            continue;
        pool_t pool = {0}, *p = &pool;
        term_t value =
            term_block(p, formula->parts[part].factor == DUAL ? dual : basis, 0,
                       formula_first_vector(formula, step), step->q, formula_vector_count(formula, step));
        if (term.weight == TIMES_HESSIAN)
            value = term_product(p, step_hessian(step->step, formula->side), value);
        formula_locate(&rows, &cols, formula, step, part, block, 0, 0);
        qmat_place(out, rows, cols, term.sign, formula->layout == AS_ROWS ? term_transpose(p, value) : value);
        pool_clear(p);
    }
}

/* P = 1 - R X and Pbar = 1 - X R, with X the pseudoinverse (lemma:evolution). */
void formula_projector_from(fmpq_mat_t out, const step_result_t *step, side_t side, const fmpq_mat_t X) {
    pool_t pool = {0}, *p = &pool;
    term_t R = step_R(step->step), one = term_identity(p, step->q);
    pool_finish(out, p,
                term_difference(p, one, side == SIDE_U ? term_product(p, R, X) : term_product(p, X, R)));
}

void formula_projector(fmpq_mat_t out, const step_result_t *step, side_t side) {
    if (step->rank == step->q)
        fmpq_mat_init(out, step->q, step->q);
    else
        formula_projector_from(out, step, side, step_pinv(step));
}

static term_t projector(pool_t *p, const step_result_t *step, side_t side) {
    fmpq_mat_struct *P = pool_add(p);
    formula_projector(P, step, side);
    return P;
}

/* [-M L, M] or [-M Rbar, M], which takes y to M (p - L x) or M (p - Rbar x). */
static term_t on_momentum(pool_t *p, term_t M, const step_result_t *step, side_t side) {
    return term_beside(p, term_minus(p, term_product(p, M, step_hessian(step->step, side))), M);
}

/* The paper's `preconst` and `postconst`: C = [-P L, P] and Cbar = [-Pbar Rbar, Pbar]. */
void formula_constraint_matrix_from(fmpq_mat_t out, const step_result_t *step, side_t side,
                                    const fmpq_mat_t P) {
    pool_t pool = {0};
    pool_finish(out, &pool, on_momentum(&pool, P, step, side));
}

void formula_constraint_matrix(fmpq_mat_t out, const step_result_t *step, side_t side) {
    pool_t pool = {0};
    formula_constraint_matrix_from(out, step, side, projector(&pool, step, side));
    pool_clear(&pool);
}

void formula_constraints(fmpq_mat_t out, const step_result_t *step, side_t side) {
    pool_t pool = {0}, *p = &pool;
    fmpq_mat_t columns;
    qmat_init_transpose(columns, on_momentum(p, term_transpose(p, step_null(step, side)), step, side));
    qmat_primitive_columns(columns);
    pool_finish(out, p, term_transpose(p, columns));
    fmpq_mat_clear(columns);
}

/* [a 0], which takes y to a x. */
static term_t on_position(pool_t *p, term_t a) {
    fmpq_mat_struct *out = pool_add(p);
    fmpq_mat_init(out, fmpq_mat_nrows(a), 2 * fmpq_mat_ncols(a));
    qmat_place(out, 0, 0, 1, a);
    return out;
}

/* The paper's `En` (lemma:evolution): x' = X (p - L x), and then p' = Rbar x' - R^T x. */
void formula_E_from(fmpq_mat_t out, const step_result_t *step, const fmpq_mat_t X) {
    pool_t pool = {0}, *p = &pool;
    term_t Rt = term_transpose(p, step_R(step->step)), Rbar = step_Rbar(step->step);
    term_t position = on_momentum(p, X, step, SIDE_U);
    term_t momentum = term_difference(p, term_product(p, Rbar, position), on_position(p, Rt));
    pool_finish(out, p, term_above(p, position, momentum));
}

/* Its backward twin: x = -X^T (p' - Rbar x'), and then p = L x + R x'. */
void formula_Ebar_from(fmpq_mat_t out, const step_result_t *step, const fmpq_mat_t X) {
    pool_t pool = {0}, *p = &pool;
    term_t L = step_L(step->step), R = step_R(step->step);
    term_t position = on_momentum(p, term_minus(p, term_transpose(p, X)), step, SIDE_V);
    term_t momentum = term_sum(p, term_product(p, L, position), on_position(p, R));
    pool_finish(out, p, term_above(p, position, momentum));
}

void formula_E(fmpq_mat_t out, const step_result_t *step) {
    formula_E_from(out, step, step_pinv(step));
}

void formula_Ebar(fmpq_mat_t out, const step_result_t *step) {
    formula_Ebar_from(out, step, step_pinv(step));
}

/* The paper's `symplstr`: omega(y, z) = y^T J z, with J = [0, 1; -1, 0]. */
void formula_omega(fmpq_mat_t out, const fmpq_mat_t y, const fmpq_mat_t z) {
    pool_t pool = {0}, *p = &pool;
    slong q = fmpq_mat_nrows(z) / 2, cols = fmpq_mat_ncols(z);
    term_t Jz =
        term_above(p, term_block(p, z, q, 0, q, cols), term_minus(p, term_block(p, z, 0, 0, q, cols)));
    pool_finish(out, p, term_product(p, term_transpose(p, y), Jz));
}

static void add_block(fmpq_mat_t out, slong row, slong col, int sign, const qsparse_t *a) {
    for (slong i = 0; i < a->rows; i++)
        qsparse_add_row(fmpq_mat_entry(out, row + i, col), sign, a, i);
}

/* The paper's `LRK`: each step adds [L, R; R^T, -Rbar] on its two slices. */
void formula_K(fmpq_mat_t out, const system_t *system) {
    slong q = system->q;
    fmpq_mat_init(out, (system->t + 1) * q, (system->t + 1) * q);
    for (slong n = 0, here = 0, next = q; n < system->t; n++, here += q, next += q) {
        const step_t *step = system_step(system, n);
        add_block(out, here, here, 1, &step->L);
        add_block(out, here, next, 1, &step->R);
        add_block(out, next, here, 1, step_transposed_R(step));
        add_block(out, next, next, -1, &step->Rbar);
    }
}

/* The dual of a marked basis within its span. The projector on the span is basis * dual^T, so in a row where
 * one column of the basis alone is not zero, the projector is a multiple of that column of the dual. */
static term_t dual_of(pool_t *p, term_t basis, term_t projector_on_span) {
    slong q = fmpq_mat_nrows(basis), count = fmpq_mat_ncols(basis), *marks = qmat_find_marks(basis);
    fmpq_mat_struct *dual = pool_add(p);
    fmpq_mat_init(dual, q, count);
    for (slong k = 0; k < count; k++)
        for (slong i = 0; i < q; i++)
            fmpq_div(fmpq_mat_entry(dual, i, k), fmpq_mat_entry(projector_on_span, marks[k], i),
                     fmpq_mat_entry(basis, marks[k], k));
    flint_free(marks);
    return dual;
}

/* lemma:adapted with A = (A1, null_Rt) and B = (X dual(A1), null_R). A1 is the echelon basis of the range of
 * R, so A = 1 for a regular step. The two parts of each are orthogonal, so each has its own dual. */
void formula_rational_adapted(fmpq_mat_t out, const step_result_t *step, side_t side) {
    pool_t pool = {0}, *p = &pool;
    term_t Rt = term_transpose(p, step_R(step->step)), P = projector(p, step, SIDE_U);
    fmpq_mat_struct *echelon = pool_add(p);
    qmat_init_rref(echelon, NULL, Rt);
    term_t A1 = term_transpose(p, echelon);
    term_t A1_dual = dual_of(p, A1, term_difference(p, term_identity(p, step->q), P));
    term_t range = side == SIDE_U ? A1 : term_product(p, step_pinv(step), A1_dual);
    term_t range_dual = side == SIDE_U ? A1_dual : term_product(p, Rt, A1);
    term_t null = step_null(step, side);
    term_t null_dual = dual_of(p, null, side == SIDE_U ? P : projector(p, step, SIDE_V));
    formula_on_basis(out, formula_adapted(side), step, term_beside(p, range, null),
                     term_beside(p, range_dual, null_dual));
    pool_clear(p);
}
