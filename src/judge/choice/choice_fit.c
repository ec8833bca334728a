/* Finds the choice of U and V that is nearest to what was given. Only the enclosure of Q has to be right. */
#include "judge/choice/svd_choice.h"

#include "base/random.h"

enum { NEWTON_ROUNDS = 60, SUSPECT_ROWS = 4 };

/* A push far below the precision, so that a singular matrix has a polar factor too. */
static void approx_nudge(arb_mat_t x, slong prec) {
    uint64_t seed = 1;
    arb_t norm, push;
    arb_init(norm);
    arb_init(push);
    arb_mat_get_mid(x, x);
    arb_mat_frobenius_norm(norm, x, MAG_BITS);
    slong exponent = arb_is_zero(norm) ? 0 : arf_abs_bound_lt_2exp_si(arb_midref(norm));
    for (slong i = 0; i < arb_mat_nrows(x); i++)
        for (slong j = 0; j < arb_mat_ncols(x); j++) {
            arb_set_si(push, random_between(&seed, -1000, 1000));
            arb_mul_2exp_si(push, push, exponent - prec - 10);
            arb_add(arb_mat_entry(x, i, j), arb_mat_entry(x, i, j), push, 2 * prec);
        }
    arb_clear(norm);
    arb_clear(push);
}

/* One step x <- (g x + x^-T / g) / 2 of Newton's iteration. True while another is needed. */
static bool approx_newton_step(arb_mat_t x, slong prec) {
    arb_mat_t inverse;
    arb_t scale, norm;
    arb_mat_init(inverse, arb_mat_nrows(x), arb_mat_nrows(x));
    arb_init(scale);
    arb_init(norm);
    arb_mat_get_mid(x, x);
    bool going = arb_mat_approx_inv(inverse, x, 2 * prec);
    if (going) {
        arb_mat_transpose(inverse, inverse);
        arb_mat_frobenius_norm(scale, inverse, prec);
        arb_mat_frobenius_norm(norm, x, prec);
        arb_div(scale, scale, norm, prec);
        arb_sqrt(scale, scale, prec);
        arb_mat_scalar_mul_arb(x, x, scale, 2 * prec);
        arb_mat_scalar_div_arb(inverse, inverse, scale, 2 * prec);
        arb_mat_add(x, x, inverse, 2 * prec);
        arb_mat_scalar_mul_2exp_si(x, x, -1);
        arb_mat_sub(inverse, inverse, x, prec);
        arb_mat_frobenius_norm(norm, inverse, MAG_BITS);
        going = arf_cmp_2exp_si(arb_midref(norm), -prec / 2) > 0;
    }
    arb_mat_clear(inverse);
    arb_clear(scale);
    arb_clear(norm);
    return going;
}

/* The polar factor of X is orthogonal and within |X'X - 1| of X, since |s - 1| <= |s^2 - 1| for each
 * singular value s of X. */
static void enclose_orthogonal(arb_mat_t x, slong prec) {
    arb_mat_t defect;
    mag_t distance;
    mag_init(distance);
    arb_mat_get_mid(x, x);
    init_inner_products(defect, x, x, prec);
    for (slong i = 0; i < arb_mat_nrows(x); i++)
        arb_sub_ui(arb_mat_entry(defect, i, i), arb_mat_entry(defect, i, i), 1, prec);
    arb_mat_bound_frobenius_norm(distance, defect);
    arb_mat_add_error_mag(x, distance);
    arb_mat_clear(defect);
    mag_clear(distance);
}

/* The orthogonal Q that brings proved * Q nearest to `aim` is the polar factor of proved' * aim. */
static void turn_towards(arb_mat_t Q, const arb_mat_t proved, const arb_mat_t aim, slong prec) {
    arb_mat_t x;
    init_inner_products(x, proved, aim, prec);
    if (arb_mat_nrows(x) == 1) {
        arb_set_si(arb_mat_entry(x, 0, 0), arf_sgn(arb_midref(arb_mat_entry(x, 0, 0))) < 0 ? -1 : 1);
    } else {
        approx_nudge(x, prec);
        for (slong round = 0; round < NEWTON_ROUNDS && approx_newton_step(x, prec); round++)
            continue;
        enclose_orthogonal(x, prec);
    }
    arb_mat_swap(Q, x);
    arb_mat_clear(x);
}

/* The least-squares fit to rounded numbers often misses a last digit that another Q gets right. */
static void turn_into_box(arb_mat_t Q, const fit_t *fit, slong prec) {
    slong rows = arb_mat_nrows(fit->proved), size = arb_mat_nrows(Q);
    if (size <= SEARCHED_VECTORS) {
        fit_search(Q, fit, prec);
        return;
    }
    /* The rows are scaled to a slack near 1, so the search needs no bits far below that. */
    arb_t norm;
    arb_init(norm);
    arb_mat_frobenius_norm(norm, fit->proved, MAG_BITS);
    prec = FLINT_MIN(prec, FLINT_MAX(0, arf_abs_bound_lt_2exp_si(arb_midref(norm))) + GUARD_BITS);
    arb_clear(norm);
    slong rounds = box_rounds((double)(rows + 20 * size) * (double)size * (double)size);
    arb_mat_t x;
    arb_mat_init(x, rows, size);
    for (slong round = 0; round < rounds; round++) {
        arb_mat_mul(x, fit->proved, Q, prec);
        if (box_holds(&fit->given, x, prec) == DLCE_OK)
            break;
        approx_box_clamp(x, &fit->given, round, rounds, prec);
        turn_towards(Q, fit->proved, x, prec);
    }
    arb_mat_clear(x);
}

/* The row where proved * Q is furthest from `aim`, and how far. */
static slong approx_worst_row(arf_t distance, const arb_mat_t proved, const arb_mat_t Q, const arb_mat_t aim,
                              slong prec) {
    arb_mat_t x;
    arb_mat_init(x, arb_mat_nrows(aim), arb_mat_ncols(aim));
    arb_mat_mul(x, proved, Q, prec);
    arb_mat_sub(x, x, aim, prec);
    slong worst = 0;
    arf_zero(distance);
    for (slong i = 0; i < arb_mat_nrows(x); i++)
        for (slong j = 0; j < arb_mat_ncols(x); j++)
            if (arf_cmpabs(arb_midref(arb_mat_entry(x, i, j)), distance) > 0) {
                arf_abs(distance, arb_midref(arb_mat_entry(x, i, j)));
                worst = i;
            }
    arb_mat_clear(x);
    return worst;
}

/* A misprint drags the fit along, and then every entry looks wrong. If the rest fits far better without a few
 * rows, that fit is the one to show. Spoils the fit. */
static void turn_past_misprints(arb_mat_t Q, fit_t *fit, slong prec) {
    slong size = arb_mat_nrows(Q);
    arb_mat_struct *proved = fit->proved, *aim = fit->given.centre;
    arb_mat_t trial;
    arf_t goal, distance;
    arb_mat_init(trial, size, size);
    arf_init(goal);
    arf_init(distance);
    slong row = approx_worst_row(goal, proved, Q, aim, prec);
    arf_mul_2exp_si(goal, goal, -6);
    for (slong dropped = 1; dropped <= SUSPECT_ROWS && dropped + size <= arb_mat_nrows(aim); dropped++) {
        _arb_vec_zero(arb_mat_entry(proved, row, 0), size);
        _arb_vec_zero(arb_mat_entry(aim, row, 0), size);
        turn_towards(trial, proved, aim, prec);
        row = approx_worst_row(distance, proved, trial, aim, prec);
        if (arf_cmp(distance, goal) < 0) {
            arb_mat_swap(Q, trial);
            break;
        }
    }
    arb_mat_clear(trial);
    arf_clear(goal);
    arf_clear(distance);
}

/* The stack is exact and right, so its claimed vectors are the proved ones times Q. As those are orthonormal,
 * the inner products of the two are Q. */
static void fix_by(vector_group_t *group, const svd_choice_t *choice, vector_stack_t *stack,
                   const reference_t *reference) {
    fit_t fit;
    arb_mat_t proved, claimed;
    fit_init(&fit, choice, group, &stack, 1, reference);
    arb_mat_window_init(proved, fit.proved, stack->pin, 0, stack->pin + stack->q, group->count);
    arb_mat_window_init(claimed, fit.given.centre, stack->pin, 0, stack->pin + stack->q, group->count);
    arb_mat_clear(group->Q);
    init_inner_products(group->Q, proved, claimed, reference->prec);
    group->fixed = true;

    arb_mat_window_clear(proved);
    arb_mat_window_clear(claimed);
    fit_clear(&fit);
}

static void fit_group(vector_group_t *group, const svd_choice_t *choice, vector_stack_t *const *stacks,
                      slong count, fit_mode_t mode, const reference_t *reference) {
    slong trusted = count - (mode == FIT_DOUBTING_LAST), pin = 0;
    while (pin < trusted && !(stacks[pin]->pin >= 0 && stack_covers(stacks[pin], group)))
        pin++;
    if (pin < trusted && stacks[pin]->given->standard == EXACTLY) {
        fix_by(group, choice, stacks[pin], reference);
        return;
    }
    slong used = pin < trusted ? trusted : count;
    fit_t fit;
    fit_init(&fit, choice, group, stacks, used, reference);
    if (arb_mat_nrows(fit.proved) > 0) {
        turn_towards(group->Q, fit.proved, fit.given.centre, reference->prec);
        if (used > trusted)
            turn_past_misprints(group->Q, &fit, reference->prec);
        else if (mode != FIT_NEAREST && stacks[used - 1]->given->standard == TO_LAST_DIGIT)
            turn_into_box(group->Q, &fit, reference->prec);
    }
    fit_clear(&fit);
}

void choice_fit(svd_choice_t *choice, vector_stack_t *const *stacks, slong count, fit_mode_t mode,
                const reference_t *reference) {
    for (slong g = 0; g < choice->count; g++)
        fit_group(choice->groups + g, choice, stacks, count, mode, reference);
}
