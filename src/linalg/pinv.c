/* The Moore-Penrose inverses that qmat.h and surd_mat.h declare. */
#include "linalg/echelon.h"
#include "linalg/terms.h"
#include "linalg/zmat.h"

/* Any x with a x a = a becomes the pseudoinverse when both null spaces are projected out of it. The products
 * keep their middle factors thin. */
static void project_out(fmpq_mat_t x, term_t kernel, term_t cokernel) {
    pool_t pool = {0}, *p = &pool;
    if (fmpq_mat_ncols(kernel) > 0)
        fmpq_mat_sub(x, x, term_product(p, kernel, term_product(p, term_left_inverse(p, kernel), x)));
    pool_clear(p);
    if (fmpq_mat_ncols(cokernel) > 0)
        fmpq_mat_sub(x, x, term_product(p, term_product(p, x, cokernel), term_left_inverse(p, cokernel)));
    pool_clear(p);
}

/* With c independent columns of a and f independent rows, a+ = f^T (c^T a f^T)^-1 c^T. */
static void init_from_factors(fmpq_mat_t x, const fmpq_mat_t a, const echelon_t *echelon) {
    slong rows = fmpq_mat_nrows(a), cols = fmpq_mat_ncols(a), rank = echelon->rank;
    pool_t pool = {0}, *p = &pool;
    fmpq_mat_struct *c_transpose = pool_add(p), *f_transpose = pool_add(p);
    fmpq_mat_init(c_transpose, rank, rows);
    fmpq_mat_init(f_transpose, cols, rank);
    /* The pivots past the rank name the rows that depend on others. */
    for (slong i = 0, dependent = rank, taken = 0; i < rows; i++) {
        for (slong k = 0; k < rank; k++)
            fmpq_set(fmpq_mat_entry(c_transpose, k, i), fmpq_mat_entry(a, i, echelon->pivots[k]));
        if (dependent < rows && echelon->pivots[dependent] == cols + i) {
            dependent++;
            continue;
        }
        for (slong j = 0; j < cols; j++)
            fmpq_set(fmpq_mat_entry(f_transpose, j, taken), fmpq_mat_entry(a, i, j));
        taken++;
    }
    term_t core = term_product(p, term_product(p, c_transpose, a), f_transpose);
    pool_finish(x, p, term_product(p, f_transpose, term_solve(p, core, c_transpose)));
}

/* A bound on the bits of a determinant made of these columns, which is what solving with them costs. */
static slong determinant_bits(const fmpq_mat_t a) {
    slong total = 0;
    for (slong j = 0; j < fmpq_mat_ncols(a); j++) {
        ulong bits = 0;
        for (slong i = 0; i < fmpq_mat_nrows(a); i++)
            if (!fmpq_is_zero(fmpq_mat_entry(a, i, j)))
                bits = FLINT_MAX(bits, fmpq_height_bits(fmpq_mat_entry(a, i, j)));
        total += (slong)bits;
    }
    return total;
}

static bool product_is_zero(const fmpz_mat_t a, const fmpz_mat_t b) {
    fmpz_mat_t product;
    zmat_init_product(product, a, b);
    bool zero = fmpz_mat_is_zero(product);
    fmpz_mat_clear(product);
    return zero;
}

/* lemma:pinv. The normal equations make a x the projector on the range of a, so its trace is the rank. */
static bool confirm(const fmpq_mat_t pinv, const fmpq_mat_t kernel, const fmpq_mat_t matrix) {
    slong rows = fmpq_mat_nrows(matrix), rank = fmpq_mat_ncols(matrix) - fmpq_mat_ncols(kernel);
    fmpz_mat_t a, x, null, a_transpose, null_transpose, projector;
    fmpz_t one, scale, trace;
    fmpz_init(one);
    fmpz_init(scale);
    fmpz_init(trace);
    zmat_init_numerators(null, scale, kernel);
    zmat_init_numerators(a, one, matrix);
    zmat_init_numerators(x, scale, pinv);
    fmpz_mul(one, one, scale);
    zmat_init_transpose(a_transpose, a);
    zmat_init_transpose(null_transpose, null);
    zmat_init_product(projector, a, x);
    for (slong i = 0; i < rows; i++) {
        fmpz_add(trace, trace, fmpz_mat_entry(projector, i, i));
        fmpz_sub(fmpz_mat_entry(projector, i, i), fmpz_mat_entry(projector, i, i), one);
    }
    fmpz_mul_si(one, one, rank);
    bool holds = fmpz_equal(trace, one) && product_is_zero(null_transpose, x) &&
                 product_is_zero(a_transpose, projector);
    fmpz_mat_struct *matrices[] = {a, x, null, a_transpose, null_transpose, projector};
    for (slong k = 0; k < COUNT_OF(matrices); k++)
        fmpz_mat_clear(matrices[k]);
    fmpz_clear(one);
    fmpz_clear(scale);
    fmpz_clear(trace);
    return holds;
}

bool qmat_init_pinv(fmpq_mat_t pinv, fmpq_mat_t kernel, fmpq_mat_t cokernel, const fmpq_mat_t a) {
    slong rows = fmpq_mat_nrows(a), cols = fmpq_mat_ncols(a);
    pool_t pool = {0}, *p = &pool;
    echelon_t echelon;
    echelon_init(&echelon, a, term_identity(p, rows));
    echelon_init_kernel(kernel, &echelon);
    pool_finish(
        cokernel, p,
        term_transpose(p, term_block(p, echelon.form, echelon.rank, cols, rows - echelon.rank, rows)));
    qmat_primitive_columns(cokernel);

    slong null_bits = determinant_bits(kernel) + determinant_bits(cokernel);
    if (null_bits > 0 && null_bits > 3 * determinant_bits(a) * echelon.rank / FLINT_MAX(cols, 1)) {
        init_from_factors(pinv, a, &echelon);
    } else {
        echelon_init_solution(pinv, &echelon);
        project_out(pinv, kernel, cokernel);
    }
    echelon_clear(&echelon);
    /* The echelon form is exact, and with it the null spaces and an inverse. */
    return (echelon.rank == rows && rows == cols) || confirm(pinv, kernel, a);
}

/* With N a basis of the null space, lemma:pinv's equations add up to (a^T a + N N^T) X = a^T, whose matrix is
 * positive definite. */
static bool init_pinv_by_normal_equations(fmpq_mat_t out, const surd_field_t *field, const fmpq_mat_t a) {
    pool_t pool = {.field = field}, *p = &pool;
    term_t at = term_transpose(p, a), N = term_kernel(p, a);
    term_t gram = term_sum(p, term_product(p, at, a), term_product(p, N, term_transpose(p, N)));
    fmpq_mat_struct *right = pool_add(p);
    surd_mat_init_coordinates(right, field, at);
    term_t solution = term_solve(p, gram, right);
    bool confirmed = fmpq_mat_equal(term_product(p, gram, solution), right);
    surd_mat_init_from_coordinates(out, field, solution);
    pool_clear(p);
    return confirmed;
}

bool surd_mat_init_pinv(fmpq_mat_t out, const surd_field_t *field, const fmpq_mat_t a) {
    if (field)
        return init_pinv_by_normal_equations(out, field, a);
    fmpq_mat_t kernel, cokernel;
    bool confirmed = qmat_init_pinv(out, kernel, cokernel, a);
    fmpq_mat_clear(kernel);
    fmpq_mat_clear(cokernel);
    return confirmed;
}
