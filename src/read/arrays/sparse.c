/* A matrix from the arrays that scipy.sparse.save_npz writes. Repeated entries add up, exactly. */
#include <string.h>

#include "read/arrays/array_formats.h"

typedef struct {
    const array_list_t *parts;
    const array_t *data;
    array_t *out;
} sparse_t;

static slong length(const array_t *part) {
    return part && part->dimensions == 1 ? fmpq_mat_nrows(part->values) : -1;
}

static bool get_integer(slong *out, const array_t *part, slong k) {
    if (k < 0 || k >= length(part) || part->nonfinite)
        return false;
    const fmpq *entry = fmpq_mat_entry(part->values, k, 0);
    if (!fmpz_is_one(fmpq_denref(entry)) || fmpz_bits(fmpq_numref(entry)) > FLINT_BITS - 8)
        return false;
    *out = fmpz_get_si(fmpq_numref(entry));
    return true;
}

/* Adds entry (i, j) of the data to the matrix. */
static bool add_entry(const sparse_t *sparse, slong row, slong col, slong i, slong j) {
    const array_t *data = sparse->data;
    if (row < 0 || row >= fmpq_mat_nrows(sparse->out->values) || col < 0 ||
        col >= fmpq_mat_ncols(sparse->out->values))
        return false;
    fmpq *entry = fmpq_mat_entry(sparse->out->values, row, col);
    fmpq_add(entry, entry, fmpq_mat_entry(data->values, i, j));
    if (data->nonfinite && data->nonfinite_row == i && data->nonfinite_col == j)
        array_mark_nonfinite(sparse->out, row, col, 0);
    return true;
}

static bool add_compressed(const sparse_t *sparse, bool by_rows) {
    const array_t *indices = array_list_find(sparse->parts, "indices");
    const array_t *starts = array_list_find(sparse->parts, "indptr");
    slong lines = by_rows ? fmpq_mat_nrows(sparse->out->values) : fmpq_mat_ncols(sparse->out->values), k = 0;
    if (length(starts) != lines + 1 || length(indices) != length(sparse->data) ||
        !get_integer(&k, starts, 0) || k != 0)
        return false;
    for (slong line = 0, end = 0, index = 0; line < lines; line++) {
        if (!get_integer(&end, starts, line + 1) || end < k)
            return false;
        for (; k < end; k++)
            if (!get_integer(&index, indices, k) ||
                !add_entry(sparse, by_rows ? line : index, by_rows ? index : line, k, 0))
                return false;
    }
    return true;
}

static bool add_coordinates(const sparse_t *sparse) {
    const array_t *rows = array_list_find(sparse->parts, "row"),
                  *cols = array_list_find(sparse->parts, "col");
    slong count = length(sparse->data);
    if (count < 0 || length(rows) != count || length(cols) != count)
        return false;
    for (slong k = 0, row = 0, col = 0; k < count; k++)
        if (!get_integer(&row, rows, k) || !get_integer(&col, cols, k) || !add_entry(sparse, row, col, k, 0))
            return false;
    return true;
}

/* Each row of the data is a diagonal, by column; what falls outside the matrix is padding. */
static bool add_diagonals(const sparse_t *sparse) {
    const array_t *offsets = array_list_find(sparse->parts, "offsets");
    if (sparse->data->dimensions != 2 || length(offsets) != fmpq_mat_nrows(sparse->data->values))
        return false;
    for (slong k = 0, offset = 0; k < length(offsets); k++) {
        if (!get_integer(&offset, offsets, k))
            return false;
        for (slong col = 0; col < fmpq_mat_ncols(sparse->data->values); col++)
            add_entry(sparse, col - offset, col, k, col);
    }
    return true;
}

bool is_sparse_format(const char *format) {
    return !strcmp(format, "csr") || !strcmp(format, "csc") || !strcmp(format, "coo") ||
           !strcmp(format, "dia");
}

dlce_status sparse_assemble(array_list_t *list, const char *format, const array_list_t *parts,
                            dlce_error *error) {
    bool csr = !strcmp(format, "csr"), csc = !strcmp(format, "csc"), coo = !strcmp(format, "coo");
    const array_t *shape = array_list_find(parts, "shape");
    sparse_t sparse = {parts, array_list_find(parts, "data"), NULL};
    slong rows = 0, cols = 0;
    if (!sparse.data || length(shape) != 2 || !get_integer(&rows, shape, 0) ||
        !get_integer(&cols, shape, 1) || rows < 0 || cols < 0)
        return fail(error, DLCE_BAD_INPUT, "the shape of this sparse array is not that of a matrix");
    sparse.out = array_list_add(list, rows, cols, error);
    if (!sparse.out)
        return DLCE_UNDECIDED;
    bool fits = csr || csc ? add_compressed(&sparse, csr)
                : coo      ? add_coordinates(&sparse)
                           : add_diagonals(&sparse);
    /* Only the first NaN is marked; if that one is padding, a later one would pass for zero. */
    if (fits && sparse.data->nonfinite && !sparse.out->nonfinite)
        return fail(error, DLCE_BAD_INPUT, "the unused data of this sparse matrix holds NaN or infinity");
    return fits ? DLCE_OK
                : fail(error, DLCE_BAD_INPUT,
                       "the indices of this sparse matrix do not fit its shape and data");
}
