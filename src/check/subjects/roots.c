/* Every root of the polynomial of one period, and from them the frequencies, the growth and the ghosts
 * (lemma:roots). */
#include "subjects.h"

enum { MOST_SHOWN = 12, SPARE_PLACES = 20 };

/* Its roots are simple, and share their multiplicity and their largest Jordan block. */
typedef struct {
    Matrix polynomial;
    long multiplicity, block, roots_found;
    long order; /* an m for which it is known to divide z^m - 1, or 0 */
} factor_t;

/* It stands for its conjugate too. */
typedef struct {
    Node node;
    factor_t *factor;
    disc_t disc;
    Number re, im;
    bool is_on_circle, is_outside;
    Number low, high; /* of the modulus, if it is outside */
} root_t;

static factor_t *checked_factors(const field_t *K, const transfer_t *transfer, Node list, Node powers) {
    factor_t *factors = allocate(length(list), sizeof *factors);
    for (long j = 0; j < length(list); j++)
        factors[j].polynomial = read_monic(K, item(list, j));
    require_length(powers, transfer->summand_count);
    for (long i = 0; i < length(powers); i++) {
        Mark start = mark();
        Matrix product = identity(K->degree);
        require_length(item(powers, i), length(list));
        for (long j = 0; j < length(item(powers, i)) && j < length(list); j++) {
            long exponent = read_count(item(item(powers, i), j), 0, transfer->size);
            if (exponent > 0)
                product = polynomial_product(product, polynomial_power(factors[j].polynomial, exponent));
            factors[j].multiplicity += exponent;
            factors[j].block = greatest(factors[j].block, exponent);
        }
        require(equal(product, transfer->summands[i]), item(powers, i), "does not give its summand");
        release(start, NULL);
    }
    return factors;
}

static long count_of(const root_t *root) {
    return is_zero(root->im) ? 1 : 2;
}

static long modes_of(const root_t *root) {
    return root->factor->multiplicity * count_of(root) / 2;
}

static root_t checked_root(const system_t *system, factor_t *factors, long factor_count, Node node) {
    factor_t *factor = factors + read_count(field(node, "factor"), 0, factor_count - 1);
    disc_t disc = checked_disc(system->K, factor->polynomial, node, "factor frequency over_pi ");
    Number modulus = norm_squared(disc.centre);
    root_t root = {.node = node, .factor = factor, .disc = disc, .is_outside = is_outside_circle(disc)};
    root.re = cols_of(disc.centre, 0, 1);
    root.im = cols_of(disc.centre, 1, 1);
    root.is_on_circle = !root.is_outside && at_most(square(sub(fraction(1, 1), disc.rad)), modulus);
    factor->roots_found += count_of(&root);
    require(factor->multiplicity > 0, node, "its factor is in no summand");
    require(at_most(square(mul(fraction(10, 1), disc.rad)), mul(square(system->tolerance), modulus)),
            field(node, "rad"), "is larger than `digits` allows");
    require(is_zero(root.im) || less(mul(fraction(6, 1), disc.rad), root.im), node,
            "is too near to the real line, or below it");
    require(has(node, "frequency") == root.is_on_circle, node,
            "must have a frequency exactly if it meets the unit circle");
    require(root.is_on_circle || !has(node, "over_pi"), node, "has `over_pi` without a frequency");
    return root;
}

/* The real parts descend, so only neighbours can be near. */
static void check_distances(const root_t *roots, long count) {
    Number widest = zeros(1, 1);
    for (const root_t *a = roots; a < roots + count; a++) {
        widest = less(widest, a->disc.rad) ? a->disc.rad : widest;
        Mark start = mark();
        require(a == roots || at_most(a->re, a[-1].re), a->node, "lies to the right of the one before");
        for (long k = a - roots - 1; k >= 0; k--) {
            if (less(mul(fraction(12, 1), widest), sub(roots[k].re, a->re)))
                break;
            Number room = mul(fraction(6, 1), add(a->disc.rad, roots[k].disc.rad));
            require(less(square(room), norm_squared(sub(a->disc.centre, roots[k].disc.centre))), a->node,
                    "is too near to root %ld", k);
            release(start, NULL);
        }
        release(start, NULL);
    }
}

/* The parts of exp(i angle), to within 10^-digits/20 (lemma:frequency). */
static Matrix turn(Number angle, long digits) {
    Number zero = zeros(1, 1), unit = power_of_ten(-digits - 3);
    Matrix one = beside(fraction(1, 1), zero), times_i = blocks(zero, angle, neg(angle), zero), sum = one;
    Mark start = mark();
    for (long k = greatest(digits + 3, 87); k > 0; k--) {
        sum = add(one, truncated(scale(fraction(1, k), mul(sum, times_i)), unit));
        release(start, sum);
    }
    return sum;
}

/* The angle of a root of z^(2b) - 1 is a multiple of pi/b, and no other multiple is so near. */
static void check_exact_angle(const system_t *system, const root_t *root, Number angle) {
    Node node = field(root->node, "over_pi");
    Number multiple = read_number(node), pi = fraction(314159265, 100000000);
    Number miss = add(absolute(sub(angle, mul(multiple, pi))), add(system->tolerance, power_of_ten(-8)));
    require(less(mul(miss, whole(multiple->denominator)), fraction(3, 1)), node,
            "is not near enough to the frequency");
    long order = 2 * mpz_get_si(multiple->denominator);
    Matrix unity = embedded(system->K, at_power(beside(fraction(1, 1), fraction(-1, 1)), order));
    require(root->factor->order == order || divides(root->factor->polynomial, unity), node,
            "its factor does not divide z^%ld - 1", order);
    root->factor->order = order;
}

static void check_frequency(const system_t *system, const root_t *root, bool is_shown) {
    Mark start = mark();
    Node node = field(root->node, "frequency");
    Number angle = read_number(node), slack = system->tolerance;
    require(at_most(absolute(sub(angle, fraction(8, 5))), fraction(8, 5)), node, "is not between 0 and 3.2");
    require(at_most(norm_squared(sub(turn(angle, system->digits), root->disc.centre)),
                    square(mul(slack, fraction(1, 4)))),
            node, "is not the angle of its root");
    if (has(root->node, "over_pi"))
        check_exact_angle(system, root, angle);
    long modes = modes_of(root);
    if (is_shown) {
        note("    ");
        if (has(root->node, "over_pi") && !is_zero(root->im)) {
            note_term(&(sum_t){.K = rationals()}, read_number(field(root->node, "over_pi")), "pi");
            note(" = ");
        }
        note("%s", is_zero(root->im) ? (less(root->re, zeros(1, 1)) ? "pi" : "0")
                                     : text_between(sub(angle, slack), add(angle, slack)));
        note(", %ld mode%s", modes, modes == 1 ? "" : "s");
        note(root->factor->block > 1 ? ", largest Jordan block %ld\n" : "\n", root->factor->block);
    }
    release(start, NULL);
}

static void check_frequencies(const known_t *known, const root_t *roots, long count) {
    long on_circle = known->at_ends + 2 * known->pairs, distinct = 0, size = known->period.size;
    for (const root_t *root = roots; root < roots + count; root++)
        distinct += root->is_on_circle;
    if (on_circle < size)
        note("- Of its %ld roots, %ld lie on the unit circle, %ld outside and as many inside.\n", size,
             on_circle, (size - on_circle) / 2);
    else if (size > 0)
        note("- All %ld roots lie on the unit circle.\n", size);
    if (distinct > 0)
        note(known->period.steps == 1
                 ? "- The modes on the circle turn by these angles, in radians, in each step:\n"
                 : "- The modes on the circle turn by these angles, in radians, every %ld steps:\n",
             known->period.steps);
    for (long k = 0, seen = 0; k < count; k++)
        if (roots[k].is_on_circle)
            check_frequency(known->system, roots + k, seen++ < MOST_SHOWN);
    if (distinct > MOST_SHOWN)
        note("    and %ld more, as given\n", distinct - MOST_SHOWN);
}

static bool is_shortest_period(const system_t *system, long steps) {
    for (long shorter = 1; shorter < steps; shorter++) {
        long n = shorter;
        while (steps % shorter == 0 && n < steps && are_equal(system, n, n - shorter))
            n++;
        spend(8 * (n - shorter));
        if (n == steps)
            return false;
    }
    return true;
}

/* Sorting moves no entry of a list further than the largest error in it. The root 1 is first in any case. */
static void list_modes(known_t *known, const root_t *roots, long count) {
    real_t *angles = known->frequencies = allocate(known->period.size, sizeof *angles);
    long *blocks = known->mode_blocks = allocate(known->period.size, sizeof *blocks);
    Number zero = zeros(1, 1), slack = known->system->tolerance;
    for (const root_t *root = roots; root < roots + count; root++) {
        if (!root->is_on_circle)
            continue;
        Number angle = read_number(field(root->node, "frequency"));
        bool is_one = is_zero(root->im) && less(zero, root->re);
        real_t real = {.low = is_one ? zero : sub(angle, slack), .high = is_one ? zero : add(angle, slack)};
        for (long m = modes_of(root); m > 0; m--) {
            long k = known->mode_count++;
            for (; k > 0 && less(real.high, angles[k - 1].high); k--) {
                angles[k] = angles[k - 1];
                blocks[k] = blocks[k - 1];
            }
            angles[k] = real;
            blocks[k] = root->factor->block;
        }
    }
    for (long k = 1; k < known->mode_count; k++)
        if (blocks[k] != blocks[k - 1] && !less(angles[k - 1].high, angles[k].low))
            known->mode_blocks = NULL;
}

/* Of a positive x, with each product cut to a multiple of the unit and then raised by `excess`. */
static Number bound_of_power(Number x, long exponent, Number unit, Number excess) {
    if (exponent == 1)
        return x;
    Number half = square(bound_of_power(x, exponent / 2, unit, excess));
    return add(truncated(exponent % 2 ? mul(half, x) : half, unit), excess);
}

/* Bounds the moduli outside the circle, and gives the root whose lower bound is greatest, or NULL. */
static const root_t *leading_root(root_t *roots, long count, Number unit) {
    const root_t *leader = NULL;
    for (root_t *root = roots; root < roots + count; root++) {
        if (!root->is_outside)
            continue;
        Number modulus = square_root(norm_squared(root->disc.centre), unit);
        root->low = sub(modulus, root->disc.rad);
        root->high = add(add(modulus, unit), root->disc.rad);
        leader = !leader || less(leader->low, root->low) ? root : leader;
    }
    return leader;
}

/* A monic polynomial of the root's modulus, if the root is real or its factor quadratic. Else NULL. */
static Matrix modulus_polynomial(const root_t *root) {
    Matrix g = root->factor->polynomial, one = identity(g->rows);
    long n = degree_of(g);
    if (!is_zero(root->im))
        return n == 2 ? at_power(beside(one, neg(coefficient_of(g, 2))), 2) : NULL;
    matrix_t *signs = zeros(n + 1, n + 1);
    for (long k = 0; k <= n; k++)
        append(signs, k, k, fraction(k % 2 && less(root->re, zeros(1, 1)) ? -1 : 1, 1)->entries->value);
    return mul(g, kronecker(signs, one));
}

/* The rivals are the roots whose modulus may be the largest. */
static void check_growth(known_t *known, root_t *roots, long count, const root_t *leader, Node node,
                         Number unit) {
    const system_t *system = known->system;
    long repeats = system->t / known->period.steps, rivals = 0;
    Number high = leader->high;
    known->growth_degree = leader->factor->block - 1;
    for (const root_t *root = roots; root < roots + count; root++)
        if (root->is_outside && at_most(leader->low, root->high)) {
            high = less(high, root->high) ? root->high : high;
            known->growth_degree = root->factor->block == leader->factor->block ? known->growth_degree : -1;
            rivals++;
        }
    real_t growth = known->growth = (real_t){.low = bound_of_power(leader->low, repeats, unit, zeros(1, 1)),
                                             .high = bound_of_power(high, repeats, unit, unit),
                                             .polynomial = rivals == 1 ? modulus_polynomial(leader) : NULL,
                                             .power = repeats};
    require_keys(node, "mid rad ", "");
    Number mid = read_number(field(node, "mid")), rad = read_number(field(node, "rad"));
    require(at_most(rad, mul(system->tolerance, growth.low)), field(node, "rad"),
            "is larger than `digits` allows");
    require(at_most(sub(mid, rad), growth.low) && at_most(growth.high, add(mid, rad)), node,
            "does not hold every value that the discs allow");
    note("- It grows by a factor of %s", text_between(growth.low, growth.high));
    note(system->t == 1 ? " in each step" : " every %ld steps", system->t);
    note(known->growth_degree > 0 ? ", times the power %ld of time.\n" : ".\n", known->growth_degree);
}

static void count_on_circle(known_t *known, const root_t *roots, long count) {
    known->pairs = 0;
    for (const root_t *root = roots; root < roots + count; root++)
        if (root->is_on_circle && is_zero(root->im)) {
            known->at_ends += root->factor->multiplicity;
            known->block = greatest(known->block, root->factor->block);
        } else if (root->is_on_circle) {
            known->pairs += root->factor->multiplicity;
        }
}

void check_roots(known_t *known, Node node) {
    const system_t *system = known->system;
    require(known->period.polynomial, node, "needs `stability` or `period`");
    Node list = field(node, "discs"), factor_list = field(node, "factors");
    factor_t *factors = checked_factors(system->K, &known->period, factor_list, field(node, "powers"));
    long count = length(list);
    root_t *roots = allocate(count, sizeof *roots);
    for (long k = 0; k < count; k++) {
        progress("checking root", k + 1, count);
        roots[k] = checked_root(system, factors, length(factor_list), item(list, k));
    }
    check_distances(roots, count);
    for (long j = 0; j < length(factor_list); j++)
        require(factors[j].roots_found == degree_of(factors[j].polynomial), item(factor_list, j),
                "has not a disc for each of its roots");
    count_on_circle(known, roots, count);
    check_frequencies(known, roots, count);
    if (is_shortest_period(system, known->period.steps))
        list_modes(known, roots, count);
    Number unit = power_of_ten(-system->digits - SPARE_PLACES);
    const root_t *leader = leading_root(roots, count, unit);
    require_keys(node, "factors powers discs ", leader ? "growth " : "");
    if (leader)
        check_growth(known, roots, count, leader, field(node, "growth"), unit);
}

/* lemma:energies */
void check_ghosts(known_t *known, Node node) {
    const field_t *K = known->system->K;
    const transfer_t *period = &known->period;
    require_keys(node, "count directions energies ", "");
    require(known->pairs >= 0 && period->steps == 1, node, "needs the `roots` of a period of one step");
    long d = K->degree, rank = period->size - known->at_ends, signature = 0;
    Matrix M = period->map, T = read_exact(K, field(node, "directions"), period->size, rank);
    Node energies = field(node, "energies");
    Matrix D = read_exact(K, energies, rank, rank);
    for (long k = 0; k < known->block; k++)
        T = sub(mul(M, mul(M, T)), T);
    Matrix half = mul(transpose(mul(M, T)), mul(period->omega, T));
    require_equal(trace_form(K, D), add(half, transpose(half)), energies,
                  "is not the form on the directions");
    EACH_ENTRY (e, D)
        require(e->row / d == e->col / d, energies, "is not diagonal");
    for (long k = 0; k < rank; k++) {
        int sign = sign_of(K, block(D, k * d, k * d, d, d));
        require(sign != 0, energies, "has a zero on its diagonal");
        signature += sign;
    }
    known->ghosts = (2 * known->pairs - signature) / 4;
    require_count(node, "count", known->ghosts);
    note("- Of the modes on the circle whose angle is neither 0 nor pi, %ld %s negative energy.\n",
         known->ghosts, known->ghosts == 1 ? "has" : "have");
}
