/* Real values of the one parameter, and polynomials with all their real roots (lemma:sturm). */
#include "families.h"

static int sign_there(Laurent f, Number value) {
    Mark start = mark();
    Laurent there = at_number(f, value);
    int sign = there->count > 0 ? leading_sign(there) : 0;
    release(start, NULL);
    return sign;
}

static bool changes_sign(Laurent f, Number low, Number high) {
    return sign_there(f, low) * sign_there(f, high) < 0;
}

place_t place_at(Number x) {
    return (place_t){.low = x, .high = x};
}

place_t read_place(Node node) {
    if (is_text(node, "inf") || is_text(node, "-inf"))
        return (place_t){.infinite = is_text(node, "inf") ? 1 : -1};
    if (!json_is_array(node))
        return place_at(read_number(node));
    require_length(node, 3);
    place_t x = {0, read_terms(item(node, 0), 1U << PARAMETER), read_number(item(node, 1)),
                 read_number(item(node, 2))};
    require(changes_sign(x.f, x.low, x.high) && roots_above(x.f, x.low) == roots_above(x.f, x.high) + 1, node,
            "does not single out a root");
    return x;
}

static int order_at(place_t a, Number x) {
    if (!a.f)
        return less(x, a.low) - less(a.low, x);
    return at_most(x, a.low) ? 1 : at_most(a.high, x) ? -1 : sign_there(a.f, x) * sign_there(a.f, a.low);
}

/* lemma:family-claims. Two roots that differ are parted by halving. */
int order(place_t a, place_t b) {
    if (a.infinite || b.infinite)
        return (a.infinite > b.infinite) - (a.infinite < b.infinite);
    if (!a.f || !b.f)
        return b.f ? -order_at(b, a.low) : order_at(a, b.low);
    Number low = less(a.low, b.low) ? b.low : a.low, high = less(a.high, b.high) ? a.high : b.high;
    if (less(low, high) && changes_sign(common_factor(a.f, b.f), low, high))
        return 0;
    while (order_at(b, a.low) > 0 && order_at(b, a.high) < 0) {
        Number middle = in_lowest_terms(scale(fraction(1, 2), add(a.low, a.high)));
        int side = order_at(a, middle);
        a.low = side >= 0 ? middle : a.low;
        a.high = side <= 0 ? middle : a.high;
    }
    return order_at(b, a.low) <= 0 ? 1 : -1;
}

walls_t read_walls(Node node, unsigned basis) {
    Node polynomials = field(node, "polynomials"), roots = field(node, "roots");
    walls_t walls = {.count = length(polynomials), .root_count = length(roots)};
    walls.polynomials = allocate(walls.count, sizeof(Laurent));
    walls.roots = allocate(walls.root_count, sizeof *walls.roots);
    walls.of = allocate(walls.root_count, sizeof(long));
    walls.uses = allocate(walls.count, sizeof(long));
    long *found = allocate(walls.count, sizeof(long));
    for (long k = 0; k < walls.count; k++) {
        walls.polynomials[k] = read_terms(item(polynomials, k), 1U << PARAMETER | basis);
        require(degree_in(walls.polynomials[k], PARAMETER) > 0, item(polynomials, k), "is constant");
    }
    for (long k = 0; k < walls.root_count; k++) {
        Node root = item(roots, k);
        require_length(root, 3);
        long of = walls.of[k] = read_count(item(root, 0), 0, walls.count - 1);
        place_t x = walls.roots[k] =
            (place_t){0, walls.polynomials[of], read_number(item(root, 1)), read_number(item(root, 2))};
        require(less(x.low, x.high) && (k == 0 || less(walls.roots[k - 1].high, x.low)), root,
                "does not ascend");
        require(changes_sign(x.f, x.low, x.high), root, "its polynomial does not change sign there");
        found[of]++;
    }
    for (long k = 0; k < walls.count; k++)
        require(real_root_count(walls.polynomials[k], PARAMETER) == found[k], item(polynomials, k),
                "has a real root that is not listed");
    return walls;
}

/* Over a field the wall may divide both parts of an entry, whose denominator is rational. */
bool is_pole(const theory_t *theory, Laurent wall) {
    bool found = false;
    for (const given_t *entry = theory->given; entry < theory->given + theory->given_count && !found;
         entry++) {
        Mark start = mark();
        Laurent f = entry->numerator, g = entry->denominator;
        while (remainder_by(g, wall, PARAMETER, &g)->count == 0 && !(found = are_coprime(wall, f)))
            if (remainder_by(f, wall, PARAMETER, &f)->count > 0)
                break;
        release(start, NULL);
    }
    return found;
}
