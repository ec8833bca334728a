/* Proofs, in balls, that no orthogonal Q takes the proved vectors into the rounding box of the claimed ones.
 */
#include "judge/choice/svd_choice.h"

enum { MOST_ARCS = 20000, MOST_PRODUCTS = 20000000 };

static dlce_status try_turn(const fit_t *fit, const arb_mat_t Q, slong prec) {
    arb_mat_t x;
    arb_mat_init(x, arb_mat_nrows(fit->proved), arb_mat_ncols(Q));
    arb_mat_mul(x, fit->proved, Q, prec);
    dlce_status status = box_holds(&fit->given, x, prec);
    arb_mat_clear(x);
    return status;
}

typedef enum { WHOLE_ARC, MIDDLE_OF_ARC } arc_part_t;

/* The rotations, or for a determinant of -1 the reflections, by an angle in [arc, arc + 1] * pi / 2^(depth -
 * 1), or by its middle. */
static void set_arc(arb_mat_t Q, const fmpz_t arc, slong depth, arc_part_t part, int determinant,
                    slong prec) {
    arb_t angle;
    arb_init(angle);
    arb_set_fmpz(angle, arc);
    arb_mul_2exp_si(angle, angle, 1);
    arb_add_ui(angle, angle, 1, prec);
    if (part == WHOLE_ARC)
        arb_add_error_2exp_si(angle, 0);
    arb_mul_2exp_si(angle, angle, -depth);
    arb_sin_cos_pi(arb_mat_entry(Q, 1, 0), arb_mat_entry(Q, 0, 0), angle, prec);
    arb_mul_si(arb_mat_entry(Q, 0, 1), arb_mat_entry(Q, 1, 0), -determinant, prec);
    arb_mul_si(arb_mat_entry(Q, 1, 1), arb_mat_entry(Q, 0, 0), determinant, prec);
    arb_clear(angle);
}

/* Goes round the circle, halving each arc that cannot be ruled out. */
static dlce_status search_circle(arb_mat_t Q, const fit_t *fit, int determinant, slong prec) {
    fmpz_t arc;
    fmpz_init(arc);
    slong depth = 0;
    dlce_status status = DLCE_UNDECIDED;
    for (slong tried = 0; tried < MOST_ARCS && depth < prec && status == DLCE_UNDECIDED; tried++) {
        set_arc(Q, arc, depth, WHOLE_ARC, determinant, prec);
        if (try_turn(fit, Q, prec) == DLCE_FALSE) {
            fmpz_add_ui(arc, arc, 1);
            for (; depth > 0 && fmpz_is_even(arc); depth--)
                fmpz_fdiv_q_2exp(arc, arc, 1);
            status = depth == 0 ? DLCE_FALSE : DLCE_UNDECIDED;
        } else {
            set_arc(Q, arc, depth++, MIDDLE_OF_ARC, determinant, prec);
            fmpz_mul_2exp(arc, arc, 1);
            status = try_turn(fit, Q, prec) == DLCE_OK ? DLCE_OK : DLCE_UNDECIDED;
        }
    }
    fmpz_clear(arc);
    return status;
}

dlce_status fit_search(arb_mat_t Q, const fit_t *fit, slong prec) {
    arb_mat_t trial;
    arb_mat_init(trial, arb_mat_nrows(Q), arb_mat_nrows(Q));
    dlce_status status = DLCE_FALSE;
    for (int determinant = 1; determinant >= -1 && status != DLCE_OK; determinant -= 2) {
        arb_set_si(arb_mat_entry(trial, 0, 0), determinant);
        dlce_status half =
            arb_mat_nrows(Q) == 1 ? try_turn(fit, trial, prec) : search_circle(trial, fit, determinant, prec);
        status = half == DLCE_FALSE ? status : half;
    }
    if (status == DLCE_OK)
        arb_mat_swap(Q, trial);
    arb_mat_clear(trial);
    return status;
}

/* An orthogonal Q keeps the products of rows with one another. */
static bool row_products_differ(const fit_t *fit, slong prec) {
    slong rows = arb_mat_nrows(fit->proved), cols = arb_mat_ncols(fit->proved);
    slong reach = FLINT_MAX(1, MOST_PRODUCTS / (rows * cols));
    arb_mat_t box;
    arb_t proved, claimed;
    arb_mat_init(box, rows, cols);
    arb_init(proved);
    arb_init(claimed);
    arb_mat_set(box, fit->given.centre);
    for (slong i = 0; i < rows; i++)
        for (slong j = 0; j < cols; j++)
            arb_add_error(arb_mat_entry(box, i, j), arb_mat_entry(fit->given.slack, i, j));
    bool differ = false;
    for (slong i = 0; i < rows && !differ; i++)
        for (slong k = i; k < FLINT_MIN(rows, i + reach) && !differ; k++) {
            arb_dot(proved, NULL, 0, arb_mat_entry(fit->proved, i, 0), 1, arb_mat_entry(fit->proved, k, 0), 1,
                    cols, prec);
            arb_dot(claimed, NULL, 0, arb_mat_entry(box, i, 0), 1, arb_mat_entry(box, k, 0), 1, cols, prec);
            differ = !arb_overlaps(proved, claimed);
        }
    arb_mat_clear(box);
    arb_clear(proved);
    arb_clear(claimed);
    return differ;
}

/* Any Q at all keeps the columns in their span. */
static bool span_misses(const fit_t *fit, slong prec) {
    arb_mat_t projector, witness;
    arb_mat_init(witness, arb_mat_nrows(fit->proved), arb_mat_ncols(fit->proved));
    bool missed = init_span_projector(projector, fit->proved, prec) &&
                  box_meets_span(witness, &fit->given, projector, prec) == DLCE_FALSE;
    arb_mat_clear(projector);
    arb_mat_clear(witness);
    return missed;
}

static bool is_impossible(const fit_t *fit, const vector_group_t *group, slong prec) {
    if (group->fixed)
        return try_turn(fit, group->Q, prec) == DLCE_FALSE;
    if (group->count > SEARCHED_VECTORS)
        return row_products_differ(fit, prec) || span_misses(fit, prec);
    arb_mat_t Q;
    arb_mat_init(Q, group->count, group->count);
    bool impossible = fit_search(Q, fit, prec) == DLCE_FALSE;
    arb_mat_clear(Q);
    return impossible;
}

bool choice_is_impossible(const svd_choice_t *choice, vector_stack_t *const *stacks, slong count,
                          const reference_t *reference) {
    bool impossible = false;
    for (slong g = 0; g < choice->count && !impossible; g++) {
        fit_t fit;
        fit_init(&fit, choice, choice->groups + g, stacks, count, reference);
        impossible =
            arb_mat_nrows(fit.proved) > 0 && is_impossible(&fit, choice->groups + g, reference->prec);
        fit_clear(&fit);
    }
    return impossible;
}
