#include "sturm.h"

int leading_sign(Laurent f) {
    return mpz_sgn(f->terms[f->count - 1].value);
}

/* Divided by a positive integer. */
static Laurent primitive(Laurent f) {
    laurent_t *part = no_terms(1, 1);
    mpz_ptr content = new_integer();
    EACH_TERM(e, f) {
        spend(2 * product_work(content, e->value));
        mpz_gcd(content, content, e->value);
    }
    EACH_TERM(e, f)
    mpz_divexact(term_at(part, e->at), e->value, content);
    return finished(part);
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

bool are_coprime(Laurent f, Laurent g) {
    Mark start = mark();
    long degree = degree_in(last_remainder(f, g, PARAMETER, &(long){0}), PARAMETER);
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
