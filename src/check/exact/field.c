#include "field.h"

/* lemma:surd-field */
const field_t *read_field(Node root, long (*rank_of)(Matrix M)) {
    field_t *K = allocate(1, sizeof *K);
    *K = (field_t){
        .roots = has(root, "field") ? field(root, "field") : NULL, .degree = 1, .square = {new_integer()}};
    mpz_set_ui(K->square[0], 1);
    if (json_is_object(K->roots) && json_integer_value(json_object_get(root, "version")) >= 3) {
        K->algebraic = read_algebraic(K->roots, rank_of);
        K->degree = K->algebraic->degree;
        return K;
    }
    require(!K->roots || length(K->roots) > 0, K->roots, "is empty");
    for (long i = 0; K->roots && i < length(K->roots); i++, K->degree *= 2) {
        Node node = item(K->roots, i);
        require_limit(i < LIMIT_ROOTS, node, "is past the limit of %d roots", LIMIT_ROOTS);
        Number a = read_number(node);
        require(is_integral(a) && less(zeros(1, 1), a), node, "is not a positive integer");
        for (long s = 0; s < K->degree; s++) {
            mpz_ptr square = K->square[K->degree + s] = new_integer();
            spend(16 * product_work(K->square[s], a->entries->value));
            mpz_mul(square, K->square[s], a->entries->value);
            require(!mpz_perfect_square_p(square), node, "its root depends on those before it");
        }
    }
    return K;
}

const field_t *rationals(void) {
    return read_field(NULL, NULL);
}

/* Multiplication by basis element s takes element t to square[s & t] times element s ^ t. */
Matrix multiplication(const field_t *K, long s) {
    if (K->algebraic)
        return K->algebraic->multiplication[s];
    matrix_t *M = zeros(K->degree, K->degree);
    for (long row = 0; row < K->degree; row++)
        append(M, row, row ^ s, K->square[s & (row ^ s)]);
    return M;
}

Matrix read_exact(const field_t *K, Node node, long rows, long cols) {
    if (!K->roots)
        return read_matrix(node, rows, cols);
    require_keys(node, "parts ", "");
    Node parts = field(node, "parts");
    require_length(parts, K->degree);
    Mark start = mark();
    Matrix M = zeros(rows * K->degree, cols * K->degree);
    for (long s = 0; s < K->degree; s++) {
        M = add(M, kronecker(read_matrix(item(parts, s), rows, cols), multiplication(K, s)));
        release(start, M);
    }
    return K->algebraic ? in_lowest_terms(M) : M;
}

Node first_part(const field_t *K, Node node) {
    return K->roots ? item(field(node, "parts"), 0) : node;
}

Matrix read_exact_row(const field_t *K, Node node) {
    return K->roots ? read_exact(K, node, 1, width(first_part(K, node))) : read_row(node);
}

Matrix embedded(const field_t *K, Matrix M) {
    return kronecker(M, identity(K->degree));
}

Matrix from_coordinates(const field_t *K, Matrix coordinates) {
    if (!K->roots)
        return coordinates;
    long d = K->degree;
    Matrix M = zeros(coordinates->rows, coordinates->cols * d);
    for (long s = 0; s < d; s++) {
        Matrix part = mul(kronecker(identity(M->rows / d), rows_of(identity(d), s, 1)), coordinates);
        M = add(M, kronecker(part, multiplication(K, s)));
    }
    return M;
}

/* lemma:sign */
int sign_of(const field_t *K, Number x) {
    if (!K->roots || is_zero(x))
        return is_zero(x) ? 0 : mpz_sgn(x->entries->value);
    Number size = mul(ones(1, K->degree), absolute(cols_of(x, 0, 1)));
    for (long places = 20;; places *= 2) {
        Number near = rounded(K, x, places);
        if (less(mul(size, power_of_ten(-places)), absolute(near)))
            return mpz_sgn(near->entries->value);
    }
}

Matrix trace_form(const field_t *K, Matrix M) {
    if (K->algebraic) {
        Matrix G = zeros(0, K->degree);
        for (long s = 0; s < K->degree; s++)
            G = above(G, rows_of(multiplication(K, s), 0, 1));
        return mul(kronecker(identity(M->rows / K->degree), G), M);
    }
    matrix_t *squares = zeros(M->rows, M->rows);
    for (long i = 0; i < M->rows; i++)
        append(squares, i, i, K->square[i % K->degree]);
    return mul(squares, M);
}

/* Each block moves to its mirror image, and stays as it is. */
static Matrix blocks_transposed(const field_t *K, Matrix M) {
    Mark start = mark();
    long d = K->degree;
    Matrix firsts = transpose(mul(M, kronecker(identity(M->cols / d), cols_of(identity(d), 0, 1)))),
           T = zeros(M->cols, M->rows);
    Mark parts = mark();
    for (long s = 0; s < d; s++) {
        T = add(T, kronecker(mul(firsts, kronecker(identity(M->rows / d), cols_of(identity(d), s, 1))),
                             multiplication(K, s)));
        release(parts, T);
    }
    T = in_lowest_terms(T);
    release(start, T);
    return T;
}

/* The trace form of the transpose is the transpose of the trace form. */
Matrix transposed(const field_t *K, Matrix M) {
    if (!K->roots)
        return transpose(M);
    if (K->algebraic)
        return blocks_transposed(K, M);
    Matrix scaled = transpose(trace_form(K, M));
    matrix_t *T = zeros(scaled->rows, scaled->cols);
    mpz_ptr value = new_integer();
    mpz_set(T->denominator, scaled->denominator);
    EACH_ENTRY (e, scaled) {
        spend(product_work(e->value, K->square[e->row % K->degree]));
        mpz_divexact(value, e->value, K->square[e->row % K->degree]); /* this leaves a numerator of M */
        append(T, e->row, e->col, value);
    }
    return T;
}

/* The first column of a block holds the entry's coordinates. */
Matrix rounded(const field_t *K, Matrix M, long places) {
    long d = K->degree;
    Number unit = power_of_ten(-places);
    matrix_t *basis = zeros(1, d);
    mpz_ptr root = new_integer();
    for (long s = 0; s < d && !K->algebraic; s++) {
        mpz_set(root, scale(whole(K->square[s]), power_of_ten(2 * places))->entries->value);
        spend(product_work(root, root));
        mpz_sqrt(root, root);
        append(basis, 0, s, root);
    }
    Matrix coordinates = mul(M, kronecker(identity(M->cols / d), cols_of(identity(d), 0, 1)));
    Matrix row = K->algebraic ? rounded_basis(K->algebraic, places) : scale(unit, basis);
    return mul(kronecker(identity(M->rows / d), row), coordinates);
}

long read_parts(Node root) {
    if (!has(root, "complex"))
        return 1;
    require(json_is_true(field(root, "complex")), field(root, "complex"), "is not true");
    return 2;
}

static Matrix real_form(Matrix even) {
    Mark start = mark();
    Matrix zero = zeros(1, 1), one = fraction(1, 1);
    Matrix odd = mul(kronecker(identity(even->rows / 2), blocks(zero, neg(one), one, zero)), even);
    Matrix form = add(kronecker(even, beside(one, zero)), kronecker(odd, beside(zero, one)));
    release(start, form);
    return form;
}

Matrix read_real_form(Node node, long rows, long cols, long parts) {
    Mark start = mark();
    Matrix M = parts == 1 ? read_matrix(node, rows, cols) : real_form(read_matrix(node, rows, cols / 2));
    release(start, M);
    return M;
}

/* The product is a real form too, so its even columns are enough. */
Matrix real_form_product(Matrix A, Matrix B, long parts) {
    if (parts == 1)
        return mul(A, B);
    Mark start = mark();
    Matrix product = real_form(mul(A, mul(B, kronecker(identity(B->cols / 2), cols_of(identity(2), 0, 1)))));
    release(start, product);
    return product;
}
