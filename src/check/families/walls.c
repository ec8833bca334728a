/* Polynomials in one symbol, and their real roots (lemma:sturm). */
#include "families.h"

static int leading_sign(Laurent f) {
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
    return substituted(f, PARAMETER, monomial(is_zero(value) ? new_integer() : value->entries->value, Z, 0),
                       monomial(value->denominator, Z, 0));
}

static int sign_there(Laurent f, Number value) {
    Mark start = mark();
    Laurent there = at_number(f, value);
    int sign = there->count > 0 ? leading_sign(there) : 0;
    release(start, NULL);
    return sign;
}

walls_t read_walls(Node node) {
    Node polynomials = field(node, "polynomials"), roots = field(node, "roots");
    walls_t walls = {.count = length(polynomials), .root_count = length(roots)};
    walls.polynomials = allocate(walls.count, sizeof(Laurent));
    walls.roots = allocate(walls.root_count, sizeof *walls.roots);
    long *found = allocate(walls.count, sizeof(long));
    for (long k = 0; k < walls.count; k++) {
        walls.polynomials[k] = read_terms(item(polynomials, k), 1U << PARAMETER);
        require(degree_in(walls.polynomials[k], PARAMETER) > 0, item(polynomials, k), "is constant");
    }
    for (long k = 0; k < walls.root_count; k++) {
        Node root = item(roots, k);
        require_length(root, 3);
        long of = walls.roots[k].of = read_count(item(root, 0), 0, walls.count - 1);
        Number low = walls.roots[k].low = read_number(item(root, 1)),
               high = walls.roots[k].high = read_number(item(root, 2));
        require(less(low, high) && (k == 0 || less(walls.roots[k - 1].high, low)), root, "does not ascend");
        require(sign_there(walls.polynomials[of], low) * sign_there(walls.polynomials[of], high) < 0, root,
                "its polynomial does not change sign there");
        found[of]++;
    }
    for (long k = 0; k < walls.count; k++)
        require(real_root_count(walls.polynomials[k], PARAMETER) == found[k], item(polynomials, k),
                "has a real root that is not listed");
    return walls;
}

void note_root(const theory_t *theory, const walls_t *walls, long k) {
    Laurent f = walls->polynomials[walls->roots[k].of];
    if (degree_in(f, PARAMETER) == 1) {
        Number lead = whole(f->terms[f->count - 1].value),
               rest = f->count > 1 ? whole(f->terms->value) : zeros(1, 1);
        note_number(rationals(), neg(mul(mul(rest, lead), reciprocal(square(lead)))));
        return;
    }
    note("%s (a root of ", text_between(walls->roots[k].low, walls->roots[k].high));
    note_laurent(theory, f);
    note(")");
}
