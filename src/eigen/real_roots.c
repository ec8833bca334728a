/* Bisection with Descartes' rule of signs. An irreducible polynomial of degree two or more has only simple
 * roots, and none at the end of an interval. */
#include "eigen/real_roots.h"

enum { ENCLOSURE_BITS = 192, SECANT_BITS = 8 };

/* From numerator * 2^exponent to (numerator + 1) * 2^exponent. */
typedef struct {
    fmpz_t numerator;
    slong exponent;
    fmpz_poly_t scaled; /* its roots in (0, 1) stand for those in the interval */
} dyadic_interval_t;

static void shift_by(fmpz_poly_t out, const fmpz_poly_t f, slong amount) {
    fmpz_t shift = {amount};
    fmpz_poly_taylor_shift(out, f, shift);
}

/* f(2^exponent x), without its content. */
static void stretch(fmpz_poly_t f, slong exponent) {
    for (slong k = 0; k < f->length; k++)
        fmpz_mul_2exp(f->coeffs + k, f->coeffs + k,
                      (ulong)(exponent > 0 ? exponent * k : -exponent * (f->length - 1 - k)));
    fmpz_poly_primitive_part(f, f);
}

/* At least the number of roots in (0, 1), and equal to it if it is 0 or 1. */
static slong sign_changes(const fmpz_poly_t f) {
    fmpz_poly_t g;
    fmpz_poly_init(g);
    fmpz_poly_reverse(g, f, f->length);
    shift_by(g, g, 1);
    slong changes = 0;
    for (slong k = 0, last = 0; k < g->length; k++) {
        int sign = fmpz_sgn(g->coeffs + k);
        changes += sign * last < 0;
        last = sign ? sign : last;
    }
    fmpz_poly_clear(g);
    return changes;
}

/* f(numerator * 2^exponent), to this many bits. */
static void evaluate(arb_t out, const fmpz_poly_t f, const fmpz_t numerator, slong exponent, slong bits) {
    arb_t x;
    arb_init(x);
    arb_set_fmpz(x, numerator);
    arb_mul_2exp_si(x, x, exponent);
    slong precision = (slong)fmpz_bits(numerator) + bits + ENCLOSURE_BITS;
    do {
        arb_fmpz_poly_evaluate_arb(out, f, x, precision);
        precision *= 2;
    } while (arb_rel_accuracy_bits(out) < bits);
    arb_clear(x);
}

/* f at both ends of the interval that starts at `left`. True if its sign changes there. */
static bool evaluate_ends(arb_ptr ends, const fmpz_poly_t f, const fmpz_t left, slong exponent, slong bits) {
    fmpz_t right;
    fmpz_init(right);
    fmpz_add_ui(right, left, 1);
    evaluate(ends, f, left, exponent, bits + SECANT_BITS);
    evaluate(ends + 1, f, right, exponent, bits + SECANT_BITS);
    fmpz_clear(right);
    return arb_is_positive(ends) != arb_is_positive(ends + 1);
}

/* Of the 2^bits equal parts of an interval, the one in which the secant is zero. */
static void approx_choose_part(fmpz_t out, arb_srcptr ends, slong bits) {
    arf_t place;
    arf_init(place);
    arf_sub(place, arb_midref(ends), arb_midref(ends + 1), bits + SECANT_BITS, ARF_RND_UP);
    arf_div(place, arb_midref(ends), place, bits + SECANT_BITS, ARF_RND_DOWN);
    arf_mul_2exp_si(place, place, bits);
    arf_get_fmpz(out, place, ARF_RND_FLOOR);
    arf_clear(place);
}

/* Narrows an interval with one root until its numerator has this many bits. The secant guesses some more of
 * them, and a change of sign proves the guess. Their number doubles after a good guess, and halves after a
 * bad one. */
static void narrow(dyadic_interval_t *interval, const fmpz_poly_t f, slong bits) {
    arb_ptr ends = _arb_vec_init(4), trial_ends = ends + 2;
    fmpz_t trial, part;
    fmpz_init(trial);
    fmpz_init(part);
    slong step = FLINT_MAX(1, (slong)fmpz_bits(interval->numerator) / 2);
    evaluate_ends(ends, f, interval->numerator, interval->exponent, step);
    while ((slong)fmpz_bits(interval->numerator) < bits) {
        step = FLINT_MIN(step, bits - (slong)fmpz_bits(interval->numerator));
        approx_choose_part(part, ends, step);
        fmpz_mul_2exp(trial, interval->numerator, (ulong)step);
        fmpz_add(trial, trial, part);
        bool found = evaluate_ends(trial_ends, f, trial, interval->exponent - step, 2 * step);
        if (!found && step == 1) { /* then it is the other half */
            fmpz_add_si(trial, trial, fmpz_is_zero(part) ? 1 : -1);
            found = evaluate_ends(trial_ends, f, trial, interval->exponent - step, step);
        }
        if (found) {
            fmpz_swap(interval->numerator, trial);
            interval->exponent -= step;
            _arb_vec_swap(ends, trial_ends, 2);
        }
        step = found ? 2 * step : step / 2;
    }
    _arb_vec_clear(ends, 4);
    fmpz_clear(trial);
    fmpz_clear(part);
}

static void get_ball(arb_t out, const dyadic_interval_t *interval) {
    arb_set_fmpz(out, interval->numerator);
    arb_mul_2exp_si(out, out, 1);
    arb_add_ui(out, out, 1, ARF_PREC_EXACT);
    mag_one(arb_radref(out));
    arb_mul_2exp_si(out, out, interval->exponent - 1);
}

/* Calcium refines a number by Newton's method, if the derivative on its ball is nearly as accurate as the
 * ball. Otherwise it searches for all complex roots, which may never end when some lie close together. */
static bool suits_newton(const arb_t ball, const fmpz_poly_t f) {
    slong bits = arb_rel_accuracy_bits(ball);
    fmpz_poly_t derivative;
    arb_t slope;
    fmpz_poly_init(derivative);
    arb_init(slope);
    fmpz_poly_derivative(derivative, f);
    arb_fmpz_poly_evaluate_arb(slope, derivative, ball, 2 * bits);
    bool suits = 3 * arb_rel_accuracy_bits(slope) >= 2 * bits;
    fmpz_poly_clear(derivative);
    arb_clear(slope);
    return suits;
}

/* The interval holds exactly one root. */
static void set_root(qqbar_t out, const fmpz_poly_t f, dyadic_interval_t *interval) {
    arb_ptr ball = acb_realref(QQBAR_ENCLOSURE(out));
    fmpz_poly_set(QQBAR_POLY(out), f);
    slong bits = ENCLOSURE_BITS;
    do {
        narrow(interval, f, bits);
        get_ball(ball, interval);
        bits = 2 * (slong)fmpz_bits(interval->numerator);
    } while (!suits_newton(ball, f));
}

static qqbar_ptr append_zero(qqbar_ptr *roots, slong *count) {
    *roots = grow(*roots, *count, sizeof(qqbar_struct));
    qqbar_init(*roots + *count);
    return *roots + (*count)++;
}

typedef struct {
    dyadic_interval_t *items;
    slong count;
} interval_stack_t;

static dyadic_interval_t *push(interval_stack_t *stack) {
    stack->items = grow(stack->items, stack->count, sizeof *stack->items);
    return stack->items + stack->count++;
}

static void clear_interval(dyadic_interval_t *interval) {
    fmpz_clear(interval->numerator);
    fmpz_poly_clear(interval->scaled);
}

static void clear_intervals(interval_stack_t *stack) {
    for (slong k = 0; k < stack->count; k++)
        clear_interval(stack->items + k);
    flint_free(stack->items);
}

/* `scaled` has the roots of two neighbouring intervals in (0, 1) and (1, 2). */
static void push_pair(interval_stack_t *stack, const fmpz_t numerator, slong exponent,
                      const fmpz_poly_t scaled) {
    for (slong side = 0; side < 2; side++) {
        dyadic_interval_t *added = push(stack);
        fmpz_add_si(added->numerator, numerator, side);
        added->exponent = exponent;
        fmpz_poly_init(added->scaled);
        shift_by(added->scaled, scaled, side);
    }
}

/* An interval for each root between -2^exponent and 2^exponent. For clear_intervals. */
static interval_stack_t isolate(const fmpz_poly_t f, slong exponent) {
    interval_stack_t open = {0}, isolating = {0};
    fmpz_poly_t scaled;
    fmpz_poly_init(scaled);
    fmpz_poly_set(scaled, f);
    stretch(scaled, exponent);
    shift_by(scaled, scaled, -1);
    push_pair(&open, &(fmpz){-1}, exponent, scaled);
    fmpz_poly_clear(scaled);
    while (open.count > 0) {
        dyadic_interval_t interval = open.items[--open.count];
        slong changes = sign_changes(interval.scaled);
        if (changes > 1) {
            stretch(interval.scaled, -1);
            fmpz_mul_2exp(interval.numerator, interval.numerator, 1);
            push_pair(&open, interval.numerator, interval.exponent - 1, interval.scaled);
        }
        if (changes == 1)
            *push(&isolating) = interval;
        else
            clear_interval(&interval);
    }
    flint_free(open.items);
    return isolating;
}

void append_real_roots(qqbar_ptr *roots, slong *count, const fmpz_poly_t polynomial) {
    if (fmpz_poly_degree(polynomial) == 1) {
        qqbar_roots_fmpz_poly(append_zero(roots, count), polynomial, QQBAR_ROOTS_IRREDUCIBLE);
        return;
    }
    fmpz_t bound;
    fmpz_init(bound);
    fmpz_poly_bound_roots(bound, polynomial);
    interval_stack_t found = isolate(polynomial, (slong)fmpz_bits(bound));
    for (slong k = 0; k < found.count; k++)
        set_root(append_zero(roots, count), polynomial, found.items + k);
    clear_intervals(&found);
    fmpz_clear(bound);
}

slong roots_within_two(const fmpz_poly_t polynomial) {
    if (fmpz_poly_degree(polynomial) == 1)
        return fmpz_cmp2abs(polynomial->coeffs, polynomial->coeffs + 1) < 0;
    interval_stack_t found = isolate(polynomial, 1);
    slong count = found.count;
    clear_intervals(&found);
    return count;
}
