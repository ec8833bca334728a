#include "judge/measure/rounding_box.h"

#include <math.h>

void box_init(rounding_box_t *box, slong rows, slong cols) {
    arb_mat_init(box->centre, rows, cols);
    arb_mat_init(box->slack, rows, cols);
}

void box_clear(rounding_box_t *box) {
    arb_mat_clear(box->centre);
    arb_mat_clear(box->slack);
}

dlce_status box_holds(const rounding_box_t *box, const arb_mat_t x, slong prec) {
    dlce_status status = DLCE_OK;
    arb_t distance;
    arb_init(distance);
    for (slong i = 0; i < arb_mat_nrows(x) && status != DLCE_FALSE; i++)
        for (slong j = 0; j < arb_mat_ncols(x) && status != DLCE_FALSE; j++) {
            arb_sub(distance, arb_mat_entry(x, i, j), arb_mat_entry(box->centre, i, j), prec);
            arb_abs(distance, distance);
            status = status_worst(status, ball_is_at_most(distance, arb_mat_entry(box->slack, i, j)));
        }
    arb_clear(distance);
    return status;
}

void approx_box_clamp(arb_mat_t x, const rounding_box_t *box, slong round, slong rounds, slong prec) {
    arf_t share, reach, end;
    arf_init(share);
    arf_init(reach);
    arf_init(end);
    arf_set_d(share, 1 - exp2(-3 - 9 * (double)round / (double)rounds));
    arb_mat_get_mid(x, x);
    for (slong i = 0; i < arb_mat_nrows(x); i++)
        for (slong j = 0; j < arb_mat_ncols(x); j++) {
            arf_ptr entry = arb_midref(arb_mat_entry(x, i, j));
            arf_srcptr centre = arb_midref(arb_mat_entry(box->centre, i, j));
            arf_mul(reach, arb_midref(arb_mat_entry(box->slack, i, j)), share, prec, ARF_RND_DOWN);
            arf_add(end, centre, reach, prec, ARF_RND_NEAR);
            arf_min(entry, entry, end);
            arf_sub(end, centre, reach, prec, ARF_RND_NEAR);
            arf_max(entry, entry, end);
        }
    arf_clear(share);
    arf_clear(reach);
    arf_clear(end);
}

slong box_rounds(double work) {
    return (slong)fmin(fmax(3e7 / (work + 1), 10), 1000);
}

void init_inner_products(arb_mat_t out, const arb_mat_t a, const arb_mat_t b, slong prec) {
    arb_mat_t transpose;
    arb_mat_init(transpose, arb_mat_ncols(a), arb_mat_nrows(a));
    arb_mat_transpose(transpose, a);
    arb_mat_init(out, arb_mat_ncols(a), arb_mat_ncols(b));
    arb_mat_mul(out, transpose, b, prec);
    arb_mat_clear(transpose);
}

bool init_span_projector(arb_mat_t out, const arb_mat_t columns, slong prec) {
    slong rows = arb_mat_nrows(columns), cols = arb_mat_ncols(columns);
    arb_mat_t gram, solved;
    init_inner_products(gram, columns, columns, prec);
    arb_mat_init(solved, cols, rows);
    arb_mat_transpose(solved, columns);
    bool independent = arb_mat_solve(solved, gram, solved, prec);
    arb_mat_init(out, rows, rows);
    if (independent)
        arb_mat_mul(out, columns, solved, prec);
    arb_mat_clear(gram);
    arb_mat_clear(solved);
    return independent;
}

/* Each column of `normals` is orthogonal to the span. If one has a product with the whole box that stays
 * away from zero, no column of the span is in the box. */
static bool separates(const arb_mat_t normals, const rounding_box_t *box, slong prec) {
    arb_t product, reach, size;
    arb_init(product);
    arb_init(reach);
    arb_init(size);
    bool found = false;
    for (slong j = 0; j < arb_mat_ncols(normals) && !found; j++) {
        arb_zero(product);
        arb_zero(reach);
        for (slong i = 0; i < arb_mat_nrows(normals); i++) {
            arb_addmul(product, arb_mat_entry(normals, i, j), arb_mat_entry(box->centre, i, j), prec);
            arb_abs(size, arb_mat_entry(normals, i, j));
            arb_addmul(reach, size, arb_mat_entry(box->slack, i, j), prec);
        }
        arb_abs(product, product);
        found = arb_gt(product, reach);
    }
    arb_clear(product);
    arb_clear(reach);
    arb_clear(size);
    return found;
}

dlce_status box_meets_span(arb_mat_t witness, const rounding_box_t *box, const arb_mat_t projector,
                           slong prec) {
    slong rows = arb_mat_nrows(witness), cols = arb_mat_ncols(witness);
    slong rounds = box_rounds((double)rows * (double)rows * (double)cols);
    arb_mat_t x;
    arb_mat_init(x, rows, cols);
    arb_mat_get_mid(x, box->centre);
    dlce_status status = DLCE_UNDECIDED;
    for (slong round = 0; round < rounds && status == DLCE_UNDECIDED; round++) {
        arb_mat_mul(witness, projector, x, prec);
        arb_mat_sub(x, x, witness, prec);
        if (box_holds(box, witness, prec) == DLCE_OK)
            status = DLCE_OK;
        else if (separates(x, box, prec))
            status = DLCE_FALSE;
        arb_mat_set(x, witness);
        approx_box_clamp(x, box, round, rounds, prec);
    }
    arb_mat_clear(x);
    return status;
}
