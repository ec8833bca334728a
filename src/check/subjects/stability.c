/* The map of one period on the reduced phase space, and its polynomial. */
#include "subjects.h"

static Matrix read_solutions(const system_t *system, Node node, long count) {
    long q = system->q, t = system->t;
    Matrix X = read_matrix(node, (t + 1) * q, count);
    require(is_zero(cols_of(gradient(system, 0, t, transpose(X)), q, (t - 1) * q)), node,
            "a column is not a solution");
    return X;
}

/* lemma:transfer: these states have a past that starts from zero, so the reduced space has no room for more.
 */
static void check_reached(const system_t *system, Node witness, long count, uint64_t prime) {
    Node node = field(witness, "reached");
    Matrix Z = read_solutions(system, node, count), N = read_matrix(field(witness, "chain"), count, count);
    Matrix last = states_on_slice(system, Z, system->t);
    EACH_ENTRY (e, N)
        require(e->row < e->col, field(witness, "chain"), "is not strictly upper triangular");
    require_equal(states_on_slice(system, Z, 0), mul(last, N), node, "y_0 is not y_t times the chain");
    require(rank_modulo(transpose(last), prime) == count, node, "the y_t are dependent modulo the prime");
}

/* The same matrix over its least denominator. */
static Matrix in_lowest_terms(Matrix M) {
    matrix_t *reduced = zeros(M->rows, M->cols);
    mpz_ptr common = new_integer(), quotient = new_integer();
    mpz_set(common, M->denominator);
    EACH_ENTRY (e, M) {
        spend(product_work(common, e->value));
        mpz_gcd(common, common, e->value);
    }
    mpz_divexact(reduced->denominator, M->denominator, common);
    EACH_ENTRY (e, M) {
        mpz_divexact(quotient, e->value, common);
        append(reduced, e->row, e->col, quotient);
    }
    return reduced;
}

/* A monic polynomial, highest coefficient first, as a row. */
static Matrix read_polynomial(Node node) {
    Matrix f = read_row(node);
    require(equal(cols_of(f, 0, 1), identity(1)), node, "does not begin with 1");
    return f;
}

/* Horner's rule for f(M) v. Multiples of the sums before the last become the rows from `row` on. */
static Matrix evaluate(Matrix f, Matrix M, Matrix v, matrix_t *sums, long row) {
    Mark start = mark();
    Matrix sum = v;
    for (long k = 1; k < f->cols; k++, row++) {
        progress("checking the polynomial, degree", row + 1, M->rows);
        EACH_ENTRY (e, sum)
            append(sums, row, e->row, e->value);
        sum = in_lowest_terms(add(mul(M, sum), scale(cols_of(f, k, 1), v)));
        release(start, sum);
    }
    return sum;
}

static Matrix polynomial_product(Matrix f, Matrix g) {
    Mark start = mark();
    Matrix product = zeros(1, f->cols + g->cols - 1);
    for (long k = 0; k < g->cols; k++) {
        product = add(product, scale(cols_of(g, k, 1), cols_of(f, -k, product->cols)));
        release(start, product);
    }
    return product;
}

/* lemma:cyclic: each unit vector in turn generates a direct summand, whose polynomial is given. */
static void check_polynomial(Node polynomial, Node summands, Matrix M, uint64_t prime) {
    long size = M->rows;
    matrix_t *sums = zeros(size, size);
    Matrix product = identity(1), units = identity(size);
    for (long i = 0; i < length(summands); i++) {
        Matrix f = read_polynomial(item(summands, i));
        require(f->cols > 1 && product->cols + f->cols - 2 <= size, item(summands, i), "has a wrong degree");
        require(is_zero(evaluate(f, M, cols_of(units, i, 1), sums, product->cols - 1)), item(summands, i),
                "does not annihilate its unit vector");
        product = polynomial_product(product, f);
    }
    require(rank_modulo(sums, prime) == size, summands, "they do not span the space modulo the prime");
    require_length(polynomial, size + 1);
    require_equal(read_polynomial(polynomial), product, polynomial, "is not the product of the summands");
}

void check_stability(known_t *known, Node node) {
    const system_t *system = known->trace;
    require_keys(node, "map polynomial modes witness ", "");
    Node witness = field(node, "witness"), modes = field(node, "modes");
    require_keys(witness, "prime reached chain summands ", "");
    uint64_t prime = checked_prime(system, field(witness, "prime"));
    long size = height(field(node, "map"));
    require(size <= 2 * system->q, field(node, "map"), "is larger than the phase space");

    Matrix M = read_matrix(field(node, "map"), size, size), X = read_solutions(system, modes, size);
    Matrix first = states_on_slice(system, X, 0);
    require_equal(states_on_slice(system, X, system->t), mul(first, M), modes,
                  "y_t is not y_0 times the map");
    require(rank_modulo(omega(first, first), prime) == size, modes, "omega is degenerate modulo the prime");
    check_reached(system, witness, system->q - size / 2, prime);
    check_polynomial(field(node, "polynomial"), field(witness, "summands"), M, prime);
    note("- Repeated for ever, the steps act on a reduced phase space of dimension %ld.\n", size);
    note("- Their map on it and its characteristic polynomial are as given.\n");
}
