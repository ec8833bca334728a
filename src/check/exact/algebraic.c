#include "algebraic.h"

/* The column 1, x, x^2, ... */
static Matrix powers_of(Number x, long count) {
    Mark start = mark();
    Matrix powers = fraction(1, 1);
    while (powers->rows < count) {
        powers = above(fraction(1, 1), scale(x, powers));
        release(start, powers);
    }
    return powers;
}

static bool is_positive_at(const algebraic_t *K, Number x) {
    Mark start = mark();
    bool is_positive = less(zeros(1, 1), mul(K->polynomial, powers_of(x, K->degree + 1)));
    release(start, NULL);
    return is_positive;
}

/* A number within 2 units of theta. */
static Number near_theta(const algebraic_t *K, Number unit) {
    Mark start = mark();
    Number low = K->low, width = sub(K->high, K->low);
    bool starts_positive = less(unit, width) && is_positive_at(K, low);
    while (less(unit, width)) {
        width = scale(fraction(1, 2), width);
        Number middle = in_lowest_terms(add(low, width));
        Matrix both = beside(is_positive_at(K, middle) == starts_positive ? middle : low, width);
        release(start, both);
        low = in_lowest_terms(cols_of(both, 0, 1));
        width = in_lowest_terms(cols_of(both, 1, 1));
    }
    return truncated(low, unit);
}

static long digits_of(Matrix M) {
    Number size = truncated(add(mul(ones(1, M->rows), mul(absolute(M), ones(M->cols, 1))), fraction(2, 1)),
                            fraction(1, 1));
    return (long)mpz_sizeinbase(size->entries->value, 10);
}

/* The row of the values of these columns at theta, each within 10^-places. */
static Matrix values_of(const algebraic_t *K, Matrix columns, long places) {
    Mark start = mark();
    long spare = digits_of(columns) + K->degree * digits_of(beside(K->low, K->high)) + 3;
    Number x = near_theta(K, power_of_ten(-places - spare));
    Matrix values = mul(transpose(powers_of(x, K->degree)), columns);
    release(start, values);
    return values;
}

/* All but the first element are irrational, so this ends. */
Matrix rounded_basis(const algebraic_t *K, long places) {
    Number unit = power_of_ten(-places);
    for (long more = 8;; more *= 2) {
        Matrix values = values_of(K, K->basis, places + more);
        Matrix error = scale(power_of_ten(-places - more), cols_of(ones(1, K->degree), -1, K->degree));
        Matrix rounded = truncated(sub(values, error), unit);
        if (equal(rounded, truncated(add(values, error), unit)))
            return rounded;
    }
}

/* Each row is so near a multiple of the powers of theta that a factor of the polynomial is orthogonal to it.
 */
static void check_irreducible(const algebraic_t *K, Node node, long (*rank_of)(Matrix M)) {
    long d = K->degree;
    Matrix Y = read_matrix(node, d, d), first = cols_of(Y, 0, 1);
    Number bound = mul(fraction(1L << d, 1), mul(absolute(K->polynomial), ones(d + 1, 1)));
    require(is_integral(Y) && rank_of(Y) == d, node, "is not a regular matrix of integers");
    Matrix misses = sub(mul(first, values_of(K, identity(d), digits_of(first) + digits_of(bound) + 1)), Y);
    require(at_most(scale(bound, absolute(misses)), scale(fraction(1, 2), ones(d, d))), node,
            "is too far from the powers of the root");
}

/* Of multiplication by theta, in its powers. */
static Matrix companion(const algebraic_t *K) {
    long d = K->degree;
    Number lead = cols_of(K->polynomial, d, 1);
    return beside(block(identity(d), -1, 0, d, d - 1),
                  scale(neg(reciprocal(lead)), transpose(cols_of(K->polynomial, 0, d))));
}

/* f(M), for a column f with the constant first. */
static Matrix at_matrix(Matrix f, Matrix M) {
    Mark start = mark();
    Matrix sum = zeros(M->rows, M->rows);
    for (long k = f->rows - 1; k >= 0; k--) {
        sum = in_lowest_terms(add(mul(M, sum), scale(rows_of(f, k, 1), identity(M->rows))));
        release(start, sum);
    }
    return sum;
}

/* How many real roots of f lie above the generator, which is one of them. */
static long place_of(const algebraic_t *K, Laurent f, long element) {
    for (long places = 2;; places *= 2) {
        Number unit = power_of_ten(-places), margin = scale(fraction(3, 1), unit);
        Number near = truncated(values_of(K, cols_of(K->basis, element, 1), places), unit);
        long place = roots_above(f, add(near, margin));
        if (roots_above(f, sub(near, margin)) == place + 1)
            return place;
    }
}

static void read_generator(const algebraic_t *K, generator_t *generator, Node node) {
    Matrix M = K->multiplication[generator->element];
    if (has(node, "square")) {
        generator->square = read_number(field(node, "square"));
        require(equal(mul(M, M), scale(generator->square, identity(K->degree))) &&
                    at_most(zeros(1, 1), cols_of(rounded_basis(K, 0), generator->element, 1)),
                node, "is not the positive root of its square");
        return;
    }
    Laurent f = generator->polynomial = read_terms(field(node, "polynomial"), 1U << PARAMETER);
    matrix_t *coefficients = zeros(degree_in(f, PARAMETER) + 1, 1);
    EACH_TERM(e, f)
    append(coefficients, e->at.power[PARAMETER], 0, e->value);
    require(f->count > 0 && is_zero(at_matrix(coefficients, M)), node, "is not a root of its polynomial");
    generator->place = place_of(K, f, generator->element);
}

static void read_tower(algebraic_t *K, Node list, Node powers) {
    long d = K->degree, size = 1;
    Matrix C = companion(K), Q = read_matrix(powers, d, d), times_generator[LIMIT_ROOTS] = {0};
    K->basis = cols_of(identity(d), 0, 1);
    for (; K->height < length(list); K->height++) {
        Node node = item(list, K->height);
        require_keys(node, "degree value ", has(node, "square") ? "square " : "polynomial ");
        long degree = read_count(field(node, "degree"), 2, d / size);
        Matrix M = times_generator[K->height] = at_matrix(read_matrix(field(node, "value"), d, 1), C);
        K->generators[K->height].element = size;
        while (K->basis->cols < size * degree)
            K->basis =
                in_lowest_terms(beside(K->basis, mul(M, cols_of(K->basis, K->basis->cols - size, size))));
        size *= degree;
    }
    require(equal(mul(Q, K->basis), identity(d)), powers, "is not the inverse of the basis");
    K->multiplication[0] = identity(d);
    for (long k = 0; k < K->height; k++) {
        long first = K->generators[k].element, end = k + 1 < K->height ? K->generators[k + 1].element : d;
        Matrix M = in_lowest_terms(mul(Q, mul(times_generator[k], K->basis)));
        for (long s = first; s < end; s++)
            K->multiplication[s] = in_lowest_terms(mul(M, K->multiplication[s - first]));
        read_generator(K, K->generators + k, item(list, k));
    }
}

const algebraic_t *read_algebraic(Node node, long (*rank_of)(Matrix M)) {
    require_keys(node, "polynomial low high independence generators powers ", "");
    algebraic_t *K = allocate(1, sizeof *K);
    Node polynomial = field(node, "polynomial");
    K->polynomial = read_row(polynomial);
    K->degree = K->polynomial->cols - 1;
    require_limit(K->degree <= LIMIT_DEGREE, polynomial, "is past the limit of degree %d", LIMIT_DEGREE);
    require(K->degree >= 2 && is_integral(K->polynomial) &&
                less(zeros(1, 1), cols_of(K->polynomial, K->degree, 1)),
            polynomial,
            "is not of degree 2 or more, with integer coefficients of which the last is positive");
    K->low = read_number(field(node, "low"));
    K->high = read_number(field(node, "high"));
    require(less(K->low, K->high) && is_positive_at(K, K->low) != is_positive_at(K, K->high), node,
            "its polynomial does not change sign from `low` to `high`");
    check_irreducible(K, field(node, "independence"), rank_of);
    read_tower(K, field(node, "generators"), field(node, "powers"));
    return K;
}
