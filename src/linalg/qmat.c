#include "linalg/qmat.h"

#include "linalg/svec.h"
#include "linalg/zmat.h"

#include <math.h>

void qmat_init_transpose(fmpq_mat_t out, const fmpq_mat_t a) {
    fmpq_mat_init(out, fmpq_mat_ncols(a), fmpq_mat_nrows(a));
    if (!fmpq_mat_is_empty(a))
        fmpq_mat_transpose(out, a);
}

void qmat_init_product(fmpq_mat_t out, const fmpq_mat_t a, const fmpq_mat_t b) {
    slong rows = fmpq_mat_nrows(a), inner = fmpq_mat_ncols(a), cols = fmpq_mat_ncols(b);
    fmpq_mat_init(out, rows, cols);
    if (rows == 0 || inner == 0 || cols == 0)
        return;
    fmpz_mat_t left, right, product;
    fmpz *row_scale = _fmpz_vec_init(rows), *column_scale = _fmpz_vec_init(cols);
    fmpz_mat_init(left, rows, inner);
    fmpz_mat_init(right, inner, cols);
    fmpq_mat_get_fmpz_mat_rowwise(left, row_scale, a);
    fmpq_mat_get_fmpz_mat_colwise(right, column_scale, b);
    zmat_init_product(product, left, right);
    for (slong i = 0; i < rows; i++)
        for (slong j = 0; j < cols; j++)
            if (!fmpz_is_zero(fmpz_mat_entry(product, i, j))) {
                fmpz_swap(fmpq_mat_entry_num(out, i, j), fmpz_mat_entry(product, i, j));
                fmpz_mul(fmpq_mat_entry_den(out, i, j), row_scale + i, column_scale + j);
                fmpq_canonicalise(fmpq_mat_entry(out, i, j));
            }
    fmpz_mat_clear(left);
    fmpz_mat_clear(right);
    fmpz_mat_clear(product);
    _fmpz_vec_clear(row_scale, rows);
    _fmpz_vec_clear(column_scale, cols);
}

void qmat_multiply(fmpq_mat_t a, const fmpq_mat_t b) {
    fmpq_mat_t product;
    qmat_init_product(product, a, b);
    fmpq_mat_swap(a, product);
    fmpq_mat_clear(product);
}

void qmat_init_identity(fmpq_mat_t out, slong n) {
    fmpq_mat_init(out, n, n);
    for (slong i = 0; i < n; i++)
        fmpq_one(fmpq_mat_entry(out, i, i));
}

void qmat_init_block(fmpq_mat_t out, const fmpq_mat_t a, slong row, slong col, slong rows, slong cols) {
    fmpq_mat_init(out, rows, cols);
    for (slong i = 0; i < rows; i++)
        for (slong j = 0; j < cols; j++)
            fmpq_set(fmpq_mat_entry(out, i, j), fmpq_mat_entry(a, row + i, col + j));
}

void qmat_place(fmpq_mat_t out, slong row, slong col, int sign, const fmpq_mat_t a) {
    for (slong i = 0; i < fmpq_mat_nrows(a); i++)
        for (slong j = 0; j < fmpq_mat_ncols(a); j++)
            if (sign < 0)
                fmpq_neg(fmpq_mat_entry(out, row + i, col + j), fmpq_mat_entry(a, i, j));
            else
                fmpq_set(fmpq_mat_entry(out, row + i, col + j), fmpq_mat_entry(a, i, j));
}

slong qmat_nonzeros(const fmpq_mat_t a) {
    slong count = 0;
    for (slong i = 0; i < fmpq_mat_nrows(a); i++)
        for (slong j = 0; j < fmpq_mat_ncols(a); j++)
            count += !fmpq_is_zero(fmpq_mat_entry(a, i, j));
    return count;
}

bool qmat_is_symmetric(slong *row, slong *col, const fmpq_mat_t a) {
    for (slong i = 0; i < fmpq_mat_nrows(a); i++)
        for (slong j = i + 1; j < fmpq_mat_ncols(a); j++)
            if (!fmpq_equal(fmpq_mat_entry(a, i, j), fmpq_mat_entry(a, j, i))) {
                *row = i;
                *col = j;
                return false;
            }
    return true;
}

void qmat_primitive_columns(fmpq_mat_t a) {
    fmpq *column = allocate(fmpq_mat_nrows(a), sizeof(fmpq)); /* shallow copies */
    for (slong j = 0; j < fmpq_mat_ncols(a); j++) {
        for (slong i = 0; i < fmpq_mat_nrows(a); i++)
            column[i] = *fmpq_mat_entry(a, i, j);
        svec_t integers;
        svec_init_rationals(&integers, NULL, column, fmpq_mat_nrows(a));
        svec_make_primitive(&integers);
        for (slong k = 0; k < integers.count; k++) {
            fmpz_swap(fmpq_mat_entry_num(a, integers.place[k], j), integers.value + k);
            fmpz_one(fmpq_mat_entry_den(a, integers.place[k], j));
        }
        svec_clear(&integers);
    }
    flint_free(column);
}

slong *qmat_find_marks(const fmpq_mat_t basis) {
    slong *marks = allocate(fmpq_mat_ncols(basis), sizeof(slong));
    for (slong i = 0; i < fmpq_mat_nrows(basis); i++) {
        slong count = 0, column = 0;
        for (slong j = 0; j < fmpq_mat_ncols(basis); j++)
            if (!fmpq_is_zero(fmpq_mat_entry(basis, i, j))) {
                count++;
                column = j;
            }
        if (count == 1)
            marks[column] = i;
    }
    return marks;
}

void qmat_free(void *matrix) {
    fmpq_mat_clear(matrix);
    flint_free(matrix);
}

slong approx_decimal_exponent(const fmpq_t x) {
    return (slong)floor((fmpz_dlog(fmpq_numref(x)) - fmpz_dlog(fmpq_denref(x))) / M_LN10);
}
