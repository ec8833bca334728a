#include "step/formulas.h"

#include "linalg/qmat.h"

#define POOL pool_t
#define TERM term_t
#define OP(name) term_##name

static term_t given(pool_t *p, const step_t *step, int which) {
    (void)p;
    return (which == MATRIX_L ? step_L : which == MATRIX_R ? step_R : step_Rbar)(step);
}

#include "step/evolution.h"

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
    vector_factor_t factor = formula->parts[part].factor;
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
    slong rows, cols, d = field_degree(step->step->field);
    formula_shape(&rows, &cols, formula, step);
    surd_mat_init(out, step->step->field, rows, cols);
    for (slong b = 0; b < formula->part_count * formula->block_count; b++) {
        slong part = b / formula->block_count, block = b % formula->block_count;
        formula_block_t term = formula->parts[part].blocks[block];
        if (term.sign == 0)
            continue;
        pool_t pool = step_pool(step), *p = &pool;
        term_t value =
            term_block(p, formula->parts[part].factor == DUAL ? dual : basis, 0,
                       formula_first_vector(formula, step), step->q, formula_vector_count(formula, step));
        if (term.weight == TIMES_HESSIAN)
            value = term_product(p, step_hessian(step->step, formula->side), value);
        formula_locate(&rows, &cols, formula, step, part, block, 0, 0);
        qmat_place(out, rows * d, cols * d, term.sign,
                   formula->layout == AS_ROWS ? term_transpose(p, value) : value);
        pool_clear(p);
    }
}

void formula_projector_from(fmpq_mat_t out, const step_result_t *step, side_t side, const fmpq_mat_t X) {
    pool_t pool = step_pool(step);
    pool_finish(out, &pool, projector_of(&pool, step->step, side, X));
}

void formula_projector(fmpq_mat_t out, const step_result_t *step, side_t side) {
    if (step->rank == step->q)
        surd_mat_init(out, step->step->field, step->q, step->q);
    else
        formula_projector_from(out, step, side, step_pinv(step));
}

static term_t projector(pool_t *p, const step_result_t *step, side_t side) {
    fmpq_mat_struct *P = pool_add(p);
    formula_projector(P, step, side);
    return P;
}

void formula_constraint_matrix_from(fmpq_mat_t out, const step_result_t *step, side_t side,
                                    const fmpq_mat_t P) {
    pool_t pool = step_pool(step);
    pool_finish(out, &pool, on_momentum(&pool, step->step, side, P));
}

void formula_constraint_matrix(fmpq_mat_t out, const step_result_t *step, side_t side) {
    pool_t pool = step_pool(step);
    formula_constraint_matrix_from(out, step, side, projector(&pool, step, side));
    pool_clear(&pool);
}

void formula_constraints(fmpq_mat_t out, const step_result_t *step, side_t side) {
    pool_t pool = step_pool(step), *p = &pool;
    fmpq_mat_t columns;
    surd_mat_init_transpose(columns, p->field,
                            on_momentum(p, step->step, side, term_transpose(p, step_null(step, side))));
    surd_mat_primitive_columns(columns, p->field);
    pool_finish(out, p, term_transpose(p, columns));
    fmpq_mat_clear(columns);
}

void formula_next_position(fmpq_mat_t out, const step_result_t *step, side_t side, const fmpq_mat_t y) {
    pool_t pool = step_pool(step), *p = &pool;
    term_t x = term_block(p, y, 0, 0, step->q, 1), momentum = term_block(p, y, step->q, 0, step->q, 1);
    term_t source = term_difference(p, momentum, term_product(p, step_hessian(step->step, side), x));
    pool_finish(out, p, term_product(p, position_factor(p, side, step_pinv(step)), source));
}

void formula_E_from(fmpq_mat_t out, const step_result_t *step, const fmpq_mat_t X) {
    pool_t pool = step_pool(step);
    pool_finish(out, &pool, evolution_of(&pool, step->step, SIDE_U, X));
}

void formula_Ebar_from(fmpq_mat_t out, const step_result_t *step, const fmpq_mat_t X) {
    pool_t pool = step_pool(step);
    pool_finish(out, &pool, evolution_of(&pool, step->step, SIDE_V, X));
}

void formula_E(fmpq_mat_t out, const step_result_t *step) {
    formula_E_from(out, step, step_pinv(step));
}

void formula_Ebar(fmpq_mat_t out, const step_result_t *step) {
    formula_Ebar_from(out, step, step_pinv(step));
}

/* The paper's `symplstr`: omega(y, z) = y^T J z, with J = [0, 1; -1, 0]. */
void formula_omega(fmpq_mat_t out, const surd_field_t *field, const fmpq_mat_t y, const fmpq_mat_t z) {
    pool_t pool = {.field = field}, *p = &pool;
    slong q = surd_mat_rows(field, z) / 2, cols = surd_mat_cols(field, z);
    term_t Jz =
        term_above(p, term_block(p, z, q, 0, q, cols), term_minus(p, term_block(p, z, 0, 0, q, cols)));
    pool_finish(out, p, term_product(p, term_transpose(p, y), Jz));
}

static void add_block(fmpq_mat_t out, slong row, slong col, term_t a) {
    for (slong i = 0; i < fmpq_mat_nrows(a); i++)
        for (slong j = 0; j < fmpq_mat_ncols(a); j++)
            fmpq_add(fmpq_mat_entry(out, row + i, col + j), fmpq_mat_entry(out, row + i, col + j),
                     fmpq_mat_entry(a, i, j));
}

/* The paper's `LRK`: each step adds [L, R; R^T, -Rbar] on its two slices. */
void formula_K(fmpq_mat_t out, const system_t *system) {
    slong size = (system->t + 1) * system->q, slice = system_rational(system)->q;
    surd_mat_init(out, system->field, size, size);
    for (slong n = 0; n < system->t; n++) {
        const step_t *step = system_step(system, n);
        pool_t pool = {.field = system->field}, *p = &pool;
        add_block(
            out, n * slice, n * slice,
            term_above(p, term_beside(p, step_L(step), step_R(step)),
                       term_beside(p, term_transpose(p, step_R(step)), term_minus(p, step_Rbar(step)))));
        pool_clear(p);
    }
}

/* The dual of a marked basis within its span. The projector on the span is basis * dual^T, so in a row where
 * one column of the basis alone is not zero, the projector is a multiple of that column of the dual. */
static term_t dual_of(pool_t *p, term_t basis, term_t projector_on_span) {
    slong d = field_degree(p->field), *marks = surd_mat_find_marks(p->field, basis);
    fmpq_mat_struct *dual = pool_add(p);
    fmpq_mat_init(dual, fmpq_mat_nrows(basis), fmpq_mat_ncols(basis));
    for (slong k = 0; k < fmpq_mat_ncols(basis); k++) {
        slong mark = marks[k / d] * d;
        for (slong i = 0; i < fmpq_mat_nrows(basis); i++)
            fmpq_div(fmpq_mat_entry(dual, i, k), fmpq_mat_entry(projector_on_span, i, mark + k % d),
                     fmpq_mat_entry(basis, mark, k - k % d));
    }
    flint_free(marks);
    return dual;
}

/* lemma:adapted with A = (A1, null_Rt) and B = (X dual(A1), null_R). A1 is the echelon basis of the range of
 * R, so A = 1 for a regular step. The two parts of each are orthogonal, so each has its own dual. */
void formula_rational_adapted(fmpq_mat_t out, const step_result_t *step, side_t side) {
    pool_t pool = step_pool(step), *p = &pool;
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
