#include "parameter/generic_step.h"

static const double FORMULA_WORK = 1e9;

static void init_given(qm_mat_t *out, const parametric_step_t *step, int which, slong q) {
    qm_mat_init(out, q, q);
    qm_mat_place(out, 0, 0, 1, step->matrices + which);
}

/* Adds a b to the block of `out` whose corner is (row, col). */
static void add_product(qm_mat_t *out, slong row, slong col, const qm_mat_t *a, const qm_mat_t *b,
                        const locus_t *locus) {
    for (slong i = 0; i < a->rows; i++)
        for (slong k = 0; k < a->cols; k++)
            for (slong j = 0; j < b->cols; j++)
                qm_addmul(qm_entry(out, row + i, col + j), qm_entry(a, i, k), qm_entry(b, k, j), locus);
}

/* R⁺ = RᵀZ for any Z with RᵀRRᵀZ = Rᵀ, by lemma:pinv. */
static void init_pinv(qm_mat_t *out, const parametric_step_t *step, slong q, const locus_t *locus) {
    qm_mat_t R, Rt, gram, equations, Z;
    init_given(&R, step, MATRIX_R, q);
    qm_mat_t *const squares[] = {&Rt, &gram, &Z, out};
    for (slong k = 0; k < COUNT_OF(squares); k++)
        qm_mat_init(squares[k], q, q);
    qm_mat_init(&equations, q, 2 * q);
    qm_mat_place_transpose(&Rt, 0, 0, 1, step->matrices + MATRIX_R);
    add_product(&gram, 0, 0, &Rt, &R, locus);
    add_product(&equations, 0, 0, &gram, &Rt, locus);
    qm_mat_place_transpose(&equations, 0, q, 1, step->matrices + MATRIX_R);
    slong *pivots = allocate(q, sizeof(slong));
    slong rank = qm_mat_eliminate(&equations, &(elimination_t){0, 0, q, CLEAR_ALL, pivots}, locus);
    for (slong k = 0; k < rank * q; k++)
        fmpz_poly_q_swap(qm_entry(&Z, pivots[k / q], k % q), qm_entry(&equations, k / q, q + k % q));
    add_product(out, 0, 0, &Rt, &Z, locus);
    flint_free(pivots);
    qm_mat_t *const used[] = {&R, &Rt, &gram, &equations, &Z};
    for (slong k = 0; k < COUNT_OF(used); k++)
        qm_mat_clear(used[k]);
}

/* [-M 1] at this column, which takes y to p - Mx. */
static void place_shear(qm_mat_t *out, slong col, const function_matrix_t *M) {
    qm_mat_place(out, 0, col, -1, M);
    for (slong i = 0; i < out->rows; i++)
        fmpz_poly_q_one(qm_entry(out, i, col + out->rows + i));
}

/* Each is a matrix that takes y to x' = R⁺(p - Lx), put into an equation of the step (lemma:evolution). C
 * gives p - Lx - Rx', and E gives x' and p' = -Rᵀx + R̄x'. */
static void init_evolution(qm_mat_t *out, generic_matrix_t which, const parametric_step_t *step, slong q,
                           const locus_t *locus) {
    qm_mat_t pinv, shear, next_x, factor;
    init_pinv(&pinv, step, q, locus);
    qm_mat_init(&shear, q, 2 * q);
    place_shear(&shear, 0, step->matrices + MATRIX_L);
    qm_mat_init(&next_x, q, 2 * q);
    add_product(&next_x, 0, 0, &pinv, &shear, locus);
    qm_mat_init(out, which == GENERIC_C ? q : 2 * q, 2 * q);
    qm_mat_init(&factor, out->rows, q);
    if (which == GENERIC_C) {
        place_shear(out, 0, step->matrices + MATRIX_L);
        qm_mat_place(&factor, 0, 0, -1, step->matrices + MATRIX_R);
    } else {
        qm_mat_place_transpose(out, q, 0, -1, step->matrices + MATRIX_R);
        qm_mat_place(&factor, q, 0, 1, step->matrices + MATRIX_RBAR);
        for (slong i = 0; i < q; i++)
            fmpz_poly_q_one(qm_entry(&factor, i, i));
    }
    add_product(out, 0, 0, &factor, &next_x, locus);
    qm_mat_t *const used[] = {&pinv, &shear, &next_x, &factor};
    for (slong k = 0; k < COUNT_OF(used); k++)
        qm_mat_clear(used[k]);
}

static bool keep_if_afforded(qm_mat_t *out, const budget_t *budget) {
    if (!budget_holds(budget))
        qm_mat_clear(out);
    return budget_holds(budget);
}

bool generic_init_matrix(qm_mat_t *out, generic_matrix_t which, const parametric_step_t *step, slong q) {
    budget_t budget = meter_start(FORMULA_WORK, 0);
    const locus_t locus = {.budget = &budget};
    *out = (qm_mat_t){0};
    if (which <= GENERIC_RBAR)
        init_given(out, step, MATRIX_L + (int)which, q);
    else if (q > LIMIT_FORMULA_Q)
        return false;
    else if (which == GENERIC_PINV)
        init_pinv(out, step, q, &locus);
    else
        init_evolution(out, which, step, q, &locus);
    return keep_if_afforded(out, &budget);
}

/* One entry is 1, so the least common denominator leaves no common factor. */
static void clear_denominators(fmpz_poly_q_struct *row, slong length) {
    fmpz_poly_q_t multiple;
    fmpz_poly_q_init(multiple);
    for (slong k = 0; k < length; k++) {
        fmpz_poly_set(multiple->num, row[k].den);
        for (slong j = 0; j < length && !fmpz_poly_is_one(multiple->num); j++)
            fmpz_poly_q_mul(row + j, row + j, multiple);
    }
    fmpz_poly_q_clear(multiple);
}

/* Rx' = p - Lx, and -Rᵀx = p' - R̄x'. The combinations whose left side is zero are the constraints. */
bool generic_init_constraints(qm_mat_t *out, side_t side, const parametric_step_t *step, slong q) {
    budget_t budget = meter_start(FORMULA_WORK, 0);
    const locus_t locus = {.budget = &budget};
    qm_mat_t equations;
    qm_mat_init(&equations, q, 3 * q);
    (side == SIDE_U ? qm_mat_place : qm_mat_place_transpose)(&equations, 0, 0, 1, step->matrices + MATRIX_R);
    place_shear(&equations, q, step->matrices + (side == SIDE_U ? MATRIX_L : MATRIX_RBAR));
    slong rank = qm_mat_eliminate(&equations, &(elimination_t){.last_col = q}, &locus);
    qm_mat_init_take(out, &equations, rank, q, q - rank, 2 * q);
    qm_mat_clear(&equations);
    for (slong i = 0; i < out->rows && budget_holds(&budget); i++)
        clear_denominators(qm_entry(out, i, 0), 2 * q);
    return keep_if_afforded(out, &budget);
}
