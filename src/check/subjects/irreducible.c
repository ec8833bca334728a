/* That a rational polynomial is irreducible, from its factors modulo a power of a prime (lemma:irreducible).
 */
#include "subjects.h"

enum { LIMIT_SMALL_PRIME = 1 << 15 };

/* Of a matrix of integers, from 0 to N - 1. */
static Matrix modulo(Matrix M, Number N) {
    return in_lowest_terms(sub(M, scale(N, truncated(scale(reciprocal(N), M), fraction(1, 1)))));
}

/* Row i holds x^(i prime) modulo the prime and a monic g of integers, with the constant first. */
static Matrix frobenius(Matrix g, uint64_t prime) {
    long n = degree_of(g);
    matrix_t *Q = zeros(n, n);
    mpz_ptr value = new_integer();
    uint64_t *minus_g = allocate(n + 1, sizeof *minus_g), *power = allocate(n + 1, sizeof *power);
    EACH_ENTRY (e, g)
        minus_g[n - e->col] = prime - mpz_fdiv_ui(e->value, prime);
    power[0] = 1;
    for (long i = 0; i < n; i++) {
        for (long j = 0; j < n; j++) {
            mpz_set_ui(value, power[j]);
            append(Q, i, j, value);
        }
        spend(4 * n * (long)prime);
        for (uint64_t k = 0; k < prime; k++) { /* times x */
            uint64_t top = power[n - 1];
            for (long j = n - 1; j >= 0; j--)
                power[j] = ((j > 0 ? power[j - 1] : 0) + top * minus_g[j]) % prime;
        }
    }
    return Q;
}

/* Whether the product times some of the values, at least one, is within the bound of a multiple of N. */
static bool may_be_small(mpz_srcptr product, const Number *values, long count, mpz_srcptr bound,
                         mpz_srcptr N) {
    Mark start = mark();
    mpz_ptr next = new_integer(), rest = new_integer();
    bool may = false;
    for (long i = 0; i < count && !may; i++) {
        spend(4 * product_work(N, N));
        if (!is_zero(values[i]))
            mpz_mul(rest, product, values[i]->entries->value);
        mpz_mod(next, rest, N);
        mpz_sub(rest, N, next);
        may = is_zero(values[i]) || mpz_cmp(next, bound) <= 0 || mpz_cmp(rest, bound) <= 0 ||
              may_be_small(next, values + i + 1, count - i - 1, bound, N);
    }
    release(start, NULL);
    return may;
}

static Number value_at(Matrix f, Number point) {
    return in_lowest_terms(coefficient_of(polynomial_value(rationals(), f, point), 0));
}

/* The F of the lemma has no common divisor, so the congruence shows that the prime does not divide a. */
static void check_irreducible(Matrix f, Node node) {
    require_keys(node, "prime exponent point factors ", "");
    Node list = field(node, "factors");
    long n = degree_of(f), r = length(list), prime = read_count(field(node, "prime"), 2, LIMIT_SMALL_PRIME);
    require_prime((uint64_t)prime, field(node, "prime"));
    long exponent = read_count(field(node, "exponent"), 1, LIMIT_EXPONENT);
    Number point = fraction(read_count(field(node, "point"), 0, LIMIT_SMALL_PRIME), 1);
    mpz_ptr power = new_integer();
    spend(64 * exponent);
    mpz_ui_pow_ui(power, (unsigned long)prime, (unsigned long)exponent);
    Number N = whole(power), a = whole(in_lowest_terms(f)->denominator);

    Matrix F = scale(a, f), product = identity(1);
    Number *values = allocate(r, sizeof(Number));
    for (long i = 0; i < r; i++) {
        Matrix g = read_monic(rationals(), item(list, i));
        require(is_integral(g) && degree_of(g) > 0, item(list, i), "is constant, or not of integers");
        product = modulo(polynomial_product(product, g), N);
        values[i] = modulo(value_at(g, point), N);
    }
    require(equal(modulo(F, N), modulo(scale(a, product), N)), list, "their product is another polynomial");
    Matrix Q = frobenius(product, (uint64_t)prime);
    require(rank_modulo(Q, (uint64_t)prime) == n, list, "a factor is repeated modulo the prime");
    require(rank_modulo(sub(Q, identity(n)), (uint64_t)prime) == n - r, list,
            "one of them is reducible modulo the prime");
    Number bound = absolute(mul(a, value_at(F, point)));
    require(!is_zero(bound), field(node, "point"), "is a root");
    require(!may_be_small(a->entries->value, values + 1, r - 1, bound->entries->value, power), list,
            "some of them may make a rational factor");
}

bool checked_irreducible(Matrix f, Node factor) {
    Mark start = mark();
    require(degree_of(f) > 0, factor, "its polynomial is constant");
    if (has(factor, "irreducible"))
        check_irreducible(f, field(factor, "irreducible"));
    release(start, NULL);
    return has(factor, "irreducible") || degree_of(f) == 1;
}

void check_factors(known_t *known, Node node) {
    enum { MOST_SHOWN = 12 };
    require(known->whole.polynomial, node, "needs the polynomial of all steps");
    Matrix product = identity(1);
    note("- That of all steps is the product of\n");
    for (long k = 0; k < length(node); k++) {
        Node factor = item(node, k);
        require_keys(factor, "polynomial power irreducible ", "");
        Matrix f = read_monic(rationals(), field(factor, "polynomial"));
        long power = read_count(field(factor, "power"), 1, known->period.size);
        bool is_irreducible = checked_irreducible(f, factor);
        product = polynomial_product(product, polynomial_power(f, power));
        if (k >= MOST_SHOWN && is_irreducible)
            continue;
        note(power > 1 ? "    %ld factors " : "    ", power);
        note_polynomial(rationals(), f, "z");
        note(is_irreducible ? ", irreducible over Q\n" : "\n");
    }
    if (length(node) > MOST_SHOWN)
        note("    and the other factors as given, each irreducible over Q\n");
    require(equal(embedded(known->system->K, product), known->whole.polynomial), node,
            "their product is not the polynomial of all steps");
}
