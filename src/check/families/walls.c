/* Polynomials in the one parameter, with all their real roots (lemma:sturm). */
#include "families.h"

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
