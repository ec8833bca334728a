/* Bisection with Descartes' rule of signs. An irreducible polynomial of degree two or more has only simple
 * roots, and none at the end of an interval. */
#include "eigen/real_roots.h"

enum { ENCLOSURE_BITS = 192 };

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

static int sign_at(const fmpz_poly_t f, const fmpz_t numerator, slong exponent) {
    arb_t x, value;
    arb_init(x);
    arb_init(value);
    arb_set_fmpz(x, numerator);
    arb_mul_2exp_si(x, x, exponent);
    for (slong precision = 2 * ENCLOSURE_BITS; arb_contains_zero(value); precision *= 2)
        arb_fmpz_poly_evaluate_arb(value, f, x, precision);
    int sign = arb_is_positive(value) ? 1 : -1;
    arb_clear(x);
    arb_clear(value);
    return sign;
}

/* The interval holds exactly one root. */
static void set_root(qqbar_t out, const fmpz_poly_t f, dyadic_interval_t *interval) {
    fmpz *left = interval->numerator;
    int left_sign = sign_at(f, left, interval->exponent);
    while (fmpz_bits(left) < ENCLOSURE_BITS) {
        fmpz_mul_2exp(left, left, 1);
        fmpz_add_ui(left, left, 1);
        if (sign_at(f, left, --interval->exponent) != left_sign)
            fmpz_sub_ui(left, left, 1);
    }
    fmpz_poly_set(QQBAR_POLY(out), f);
    acb_ptr enclosure = QQBAR_ENCLOSURE(out);
    fmpz_mul_2exp(left, left, 1);
    fmpz_add_ui(left, left, 1);
    acb_set_fmpz(enclosure, left);
    mag_one(arb_radref(acb_realref(enclosure)));
    acb_mul_2exp_si(enclosure, enclosure, interval->exponent - 1);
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

/* `scaled` has the roots of two neighbouring intervals in (0, 1) and (1, 2). */
static void push_pair(interval_stack_t *stack, const fmpz_t numerator, slong exponent,
                      const fmpz_poly_t scaled) {
    for (slong side = 0; side < 2; side++) {
        stack->items = grow(stack->items, stack->count, sizeof *stack->items);
        dyadic_interval_t *added = stack->items + stack->count++;
        fmpz_add_si(added->numerator, numerator, side);
        added->exponent = exponent;
        fmpz_poly_init(added->scaled);
        shift_by(added->scaled, scaled, side);
    }
}

static void push_all_roots(interval_stack_t *stack, const fmpz_poly_t polynomial) {
    fmpz_t bound, minus_one = {-1};
    fmpz_poly_t scaled;
    fmpz_init(bound);
    fmpz_poly_init(scaled);
    fmpz_poly_bound_roots(bound, polynomial);
    slong exponent = (slong)fmpz_bits(bound);
    fmpz_poly_set(scaled, polynomial);
    stretch(scaled, exponent);
    shift_by(scaled, scaled, -1);
    push_pair(stack, minus_one, exponent, scaled);
    fmpz_clear(bound);
    fmpz_poly_clear(scaled);
}

void append_real_roots(qqbar_ptr *roots, slong *count, const fmpz_poly_t polynomial) {
    if (fmpz_poly_degree(polynomial) == 1) {
        qqbar_roots_fmpz_poly(append_zero(roots, count), polynomial, QQBAR_ROOTS_IRREDUCIBLE);
        return;
    }
    interval_stack_t stack = {0};
    push_all_roots(&stack, polynomial);
    while (stack.count > 0) {
        dyadic_interval_t interval = stack.items[--stack.count];
        slong changes = sign_changes(interval.scaled);
        if (changes == 1)
            set_root(append_zero(roots, count), polynomial, &interval);
        if (changes > 1) {
            stretch(interval.scaled, -1);
            fmpz_mul_2exp(interval.numerator, interval.numerator, 1);
            push_pair(&stack, interval.numerator, interval.exponent - 1, interval.scaled);
        }
        fmpz_clear(interval.numerator);
        fmpz_poly_clear(interval.scaled);
    }
    flint_free(stack.items);
}
