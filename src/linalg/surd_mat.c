#include "linalg/surd_mat.h"

#include "linalg/qmat.h"

void surd_mat_init(fmpq_mat_t out, const surd_field_t *field, slong rows, slong cols) {
    fmpq_mat_init(out, rows * field_degree(field), cols * field_degree(field));
}

void surd_mat_set_coordinates(fmpq_mat_t a, const surd_field_t *field, slong i, slong j,
                              const fmpq *coordinates) {
    slong d = field_degree(field);
    field_set_block(a, i * d, j * d, field, coordinates, BLOCK_FORM);
}

bool surd_mat_set_entry(fmpq_mat_t a, const surd_field_t *field, slong i, slong j, const surd_t *x) {
    fmpq *coordinates = _fmpq_vec_init(field_degree(field));
    bool fits = field_get_coordinates(coordinates, field, x);
    surd_mat_set_coordinates(a, field, i, j, coordinates);
    _fmpq_vec_clear(coordinates, field_degree(field));
    return fits;
}

/* The d numbers from a row downward, side by side. They still belong to the matrix. */
static void view_column(fmpq view[LIMIT_FIELD_DEGREE], slong d, const fmpq_mat_t a, slong row, slong col) {
    for (slong s = 0; s < d; s++)
        view[s] = *fmpq_mat_entry(a, row + s, col);
}

void surd_mat_init_entry(surd_t *out, const surd_field_t *field, const fmpq_mat_t a, slong i, slong j) {
    slong d = field_degree(field);
    fmpq coordinates[LIMIT_FIELD_DEGREE];
    view_column(coordinates, d, a, i * d, j * d);
    surd_init(out, field, coordinates);
}

bool surd_mat_entry_is_zero(const surd_field_t *field, const fmpq_mat_t a, slong i, slong j) {
    slong d = field_degree(field), s = 0;
    while (s < d && fmpq_is_zero(fmpq_mat_entry(a, i * d + s, j * d)))
        s++;
    return s == d;
}

void surd_mat_get_entry_ball(arb_t out, const surd_field_t *field, const fmpq_mat_t a, slong i, slong j,
                             slong prec) {
    if (!field) {
        arb_set_fmpq(out, fmpq_mat_entry(a, i, j), prec);
        return;
    }
    surd_t entry;
    surd_mat_init_entry(&entry, field, a, i, j);
    surd_get_arb(out, &entry, prec);
    surd_clear(&entry);
}

void surd_mat_get_balls(arb_mat_t out, const surd_field_t *field, const fmpq_mat_t a, slong prec) {
    for (slong i = 0; i < arb_mat_nrows(out); i++)
        for (slong j = 0; j < arb_mat_ncols(out); j++)
            surd_mat_get_entry_ball(arb_mat_entry(out, i, j), field, a, i, j, prec);
}

void surd_mat_get_calcium(ca_mat_t out, const surd_field_t *field, const fmpq_mat_t a, ca_ctx_t context) {
    if (!field) {
        ca_mat_set_fmpq_mat(out, a, context);
        return;
    }
    for (slong i = 0; i < ca_mat_nrows(out); i++)
        for (slong j = 0; j < ca_mat_ncols(out); j++) {
            surd_t entry;
            surd_mat_init_entry(&entry, field, a, i, j);
            surd_get_ca(ca_mat_entry(out, i, j), &entry, context);
            surd_clear(&entry);
        }
}

/* The blocks change places, and each stays as it is. */
void surd_mat_init_transpose(fmpq_mat_t out, const surd_field_t *field, const fmpq_mat_t a) {
    if (!field) {
        qmat_init_transpose(out, a);
        return;
    }
    slong d = field->degree;
    fmpq_mat_init(out, fmpq_mat_ncols(a), fmpq_mat_nrows(a));
    for (slong i = 0; i < fmpq_mat_nrows(a); i++)
        for (slong j = 0; j < fmpq_mat_ncols(a); j++)
            fmpq_set(fmpq_mat_entry(out, j - j % d + i % d, i - i % d + j % d), fmpq_mat_entry(a, i, j));
}

void surd_mat_init_coordinates(fmpq_mat_t out, const surd_field_t *field, const fmpq_mat_t a) {
    fmpq_mat_init(out, fmpq_mat_nrows(a), surd_mat_cols(field, a));
    for (slong i = 0; i < fmpq_mat_nrows(out); i++)
        for (slong j = 0; j < fmpq_mat_ncols(out); j++)
            fmpq_set(fmpq_mat_entry(out, i, j), fmpq_mat_entry(a, i, j * field_degree(field)));
}

void surd_mat_init_from_coordinates(fmpq_mat_t out, const surd_field_t *field, const fmpq_mat_t coordinates) {
    slong d = field_degree(field), rows = surd_mat_rows(field, coordinates);
    fmpq entry[LIMIT_FIELD_DEGREE];
    surd_mat_init(out, field, rows, fmpq_mat_ncols(coordinates));
    for (slong i = 0; i < rows; i++)
        for (slong j = 0; j < fmpq_mat_ncols(coordinates); j++) {
            view_column(entry, d, coordinates, i * d, j);
            surd_mat_set_coordinates(out, field, i, j, entry);
        }
}

void surd_mat_primitive_columns(fmpq_mat_t a, const surd_field_t *field) {
    if (!field) {
        qmat_primitive_columns(a);
        return;
    }
    fmpq_mat_t coordinates;
    surd_mat_init_coordinates(coordinates, field, a);
    qmat_primitive_columns(coordinates);
    fmpq_mat_clear(a);
    surd_mat_init_from_coordinates(a, field, coordinates);
    fmpq_mat_clear(coordinates);
}

/* Column j d of a reduced echelon basis over Q has the coordinates of column j of the one over the field. */
void surd_mat_init_basis(fmpq_mat_t out, const surd_field_t *field, const fmpq_mat_t coordinates) {
    fmpq_mat_t rows, echelon;
    qmat_init_transpose(rows, coordinates);
    qmat_init_rref(echelon, NULL, rows);
    qmat_init_transpose(out, echelon);
    surd_mat_primitive_columns(out, field);
    fmpq_mat_clear(rows);
    fmpq_mat_clear(echelon);
}

/* The first row of a block is zero only if the block is, and has its first entry alone only for a rational
 * one. */
slong *surd_mat_find_marks(const surd_field_t *field, const fmpq_mat_t basis) {
    slong d = field_degree(field);
    fmpq_mat_t first_rows;
    fmpq_mat_init(first_rows, surd_mat_rows(field, basis), fmpq_mat_ncols(basis));
    for (slong i = 0; i < fmpq_mat_nrows(first_rows); i++)
        for (slong j = 0; j < fmpq_mat_ncols(basis); j++)
            fmpq_set(fmpq_mat_entry(first_rows, i, j), fmpq_mat_entry(basis, i * d, j));
    slong *marks = qmat_find_marks(first_rows);
    for (slong k = 0; k < surd_mat_cols(field, basis); k++)
        marks[k] = marks[k * d];
    fmpq_mat_clear(first_rows);
    return marks;
}

/* The free columns come in whole blocks, and the first of a block gives a null vector's coordinates. */
void surd_mat_init_kernel(fmpq_mat_t out, const surd_field_t *field, const fmpq_mat_t a) {
    qmat_init_kernel(out, a);
    if (field)
        surd_mat_primitive_columns(out, field);
}

void surd_mat_init_cokernel(fmpq_mat_t out, const surd_field_t *field, const fmpq_mat_t a) {
    if (!field) {
        qmat_init_cokernel(out, a);
        return;
    }
    fmpq_mat_t transpose;
    surd_mat_init_transpose(transpose, field, a);
    surd_mat_init_kernel(out, field, transpose);
    fmpq_mat_clear(transpose);
}
