#include "polynomial.h"

Number coefficient_of(Matrix f, long k) {
    return cols_of(f, k * f->rows, f->rows);
}

Matrix read_monic(const field_t *K, Node node) {
    Matrix f = read_exact_row(K, node);
    require(equal(coefficient_of(f, 0), identity(K->degree)), node, "does not begin with 1");
    return f;
}

Matrix polynomial_product(Matrix f, Matrix g) {
    if (f->cols < g->cols)
        return polynomial_product(g, f);
    Mark start = mark();
    long d = f->rows;
    Matrix product = zeros(d, f->cols + g->cols - d);
    for (long k = 0; k <= degree_of(g); k++) {
        product = add(product, mul(coefficient_of(g, k), cols_of(f, -k * d, product->cols)));
        release(start, product);
    }
    return product;
}

Matrix polynomial_power(Matrix f, long exponent) {
    Mark start = mark();
    Matrix power = identity(f->rows);
    for (long k = 0; k < exponent; k++) {
        power = polynomial_product(power, f);
        release(start, power);
    }
    return power;
}

Matrix derivative(Matrix f) {
    long n = degree_of(f);
    matrix_t *exponents = zeros(n + 1, n);
    for (long k = 0; k < n; k++)
        append(exponents, k, k, fraction(n - k, 1)->entries->value);
    return mul(f, kronecker(exponents, identity(f->rows)));
}

/* Long division, which brings down one coefficient at a time. */
bool divides(Matrix monic, Matrix f) {
    Mark start = mark();
    long d = f->rows;
    Matrix rest = zeros(d, monic->cols - d);
    for (long k = 0; k <= degree_of(f); k++) {
        rest = beside(rest, coefficient_of(f, k));
        rest = in_lowest_terms(cols_of(sub(rest, mul(coefficient_of(rest, 0), monic)), d, monic->cols - d));
        release(start, rest);
    }
    return is_zero(rest);
}

Matrix at_power(Matrix f, long power) {
    long d = f->rows;
    matrix_t *g = zeros(d, (degree_of(f) * power + 1) * d);
    mpz_set(g->denominator, f->denominator);
    EACH_ENTRY (e, f)
        append(g, e->row, e->col / d * power * d + e->col % d, e->value);
    return g;
}

/* Horner's rule in integers, for each coordinate in turn. They are in the first column of each block. */
Matrix polynomial_value(const field_t *K, Matrix f, Matrix z) {
    long d = K->degree;
    matrix_t *value = zeros(d, 2);
    mpz_ptr x = new_integer(), y = new_integer(), re = new_integer(), im = new_integer();
    mpz_ptr next = new_integer(), power = new_integer();
    EACH_ENTRY (e, z)
        mpz_set(e->col == 0 ? x : y, e->value);
    for (long s = 0; s < d; s++) {
        const entry_t *e = f->entries + f->span[s].first, *end = f->entries + f->span[s].end;
        mpz_set_ui(re, 0);
        mpz_set_ui(im, 0);
        mpz_set_ui(power, 1);
        for (long col = 0; col < f->cols; col += d) {
            spend(2 * (product_work(re, x) + product_work(re, y)) + product_work(power, z->denominator));
            mpz_mul(next, re, x);
            mpz_submul(next, im, y);
            mpz_mul(im, im, x);
            mpz_addmul(im, re, y);
            mpz_swap(re, next);
            if (col > 0)
                mpz_mul(power, power, z->denominator);
            for (; e < end && e->col <= col; e++)
                if (e->col == col) {
                    spend(product_work(e->value, power));
                    mpz_addmul(re, e->value, power);
                }
        }
        append(value, s, 0, re);
        append(value, s, 1, im);
    }
    spend(product_work(power, f->denominator));
    mpz_mul(value->denominator, power, f->denominator);
    return from_coordinates(K, value);
}

int sign_at(const field_t *K, Matrix f, Number x) {
    Mark start = mark();
    int sign = sign_of(K, coefficient_of(polynomial_value(K, f, x), 0));
    release(start, NULL);
    return sign;
}
