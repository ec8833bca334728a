/* Whether the evolution is stable, grows as a power of time, or grows exponentially. */
#include "subjects.h"

static Number squared_modulus(const field_t *K, Matrix f, Matrix z) {
    Matrix value = polynomial_value(K, f, z);
    Number re = coefficient_of(value, 0), im = coefficient_of(value, 1);
    return add(mul(re, re), mul(im, im));
}

/* lemma:disc: it holds a root of f. */
disc_t checked_disc(const field_t *K, Matrix f, Node node, const char *more_keys) {
    require_keys(node, "re im rad ", more_keys);
    Matrix centre = beside(read_number(field(node, "re")), read_number(field(node, "im")));
    Number rad = read_number(field(node, "rad"));
    Mark start = mark();
    Number value = squared_modulus(K, f, centre), slope = squared_modulus(K, derivative(f), centre);
    require(at_most(zeros(1, 1), rad), field(node, "rad"), "is negative");
    require(!is_zero(slope), node, "the derivative is zero there");
    require(sign_of(K, sub(scale(square(rad), slope), scale(square(fraction(degree_of(f), 1)), value))) >= 0,
            node, "may hold no root");
    release(start, NULL);
    return (disc_t){centre, rad};
}

bool is_outside_circle(disc_t disc) {
    return less(square(add(fraction(1, 1), disc.rad)), norm_squared(disc.centre));
}

/* All the roots of h are real, simple and between -2 and 2. */
static void check_points(const field_t *K, Matrix h, Node points) {
    require_length(points, degree_of(h) + 1);
    Number before = NULL;
    for (long k = 0, sign_before = 0; k < length(points); k++) {
        Number x = read_number(item(points, k));
        long sign = sign_at(K, h, x);
        require(at_most(absolute(x), fraction(2, 1)), item(points, k), "is not between -2 and 2");
        require(k == 0 || less(before, x), item(points, k), "is not above the one before");
        require(k == 0 || sign * sign_before < 0, item(points, k), "the fold does not change its sign");
        before = x;
        sign_before = sign;
    }
}

/* (z^2 - 1) z^n h(z + 1/z), by Horner's rule. */
static Matrix unfolded(Matrix h) {
    Mark start = mark();
    long d = h->rows;
    Matrix g = coefficient_of(h, 0);
    for (long k = 1; k <= degree_of(h); k++) {
        long cols = g->cols + 2 * d;
        g = add(add(cols_of(g, 0, cols), cols_of(g, -2 * d, cols)),
                cols_of(coefficient_of(h, k), -k * d, cols));
        release(start, g);
    }
    return sub(cols_of(g, 0, g->cols + 2 * d), cols_of(g, -2 * d, g->cols + 2 * d));
}

static bool summands_divide(const transfer_t *transfer, Matrix f) {
    for (long i = 0; i < transfer->summand_count; i++) {
        bool is_repeated = i > 0 && equal(transfer->summands[i], transfer->summands[i - 1]);
        if (!is_repeated && !divides(transfer->summands[i], f))
            return false;
    }
    return true;
}

/* lemma:verdict */
static long checked_growth_degree(const field_t *K, const transfer_t *transfer, Node node) {
    Node witness = field(node, "witness"), degree = field(node, "growth_degree");
    long k = read_count(degree, 0, transfer->size);
    require(is_text(field(node, "verdict"), k == 0 ? "stable" : "power"), field(node, "verdict"),
            "does not go with the growth_degree");
    Matrix h = read_monic(K, field(witness, "fold")), circle = unfolded(h),
           power = polynomial_power(circle, k);
    check_points(K, h, field(witness, "points"));
    require(summands_divide(transfer, polynomial_product(power, circle)), witness,
            "a summand has a root that the fold lacks, or has it too often");
    require(k == 0 || !summands_divide(transfer, power), degree, "is too high");
    return k;
}

static void note_verdict(bool is_spectrally_stable, long degree) {
    note("- Repeated for ever, the evolution ");
    if (!is_spectrally_stable || degree == 0)
        note(is_spectrally_stable ? "is stable.\n" : "grows exponentially.\n");
    else if (degree <= 2)
        note("grows %s.\n", degree == 1 ? "linearly" : "quadratically");
    else
        note("grows as the power %ld of time.\n", degree);
}

void check_verdict(known_t *known, const transfer_t *transfer, Node node) {
    const field_t *K = known->system->K;
    bool is_new = known->is_spectrally_stable < 0;
    known->is_spectrally_stable = !is_text(field(node, "verdict"), "exponential");
    if (known->is_spectrally_stable) {
        known->growth_degree = checked_growth_degree(K, transfer, node);
        known->growth = (real_t){.low = fraction(1, 1), .high = fraction(1, 1)};
    } else {
        Node disc = field(field(node, "witness"), "outside");
        require(is_outside_circle(checked_disc(K, transfer->polynomial, disc, "")), disc,
                "is not outside the unit circle");
    }
    if (is_new)
        note_verdict(known->is_spectrally_stable, known->growth_degree);
}
