/* The map of one period on the reduced phase space, and its polynomial. With square roots the solutions are
 * in block form, so that their columns are solutions of the trace system. */
#include "subjects.h"

static Matrix read_solutions(const system_t *system, Node node, long count) {
    Matrix X = read_exact(system->K, node, (system->t + 1) * system->q / system->K->degree, count);
    require_solutions(system, X, node);
    return X;
}

/* lemma:transfer: these states have a past that starts from zero, so the reduced space has no room for more.
 */
static void check_reached(const system_t *system, Node witness, long count, uint64_t prime) {
    Node node = field(witness, "reached"), chain = field(witness, "chain");
    Matrix Z = read_solutions(system, node, count), N = read_exact(system->K, chain, count, count);
    Matrix last = states_on_slice(system, Z, system->t);
    EACH_ENTRY (e, N)
        require(e->row < e->col, chain, "is not strictly upper triangular");
    require_equal(states_on_slice(system, Z, 0), mul(last, N), node, "y_0 is not y_t times the chain");
    require(rank_modulo(transpose(last), prime) == Z->cols, node, "the y_t are dependent modulo the prime");
}

/* Horner's rule for f(M) v. Multiples of the sums before the last become the rows from `row` on. */
static Matrix evaluate(Matrix f, Matrix M, Matrix v, matrix_t *sums, long row) {
    Mark start = mark();
    Matrix sum = v;
    for (long k = 1; k <= degree_of(f); k++, row += v->cols) {
        progress("checking the polynomial, degree", row + 1, M->rows);
        Matrix rows = transpose(sum);
        EACH_ENTRY (e, rows)
            append(sums, row + e->row, e->col, e->value);
        sum = in_lowest_terms(add(mul(M, sum), mul(v, coefficient_of(f, k))));
        release(start, sum);
    }
    return sum;
}

/* lemma:cyclic: each unit vector in turn generates a direct summand, whose polynomial is given. */
static void check_polynomial(transfer_t *transfer, const field_t *K, Node node, Matrix M, uint64_t prime) {
    Node summands = field(field(node, "witness"), "summands"), polynomial = field(node, "polynomial");
    long d = K->degree;
    matrix_t *sums = zeros(M->rows, M->rows);
    Matrix product = identity(d), units = identity(M->rows);
    transfer->summand_count = length(summands);
    transfer->summands = allocate(length(summands), sizeof(Matrix));
    for (long i = 0; i < length(summands); i++) {
        Matrix f = transfer->summands[i] = read_monic(K, item(summands, i));
        require(degree_of(f) > 0 && degree_of(product) + degree_of(f) <= transfer->size, item(summands, i),
                "has a wrong degree");
        require(is_zero(evaluate(f, M, cols_of(units, i * d, d), sums, degree_of(product) * d)),
                item(summands, i), "does not annihilate its unit vector");
        product = polynomial_product(product, f);
    }
    require(rank_modulo(sums, prime) == M->rows, summands, "they do not span the space modulo the prime");
    transfer->polynomial = read_monic(K, polynomial);
    require(equal(transfer->polynomial, product), polynomial, "is not the product of the summands");
}

static transfer_t checked_transfer(const system_t *system, Node node) {
    const field_t *K = system->K;
    Node witness = field(node, "witness"), modes = field(node, "modes"), map = field(node, "map");
    uint64_t prime = checked_prime(system, field(witness, "prime"));
    long q = system->q / K->degree, size = height(first_part(K, map));
    require(size <= 2 * q, map, "is larger than the phase space");

    Matrix M = read_exact(K, map, size, size), X = read_solutions(system, modes, size);
    Matrix first = states_on_slice(system, X, 0);
    require_equal(states_on_slice(system, X, system->t), mul(first, M), modes,
                  "y_t is not y_0 times the map");
    transfer_t transfer = {.steps = system->t, .size = size, .map = M, .omega = omega(first, first)};
    require(rank_modulo(transfer.omega, prime) == M->rows, modes, "omega is degenerate modulo the prime");
    check_reached(system, witness, q - size / 2, prime);
    check_polynomial(&transfer, K, node, M, prime);
    return transfer;
}

/* The keys of the verdict go with what it says. */
static void require_transfer_keys(const system_t *system, Node node, const char *keys) {
    bool has_verdict = system->version >= 3 && has(node, "verdict");
    bool is_outside = is_text(json_object_get(node, "verdict"), "exponential");
    require_keys(node, keys, !has_verdict ? "" : is_outside ? "verdict " : "verdict growth_degree ");
    require_keys(field(node, "witness"), "prime reached chain summands ",
                 !has_verdict ? ""
                 : is_outside ? "outside "
                              : "fold points ");
}

static void note_transfer(const known_t *known, const transfer_t *transfer, bool is_first) {
    if (is_first)
        note("- Repeated for ever, the steps act on a reduced phase space of dimension %ld.\n",
             transfer->size);
    if (transfer->size == 0)
        return;
    note("- The map of %ld step%s has the characteristic polynomial ", transfer->steps,
         transfer->steps == 1 ? "" : "s");
    note_polynomial(known->system->K, transfer->polynomial, "z");
    note(".\n");
}

void check_stability(known_t *known, Node node) {
    require_transfer_keys(known->system, node, "map polynomial modes witness ");
    known->whole = known->period = checked_transfer(known->trace, node);
    note_transfer(known, &known->whole, true);
    if (has(node, "verdict"))
        check_verdict(known, &known->whole, node);
}

static Matrix matrix_power(Matrix M, long exponent) {
    if (exponent == 1)
        return M;
    Mark start = mark();
    Matrix half = matrix_power(M, exponent / 2), power = mul(half, half);
    power = in_lowest_terms(exponent % 2 ? mul(power, M) : power);
    release(start, power);
    return power;
}

/* lemma:traces */
static void require_characteristic(const field_t *K, Matrix M, Matrix f, Node place) {
    long d = K->degree, size = M->rows / d;
    require(degree_of(f) == size, place, "has not the degree of its factor");
    Mark start = mark();
    Matrix sum = identity(M->rows);
    for (long k = 1; k <= size; k++) {
        Matrix product = mul(M, sum);
        Number balance = scale(fraction(k, 1), coefficient_of(f, k));
        for (long i = 0; i < size; i++)
            balance = add(balance, block(product, i * d, i * d, d, d));
        require(is_zero(balance), place, "coefficient %ld is not that of the power", k);
        sum = add(product, kronecker(identity(size), coefficient_of(f, k)));
        release(start, sum);
    }
}

static Matrix companion_of(Matrix f) {
    long d = f->rows, size = f->cols - d;
    return above(neg(cols_of(f, d, size)), rows_of(identity(size), 0, size - d));
}

/* The polynomial of a power of the map, from those of the companion matrices of its factors. */
static Matrix checked_whole_polynomial(const field_t *K, const transfer_t *period, long repeats, Node node) {
    require_keys(node, "polynomial factors ", "");
    Node list = field(node, "factors");
    Matrix product = identity(K->degree), powered = product;
    for (long k = 0; k < length(list); k++) {
        Node factor = item(list, k);
        require_keys(factor, "factor exponent polynomial ", "");
        Matrix g = read_monic(K, field(factor, "factor")), h = read_monic(K, field(factor, "polynomial"));
        long exponent = read_count(field(factor, "exponent"), 1, period->size);
        require(degree_of(g) > 0, field(factor, "factor"), "is constant");
        require_characteristic(K, matrix_power(companion_of(g), repeats), h, field(factor, "polynomial"));
        product = polynomial_product(product, polynomial_power(g, exponent));
        powered = polynomial_product(powered, polynomial_power(h, exponent));
    }
    require(equal(product, period->polynomial), list, "their product is not the polynomial of the period");
    require(equal(powered, read_monic(K, field(node, "polynomial"))), field(node, "polynomial"),
            "is not their product");
    return powered;
}

/* lemma:power: the map of all steps is a power of this one. */
void check_period(known_t *known, Node node) {
    const system_t *system = known->trace;
    require_transfer_keys(system, node, "steps map polynomial modes witness power ");
    long steps = read_count(field(node, "steps"), 1, system->t);
    require(system->t % steps == 0, field(node, "steps"), "does not divide the number of all steps");
    for (long n = steps; n < system->t; n++)
        require(are_equal(known->system, n, n - steps), field(node, "steps"),
                "step %ld is not the same as step %ld", n, n - steps);
    system_t part = steps_between(system, 0, steps);
    known->period = checked_transfer(&part, node);
    note_transfer(known, &known->period, !known->whole.polynomial);
    if (has(node, "power")) {
        known->whole = (transfer_t){.steps = system->t,
                                    .size = known->period.size,
                                    .polynomial = checked_whole_polynomial(
                                        system->K, &known->period, system->t / steps, field(node, "power"))};
        note_transfer(known, &known->whole, false);
    }
    if (has(node, "verdict"))
        check_verdict(known, &known->period, node);
}
