#include "sturm.h"

/* For an f that is not zero, and holds one symbol at most. */
static Laurent lead_of(Laurent f) {
    int symbol = degree_in(f, SYMBOL_Z) > 0 ? SYMBOL_Z : PARAMETER;
    return part_of(f, symbol, degree_in(f, symbol));
}

int leading_sign(Laurent f) {
    const term_t *last = f->terms + f->count - 1;
    return last->at.power[BASIS] == 0 ? mpz_sgn(last->value)
                                      : family_basis.sign(family_basis.field, constant_of(lead_of(f)));
}

/* A positive multiple with a rational first coefficient x, which keeps a sequence of remainders short.
 * Faddeev's recurrence B = k x B - tr(x B) ends in the adjugate of x. */
static Laurent rationalised(Laurent f) {
    Laurent B = diagonal_of(1, 1), x = lead_of(f), product = x;
    long d = family_basis.degree;
    for (long k = 1; degree_in(product, BASIS) > 0; k++) {
        Number block_form = constant_of(product), trace = zeros(1, 1);
        for (long s = 0; s < d; s++)
            trace = add(trace, block(block_form, s, s, 1, 1));
        B = minus(multiple(diagonal_of(1, k), product), integer_term(trace));
        product = times(x, B);
    }
    return times(f, leading_sign(B) > 0 ? B : negated(B));
}

/* Times a positive number. */
static Laurent primitive(Laurent f) {
    bool is_rational = degree_in(f, BASIS) <= 0;
    f = is_rational ? f : rationalised(f);
    laurent_t *part = no_terms(1, 1);
    mpz_ptr content = new_integer();
    EACH_TERM(e, f) {
        spend(2 * product_work(content, e->value));
        mpz_gcd(content, content, e->value);
    }
    EACH_TERM(e, f)
    mpz_divexact(term_at(part, e->at), e->value, content);
    return is_rational ? finished(part) : multiple(integer_term(family_basis.scale), finished(part));
}

/* Sturm's sequence from f, which is not zero, and g. Gives its last member. `lost` counts its changes of sign
 * at minus infinity, less those at infinity. */
static Laurent last_remainder(Laurent f, Laurent g, int symbol, long *lost) {
    while (g->count > 0) {
        if ((degree_in(f, symbol) - degree_in(g, symbol)) % 2 != 0)
            *lost += leading_sign(f) * leading_sign(g);
        Mark start = mark();
        Laurent next =
            primitive(negated(remainder_by(f, leading_sign(g) > 0 ? g : negated(g), symbol, NULL)));
        release(start, next);
        f = g;
        g = next;
    }
    return f;
}

long real_root_count(Laurent f, int symbol) {
    Mark start = mark();
    long lost = 0;
    last_remainder(f, derivative_in(f, symbol), symbol, &lost);
    release(start, NULL);
    return lost;
}

Laurent common_factor(Laurent f, Laurent g) {
    return last_remainder(f, g, PARAMETER, &(long){0});
}

bool are_coprime(Laurent f, Laurent g) {
    Mark start = mark();
    long degree = degree_in(common_factor(f, g), PARAMETER);
    release(start, NULL);
    return degree == 0;
}

Laurent at_number(Laurent f, Number value) {
    return substituted(f, PARAMETER,
                       monomial(is_zero(value) ? new_integer() : value->entries->value, SYMBOL_Z, 0),
                       monomial(value->denominator, SYMBOL_Z, 0));
}

/* The real roots of f(x + y^2) come in pairs, but for y = 0. */
long roots_above(Laurent f, Number x) {
    Mark start = mark();
    Laurent below = monomial(x->denominator, SYMBOL_Z, 0),
            numerator = monomial(is_zero(x) ? new_integer() : x->entries->value, SYMBOL_Z, 0);
    long count =
        real_root_count(substituted(f, PARAMETER, plus(numerator, symbol_to(SYMBOL_Z, 2)), below), SYMBOL_Z) /
        2;
    release(start, NULL);
    return count;
}
