#include "linalg/root_mat.h"

slong root_mat_root_count(const root_mat_t *a) {
    return a->by_rows ? fmpq_mat_nrows(a->rational) : fmpq_mat_ncols(a->rational);
}

void root_mat_init(root_mat_t *a, slong rows, slong cols, root_layout_t layout) {
    bool by_rows = layout == ROOT_PER_ROW;
    fmpq_mat_init(a->rational, rows, cols);
    a->by_rows = by_rows;
    a->roots = allocate(root_mat_root_count(a), sizeof(fmpq));
    for (slong k = 0; k < root_mat_root_count(a); k++) {
        fmpq_init(a->roots + k);
        fmpq_one(a->roots + k);
    }
}

void root_mat_clear(root_mat_t *a) {
    for (slong k = 0; k < root_mat_root_count(a); k++)
        fmpq_clear(a->roots + k);
    flint_free(a->roots);
    fmpq_mat_clear(a->rational);
}

void signed_square(fmpq_t out, const fmpq_t x) {
    bool negative = fmpq_sgn(x) < 0;
    fmpq_mul(out, x, x);
    if (negative)
        fmpq_neg(out, out);
}

void root_mat_init_signed_squares(fmpq_mat_t out, const root_mat_t *a) {
    fmpq_mat_init(out, fmpq_mat_nrows(a->rational), fmpq_mat_ncols(a->rational));
    for (slong i = 0; i < fmpq_mat_nrows(out); i++)
        for (slong j = 0; j < fmpq_mat_ncols(out); j++) {
            fmpq *entry = fmpq_mat_entry(out, i, j);
            signed_square(entry, fmpq_mat_entry(a->rational, i, j));
            fmpq_mul(entry, entry, a->roots + (a->by_rows ? i : j));
        }
}

void signed_square_root(arb_t out, const fmpq_t square, slong precision) {
    arb_set_fmpq(out, square, precision);
    arb_abs(out, out);
    arb_sqrt(out, out, precision);
    if (fmpq_sgn(square) < 0)
        arb_neg(out, out);
}
