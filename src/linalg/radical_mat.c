#include "linalg/radical_mat.h"

slong radical_mat_count(const radical_mat_t *a) {
    return a->by_rows ? fmpq_mat_nrows(a->rational) : fmpq_mat_ncols(a->rational);
}

void radical_mat_init(radical_mat_t *a, slong rows, slong cols, radical_layout_t layout) {
    bool by_rows = layout == RADICAL_PER_ROW;
    fmpq_mat_init(a->rational, rows, cols);
    a->by_rows = by_rows;
    a->radicands = allocate(radical_mat_count(a), sizeof(fmpq));
    for (slong k = 0; k < radical_mat_count(a); k++) {
        fmpq_init(a->radicands + k);
        fmpq_one(a->radicands + k);
    }
}

void radical_mat_clear(radical_mat_t *a) {
    for (slong k = 0; k < radical_mat_count(a); k++)
        fmpq_clear(a->radicands + k);
    flint_free(a->radicands);
    fmpq_mat_clear(a->rational);
}

static void signed_square(fmpq_t out, const fmpq_t x) {
    bool negative = fmpq_sgn(x) < 0;
    fmpq_mul(out, x, x);
    if (negative)
        fmpq_neg(out, out);
}

void radical_mat_init_signed_squares(fmpq_mat_t out, const radical_mat_t *a) {
    fmpq_mat_init(out, fmpq_mat_nrows(a->rational), fmpq_mat_ncols(a->rational));
    for (slong i = 0; i < fmpq_mat_nrows(out); i++)
        for (slong j = 0; j < fmpq_mat_ncols(out); j++) {
            fmpq *entry = fmpq_mat_entry(out, i, j);
            signed_square(entry, fmpq_mat_entry(a->rational, i, j));
            fmpq_mul(entry, entry, a->radicands + (a->by_rows ? i : j));
        }
}

void signed_square_root(arb_t out, const fmpq_t square, slong precision) {
    arb_set_fmpq(out, square, precision);
    arb_abs(out, out);
    arb_sqrt(out, out, precision);
    if (fmpq_sgn(square) < 0)
        arb_neg(out, out);
}
