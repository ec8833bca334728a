#include "linalg/echelon.h"
#include "linalg/zmat.h"

/* (a^T a)^-1 a^T, for independent columns. */
static void init_left_inverse(fmpq_mat_t out, const fmpq_mat_t a) {
    fmpq_mat_t transpose, gram;
    qmat_init_transpose(transpose, a);
    qmat_init_product(gram, transpose, a);
    qmat_init_solve(out, gram, transpose);
    fmpq_mat_clear(transpose);
    fmpq_mat_clear(gram);
}

/* x -= a b c, multiplied in the order that keeps the middle factor thin. */
static void subtract_triple(fmpq_mat_t x, const fmpq_mat_t a, const fmpq_mat_t b, const fmpq_mat_t c) {
    fmpq_mat_t thin, product;
    bool left_first = fmpq_mat_ncols(b) < fmpq_mat_nrows(b);
    qmat_init_product(thin, left_first ? a : b, left_first ? b : c);
    qmat_init_product(product, left_first ? thin : a, left_first ? c : thin);
    fmpq_mat_sub(x, x, product);
    fmpq_mat_clear(thin);
    fmpq_mat_clear(product);
}

/* Any x with a x a = a becomes the pseudoinverse when both null spaces are projected out of it. */
static void project_out(fmpq_mat_t x, const fmpq_mat_t kernel, const fmpq_mat_t cokernel) {
    fmpq_mat_t dual;
    if (fmpq_mat_ncols(kernel) > 0) {
        init_left_inverse(dual, kernel);
        subtract_triple(x, kernel, dual, x);
        fmpq_mat_clear(dual);
    }
    if (fmpq_mat_ncols(cokernel) > 0) {
        init_left_inverse(dual, cokernel);
        subtract_triple(x, x, cokernel, dual);
        fmpq_mat_clear(dual);
    }
}

/* With c independent columns of a and f independent rows, a+ = f^T (c^T a f^T)^-1 c^T. */
static void init_from_factors(fmpq_mat_t x, const fmpq_mat_t a, const echelon_t *echelon) {
    slong rows = fmpq_mat_nrows(a), cols = fmpq_mat_ncols(a), rank = echelon->rank;
    fmpq_mat_t c_transpose, f_transpose, half, core, solved;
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
    qmat_init_product(half, c_transpose, a);
    qmat_init_product(core, half, f_transpose);
    qmat_init_solve(solved, core, c_transpose);
    qmat_init_product(x, f_transpose, solved);
    fmpq_mat_struct *matrices[] = {c_transpose, f_transpose, half, core, solved};
    for (slong k = 0; k < COUNT_OF(matrices); k++)
        fmpq_mat_clear(matrices[k]);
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
    fmpq_mat_t identity, relations;
    echelon_t echelon;
    qmat_init_identity(identity, rows);
    echelon_init(&echelon, a, identity);
    fmpq_mat_clear(identity);

    echelon_init_kernel(kernel, &echelon);
    qmat_init_block(relations, echelon.form, echelon.rank, cols, rows - echelon.rank, rows);
    qmat_init_transpose(cokernel, relations);
    qmat_primitive_columns(cokernel);
    fmpq_mat_clear(relations);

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
