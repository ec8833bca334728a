#include "parameter/fraction.h"

#include "number/evaluate.h"

#include <math.h>

#define NUMERATOR(x) fmpz_mpoly_q_numref((x)->several)
#define DENOMINATOR(x) fmpz_mpoly_q_denref((x)->several)

void fraction_init(fraction_t *x, const ring_t *ring) {
    if ((x->ring = ring))
        fmpz_mpoly_q_init(x->several, ring->context);
    else
        fmpz_poly_q_init(x->one);
}

void fraction_clear(fraction_t *x) {
    if (x->ring)
        fmpz_mpoly_q_clear(x->several, x->ring->context);
    else
        fmpz_poly_q_clear(x->one);
}

/* A scalar's denominator is rational, and may share a factor over the field with its numerator. The quotients
 * come up to numbers, which their leading coefficients give. */
static void cancel_over_field(fraction_t *x, meter_t *meter) {
    const ring_t *ring = x->ring;
    fmpz_mpoly_struct *parts[] = {NUMERATOR(x), DENOMINATOR(x)};
    fmpz_mpoly_struct *quotients = ring_vector(4, ring), *common = quotients + 2, *leading = quotients + 3;
    ring_gcd(common, parts[0], parts[1], ring, meter);
    for (int k = 0; k < 2; k++)
        ring_divide(quotients + k, parts[k], common, ring, meter);
    if (ring_main_variable(common, ring) < ring->count && meter_holds(meter)) {
        for (int k = 0; k < 2; k++) {
            fmpz_mpoly_mul(leading, parts[k], quotients + 1 - k, ring->context);
            for (slong v = 0; v < ring->count; v++)
                ring_coefficient(leading, leading, v, ring_degree(leading, v, ring), ring);
            fmpz_mpoly_mul(parts[k], quotients + k, leading, ring->context);
        }
        fmpz_mpoly_q_canonicalise(x->several, ring->context);
    }
    ring_vector_free(quotients, 4, ring);
}

void fraction_set_scalar(fraction_t *out, const scalar_t *x, const space_t *space, meter_t *meter) {
    if (!out->ring) {
        scalar_get_univariate(out->one, x);
        return;
    }
    space_set_fraction(out->several, space, x);
    if (scalar_field(x) && !fmpz_mpoly_is_fmpz(DENOMINATOR(out), out->ring->context))
        cancel_over_field(out, meter);
}

void fraction_set(fraction_t *out, int sign, const fraction_t *x) {
    if (x->ring)
        (sign > 0 ? fmpz_mpoly_q_set : fmpz_mpoly_q_neg)(out->several, x->several, x->ring->context);
    else
        (sign > 0 ? fmpz_poly_q_set : fmpz_poly_q_neg)(out->one, x->one);
}

void fraction_set_si(fraction_t *out, slong value) {
    if (out->ring)
        fmpz_mpoly_q_set_si(out->several, value, out->ring->context);
    else
        fmpz_poly_q_set_si(out->one, value);
}

void fraction_invert(fraction_t *out, const fraction_t *x) {
    if (x->ring)
        fmpz_mpoly_q_inv(out->several, x->several, x->ring->context);
    else
        fmpz_poly_q_inv(out->one, x->one);
}

void fraction_numerator(fraction_t *out, const fraction_t *x) {
    if (x->ring) {
        fmpz_mpoly_set(NUMERATOR(out), NUMERATOR(x), x->ring->context);
        ring_reduce(NUMERATOR(out), x->ring);
        fmpz_mpoly_one(DENOMINATOR(out), x->ring->context);
    } else {
        fmpz_poly_primitive_part(out->one->num, x->one->num);
        fmpz_poly_one(out->one->den);
    }
}

void fraction_denominator(fraction_t *out, const fraction_t *x) {
    fraction_invert(out, x);
    fraction_numerator(out, out);
}

bool fraction_identical(const fraction_t *a, const fraction_t *b) {
    return a->ring ? fmpz_mpoly_q_equal(a->several, b->several, a->ring->context)
                   : fmpz_poly_q_equal(a->one, b->one);
}

slong fraction_degree(const fraction_t *x) {
    return x->ring ? fmpz_mpoly_total_degree_si(NUMERATOR(x), x->ring->context)
                   : fmpz_poly_degree(x->one->num);
}

slong fraction_length(const fraction_t *x) {
    if (!x->ring)
        return fmpz_poly_length(x->one->num) + fmpz_poly_length(x->one->den);
    return NUMERATOR(x)->length + DENOMINATOR(x)->length +
           !fmpz_mpoly_q_is_fmpq(x->several, x->ring->context);
}

static double words_of(const fraction_t *x) {
    slong above = x->ring ? fmpz_mpoly_max_bits(NUMERATOR(x)) : fmpz_poly_max_bits(x->one->num);
    slong below = x->ring ? fmpz_mpoly_max_bits(DENOMINATOR(x)) : fmpz_poly_max_bits(x->one->den);
    return (double)fraction_length(x) *
           (1 + (double)FLINT_MAX(FLINT_ABS(above), FLINT_ABS(below)) / FLINT_BITS);
}

/* The gcds cost most, and their time grows about as this power of the length. */
static double gcd_work(const fraction_t *x) {
    double words = words_of(x);
    return (x->ring ? 10 : 1) * (150 * words + 8 * words * sqrt(words));
}

/* out += x. In an elimination the denominator of `out` mostly divides that of x, which saves a gcd. */
static void add(fmpz_poly_q_t out, const fmpz_poly_q_t x) {
    fmpz_poly_t part;
    fmpz_poly_init(part);
    if (fmpz_poly_degree(out->den) > 0 && fmpz_poly_divides(part, x->den, out->den)) {
        fmpz_poly_mul(out->num, out->num, part);
        fmpz_poly_add(out->num, out->num, x->num);
        fmpz_poly_q_canonicalise(out);
        if (!fmpz_poly_q_is_zero(out))
            fmpz_poly_mul(out->den, out->den, part);
    } else {
        fmpz_poly_q_add(out, out, x);
    }
    fmpz_poly_clear(part);
}

/* In several variables a product may be as long as that of the lengths, so it is paid for first. */
void fraction_addmul(fraction_t *out, const fraction_t *a, const fraction_t *b, meter_t *meter) {
    if (fraction_is_zero(a) || fraction_is_zero(b) || !meter_holds(meter) ||
        (out->ring && !meter_work(meter, 10 * words_of(a) * words_of(b))))
        return;
    fraction_t product;
    fraction_init(&product, out->ring);
    if (out->ring) {
        fmpz_mpoly_q_mul(product.several, a->several, b->several, out->ring->context);
        if (meter_work(meter, gcd_work(&product)))
            fmpz_mpoly_q_add(out->several, out->several, product.several, out->ring->context);
    } else {
        fmpz_poly_q_mul(product.one, a->one, b->one);
        add(out->one, product.one);
        meter_work(meter, gcd_work(&product));
    }
    fraction_clear(&product);
}

/* The first terms of the modulus and of a normalised polynomial have no variable in common, so the two are a
 * Groebner basis. */
static bool leaves_no_remainder(const fraction_t *x, const fraction_t *polynomial) {
    const ring_t *ring = x->ring;
    fmpz_mpoly_struct *parts = ring_vector(3, ring), *quotients[] = {parts + 1, parts + 2};
    fmpz_mpoly_struct copies[] = {*ring->modulus, polynomial ? *NUMERATOR(polynomial) : *ring->modulus},
                      *basis[] = {copies, copies + 1};
    fmpz_t scale;
    fmpz_init(scale);
    fmpz_mpoly_quasidivrem_ideal(scale, quotients, parts, NUMERATOR(x), basis, polynomial ? 2 : 1,
                                 ring->context);
    bool divides = parts->length == 0;
    fmpz_clear(scale);
    ring_vector_free(parts, 3, ring);
    return divides;
}

bool fraction_vanishes(const fraction_t *x, const fraction_t *polynomial) {
    bool is_rational = !x->ring || ring_is_rational(x->ring);
    if (fraction_is_zero(x) || (is_rational && !polynomial))
        return fraction_is_zero(x);
    if (!is_rational)
        return leaves_no_remainder(x, polynomial);
    if (fraction_degree(x) < fraction_degree(polynomial))
        return false;
    fraction_t quotient;
    fraction_init(&quotient, x->ring);
    bool divides = x->ring ? fmpz_mpoly_divides(NUMERATOR(&quotient), NUMERATOR(x), NUMERATOR(polynomial),
                                                x->ring->context)
                           : fmpz_poly_divides(quotient.one->num, x->one->num, polynomial->one->num);
    fraction_clear(&quotient);
    return divides;
}

void polynomials_add(polynomials_t *list, const fraction_t *polynomial) {
    for (slong k = 0; k < list->count; k++)
        if (fraction_identical(list->items + k, polynomial))
            return;
    list->items = grow(list->items, list->count, sizeof *polynomial);
    fraction_init(list->items + list->count, polynomial->ring);
    fraction_set(list->items + list->count++, 1, polynomial);
}

void polynomials_clear(polynomials_t *list) {
    for (slong k = 0; k < list->count; k++)
        fraction_clear(list->items + k);
    flint_free(list->items);
    *list = (polynomials_t){0};
}
