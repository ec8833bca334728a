#include "matrix.h"

static void clear_matrix(void *matrix) {
    matrix_t *M = matrix;
    for (long k = 0; k < M->count; k++)
        mpz_clear(M->entries[k].value);
    mpz_clear(M->denominator);
    resize(M->entries, (size_t)M->capacity * sizeof(entry_t), 0);
}

matrix_t *zeros(long rows, long cols) {
    matrix_t *M = allocate_owner((long)sizeof *M + rows * (long)sizeof M->span[0], 1, clear_matrix);
    M->rows = rows;
    M->cols = cols;
    M->capacity = 1;
    M->entries = resize(NULL, 0, sizeof(entry_t));
    mpz_init_set_ui(M->denominator, 1);
    return M;
}

void append(matrix_t *M, long row, long col, mpz_srcptr numerator) {
    if (mpz_sgn(numerator) == 0)
        return;
    spend(64 + (long)mpz_size(numerator));
    if (M->count == M->capacity) {
        size_t size = (size_t)M->capacity * sizeof(entry_t);
        M->entries = resize(M->entries, size, 2 * size);
        M->capacity *= 2;
    }
    entry_t *e = M->entries + M->count;
    e->row = row;
    e->col = col;
    mpz_init_set(e->value, numerator);
    if (M->span[row].end == 0)
        M->span[row].first = M->count;
    M->span[row].end = ++M->count;
}

static void multiply(mpz_ptr product, mpz_srcptr a, mpz_srcptr b) {
    spend(product_work(a, b));
    mpz_mul(product, a, b);
}

static void add_product(mpz_ptr sum, mpz_srcptr a, mpz_srcptr b) {
    spend(product_work(a, b));
    mpz_addmul(sum, a, b);
}

void raise_to_multiple(mpz_ptr common, mpz_srcptr denominator) {
    spend(2 * product_work(common, denominator));
    if (mpz_divisible_p(common, denominator))
        return;
    if (!mpz_divisible_p(denominator, common))
        spend(16 * product_work(common, denominator));
    mpz_lcm(common, common, denominator);
}

static matrix_t *zeros_over(long rows, long cols, mpz_srcptr denominator) {
    matrix_t *M = zeros(rows, cols);
    spend((long)mpz_size(denominator));
    mpz_set(M->denominator, denominator);
    return M;
}

Matrix ones(long rows, long cols) {
    matrix_t *M = zeros(rows, cols);
    for (long k = 0; k < rows * cols; k++)
        append(M, k / cols, k % cols, M->denominator);
    return M;
}

Matrix partial_identity(long size, long count) {
    matrix_t *M = zeros(size, size);
    for (long k = 0; k < count; k++)
        append(M, k, k, M->denominator);
    return M;
}

Matrix identity(long size) {
    return partial_identity(size, size);
}

static Number quotient(mpz_srcptr numerator, mpz_srcptr denominator) {
    matrix_t *c = zeros_over(1, 1, denominator);
    append(c, 0, 0, numerator);
    return c;
}

Number fraction(long numerator, long denominator) {
    mpz_ptr a = new_integer(), b = new_integer();
    mpz_set_si(a, numerator);
    mpz_set_si(b, denominator);
    return quotient(a, b);
}

Number whole(mpz_srcptr value) {
    matrix_t *c = zeros(1, 1);
    append(c, 0, 0, value);
    return c;
}

Number reciprocal(Number positive) {
    return quotient(positive->denominator, positive->entries[0].value);
}

Matrix block(Matrix M, long row, long col, long rows, long cols) {
    matrix_t *B = zeros_over(rows, cols, M->denominator);
    for (long i = row < 0 ? 0 : row; i < row + rows && i < M->rows; i++) {
        spend(M->span[i].end - M->span[i].first);
        EACH_IN_ROW (e, M, i)
            if (e->col >= col && e->col < col + cols)
                append(B, i - row, e->col - col, e->value);
    }
    return B;
}

Matrix rows_of(Matrix M, long first, long count) {
    return block(M, first, 0, count, M->cols);
}

Matrix cols_of(Matrix M, long first, long count) {
    return block(M, 0, first, M->rows, count);
}

/* A, and B with its corner at (row, col), in one matrix that ends where B does. */
static Matrix join(Matrix A, Matrix B, long row, long col) {
    Mark start = mark();
    long rows = row + B->rows, cols = col + B->cols;
    Matrix M = add(block(A, 0, 0, rows, cols), block(B, -row, -col, rows, cols));
    release(start, M);
    return M;
}

Matrix beside(Matrix A, Matrix B) {
    return join(A, B, 0, A->cols);
}

Matrix above(Matrix A, Matrix B) {
    return join(A, B, A->rows, 0);
}

Matrix blocks(Matrix A, Matrix B, Matrix C, Matrix D) {
    return above(beside(A, B), beside(C, D));
}

/* A counting sort by column. */
Matrix transpose(Matrix M) {
    matrix_t *T = zeros_over(M->cols, M->rows, M->denominator);
    Mark start = mark();
    long *next = allocate(M->cols + 1, sizeof *next), *order = allocate(M->count, sizeof *order);
    EACH_ENTRY (e, M)
        next[e->col + 1]++;
    for (long j = 0; j < M->cols; j++)
        next[j + 1] += next[j];
    EACH_ENTRY (e, M)
        order[next[e->col]++] = e - M->entries;
    for (long k = 0; k < M->count; k++) {
        const entry_t *e = M->entries + order[k];
        append(T, e->col, e->row, e->value);
    }
    release(start, NULL);
    return T;
}

Matrix kronecker(Matrix A, Matrix B) {
    matrix_t *P = zeros(A->rows * B->rows, A->cols * B->cols);
    mpz_ptr product = new_integer();
    multiply(P->denominator, A->denominator, B->denominator);
    for (long i = 0; i < P->rows; i++)
        EACH_IN_ROW (a, A, i / B->rows)
            EACH_IN_ROW (b, B, i % B->rows) {
                multiply(product, a->value, b->value);
                append(P, i, a->col * B->cols + b->col, product);
            }
    return P;
}

static bool precedes(const entry_t *a, const entry_t *b) {
    return a->row != b->row ? a->row < b->row : a->col < b->col;
}

/* A + sign * B, by merging the two lists. */
static Matrix combine(Matrix A, long sign, Matrix B) {
    matrix_t *S = zeros_over(A->rows, A->cols, A->denominator);
    mpz_ptr factor_a = new_integer(), factor_b = new_integer(), sum = new_integer();
    raise_to_multiple(S->denominator, B->denominator);
    mpz_divexact(factor_a, S->denominator, A->denominator);
    mpz_divexact(factor_b, S->denominator, B->denominator);
    mpz_mul_si(factor_b, factor_b, sign);
    const entry_t *a = A->entries, *a_end = a + A->count, *b = B->entries, *b_end = b + B->count;
    while (a < a_end || b < b_end) {
        const entry_t *first = a == a_end || (b < b_end && precedes(b, a)) ? b : a;
        mpz_set_ui(sum, 0);
        if (a < a_end && !precedes(first, a))
            add_product(sum, (a++)->value, factor_a);
        if (b < b_end && !precedes(first, b))
            add_product(sum, (b++)->value, factor_b);
        append(S, first->row, first->col, sum);
    }
    return S;
}

Matrix add(Matrix A, Matrix B) {
    return combine(A, 1, B);
}

Matrix sub(Matrix A, Matrix B) {
    return combine(A, -1, B);
}

/* Each row of the product is a sum of rows of B, so zeros cost nothing. */
static Matrix plain_product(Matrix A, Matrix B) {
    matrix_t *P = zeros(A->rows, B->cols);
    multiply(P->denominator, A->denominator, B->denominator);
    Mark start = mark();
    mpz_ptr *sums = allocate(B->cols, sizeof(mpz_ptr));
    for (long i = 0; i < A->rows; i++) {
        progress_product(i + 1, A->rows);
        long low = B->cols, high = -1;
        EACH_IN_ROW (a, A, i)
            EACH_IN_ROW (b, B, a->col) {
                if (!sums[b->col])
                    sums[b->col] = new_integer();
                add_product(sums[b->col], a->value, b->value);
                low = least(low, b->col);
                high = greatest(high, b->col);
            }
        spend(high < low ? 1 : high - low);
        for (long j = low; j <= high; j++)
            if (sums[j]) {
                append(P, i, j, sums[j]);
                mpz_set_ui(sums[j], 0);
            }
    }
    release(start, NULL);
    return P;
}

/* Products of short integers cost GMP little more than the call, so a dense B is packed (Kronecker's
 * substitution): each run of RUN entries b_j in a row becomes the one integer sum_j b_j 2^(j bits). Packing
 * is linear, so A pack(B) = pack(A B), and it can be undone for entries x with |x| < 2^(bits - 1). */
enum { RUN = 64 };

static Matrix pack(Matrix M, long bits) {
    matrix_t *P = zeros_over(M->rows, M->cols / RUN + 1, M->denominator);
    mpz_ptr sum = new_integer(), term = new_integer();
    EACH_ENTRY (e, M) {
        spend(bits);
        mpz_mul_2exp(term, e->value, (mp_bitcnt_t)(e->col % RUN * bits));
        mpz_add(sum, sum, term);
        if (e + 1 == M->entries + M->span[e->row].end || e[1].col / RUN != e->col / RUN) {
            append(P, e->row, e->col / RUN, sum);
            mpz_set_ui(sum, 0);
        }
    }
    return P;
}

static Matrix unpack(Matrix P, long cols, long bits) {
    matrix_t *M = zeros_over(P->rows, cols, P->denominator);
    mpz_ptr rest = new_integer(), x = new_integer();
    EACH_ENTRY (e, P) {
        mpz_set(rest, e->value);
        for (long col = e->col * RUN; mpz_sgn(rest) != 0; col++) {
            spend(bits);
            mpz_fdiv_r_2exp(x, rest, (mp_bitcnt_t)bits); /* x becomes the remainder nearest to zero */
            if (mpz_tstbit(x, (mp_bitcnt_t)bits - 1))
                mpz_cdiv_r_2exp(x, rest, (mp_bitcnt_t)bits);
            append(M, e->row, col, x);
            mpz_sub(rest, rest, x);
            mpz_tdiv_q_2exp(rest, rest, (mp_bitcnt_t)bits);
        }
    }
    return M;
}

/* Each numerator x has |x| < 2^this. */
static long longest_bits(Matrix M) {
    long most = 0;
    spend(M->count);
    EACH_ENTRY (e, M)
        most = greatest(most, (long)mpz_sizeinbase(e->value, 2));
    return most;
}

/* This decides only the speed: B is dense, each of its rows is used often, and the integers are short. */
static bool packing_pays(Matrix A, Matrix B) {
    enum { MANY = 16, SHORT_BITS = 640 };
    return A->count > MANY * greatest(A->rows, A->cols) && B->cols > MANY &&
           B->count / B->cols >= B->rows / 2 && longest_bits(A) + longest_bits(B) <= SHORT_BITS;
}

static Matrix packed_product(Matrix A, Matrix B) {
    Mark start = mark();
    long bits = longest_bits(A) + longest_bits(B) + 1; /* so far, enough for one product and its sign */
    for (long terms = 1; terms < A->cols; terms *= 2)
        bits++;
    Matrix P = unpack(plain_product(A, pack(B, bits)), B->cols, bits);
    release(start, P);
    return P;
}

/* The quotients or the remainders of the numerators, by a power of two. */
static Matrix part_of(Matrix M, void (*divide)(mpz_ptr, mpz_srcptr, mp_bitcnt_t), long exponent) {
    matrix_t *P = zeros_over(M->rows, M->cols, M->denominator);
    mpz_ptr part = new_integer();
    EACH_ENTRY (e, M) {
        divide(part, e->value, (mp_bitcnt_t)exponent);
        append(P, e->row, e->col, part);
    }
    return P;
}

/* Numerators that are a little longer than a word are split into one word and a remainder. For doubles,
 * nearly all remainders are zero. */
Matrix mul(Matrix A, Matrix B) {
    if (!packing_pays(A, B))
        return plain_product(A, B);
    long excess = longest_bits(A) - GMP_NUMB_BITS;
    if (excess <= 0 || excess > 30)
        return packed_product(A, B);
    Mark start = mark();
    Matrix P = packed_product(part_of(A, mpz_tdiv_q_2exp, excess), B);
    release(start, P);
    P = scale(fraction(1L << excess, 1), P);
    release(start, P);
    P = add(P, mul(part_of(A, mpz_tdiv_r_2exp, excess), B));
    release(start, P);
    return P;
}

Matrix scale(Number c, Matrix M) {
    return kronecker(c, M);
}

Matrix neg(Matrix M) {
    return scale(fraction(-1, 1), M);
}

Number square(Number c) {
    return scale(c, c);
}

Matrix in_lowest_terms(Matrix M) {
    matrix_t *reduced = zeros(M->rows, M->cols);
    mpz_ptr common = new_integer(), part = new_integer();
    mpz_set(common, M->denominator);
    EACH_ENTRY (e, M) {
        spend(product_work(common, e->value));
        mpz_gcd(common, common, e->value);
    }
    mpz_divexact(reduced->denominator, M->denominator, common);
    EACH_ENTRY (e, M) {
        mpz_divexact(part, e->value, common);
        append(reduced, e->row, e->col, part);
    }
    return reduced;
}

Matrix truncated(Matrix M, Number unit) {
    matrix_t *T = zeros_over(M->rows, M->cols, unit->denominator);
    mpz_ptr value = new_integer();
    EACH_ENTRY (e, M) {
        multiply(value, e->value, unit->denominator);
        spend(product_work(value, M->denominator));
        mpz_fdiv_q(value, value, M->denominator);
        append(T, e->row, e->col, value);
    }
    return T;
}

Number square_root(Number c, Number unit) {
    mpz_ptr root = new_integer();
    Number cut = truncated(c, square(unit));
    EACH_ENTRY (e, cut) {
        spend(product_work(e->value, e->value));
        mpz_sqrt(root, e->value);
    }
    return quotient(root, unit->denominator);
}

Number norm_squared(Matrix M) {
    mpz_ptr sum = new_integer(), denominator = new_integer();
    EACH_ENTRY (e, M)
        add_product(sum, e->value, e->value);
    multiply(denominator, M->denominator, M->denominator);
    return quotient(sum, denominator);
}

Matrix absolute(Matrix M) {
    matrix_t *A = zeros_over(M->rows, M->cols, M->denominator);
    mpz_ptr value = new_integer();
    EACH_ENTRY (e, M) {
        mpz_abs(value, e->value);
        append(A, e->row, e->col, value);
    }
    return A;
}

Matrix signed_square(Matrix M) {
    matrix_t *S = zeros(M->rows, M->cols);
    mpz_ptr value = new_integer();
    multiply(S->denominator, M->denominator, M->denominator);
    EACH_ENTRY (e, M) {
        mpz_abs(value, e->value);
        multiply(value, value, e->value);
        append(S, e->row, e->col, value);
    }
    return S;
}

Matrix support(Matrix M) {
    matrix_t *S = zeros(M->rows, M->cols);
    EACH_ENTRY (e, M)
        append(S, e->row, e->col, S->denominator);
    return S;
}

bool is_zero(Matrix M) {
    return M->count == 0;
}

bool equal(Matrix A, Matrix B) {
    return A->rows == B->rows && A->cols == B->cols && is_zero(sub(A, B));
}

bool at_most(Matrix A, Matrix B) {
    Matrix excess = sub(A, B);
    EACH_ENTRY (e, excess)
        if (mpz_sgn(e->value) > 0)
            return false;
    return true;
}

bool less(Number a, Number b) {
    return !at_most(b, a);
}

bool is_integral(Matrix M) {
    return mpz_cmp_ui(M->denominator, 1) == 0;
}

/* For each column, an entry that is alone in its row, or NULL. */
static const entry_t **find_marks(Matrix basis) {
    const entry_t **marks = allocate(basis->cols, sizeof(const entry_t *));
    EACH_ENTRY (e, basis)
        if (basis->span[e->row].end - basis->span[e->row].first == 1)
            marks[e->col] = e;
    return marks;
}

bool is_marked(Matrix basis) {
    const entry_t **marks = find_marks(basis);
    for (long k = 0; k < basis->cols; k++)
        if (!marks[k])
            return false;
    return true;
}

/* The marked rows give the only coefficients that could work. */
bool spans(Matrix marked_basis, Matrix Y) {
    const entry_t **marks = find_marks(marked_basis);
    matrix_t *left_inverse = zeros(marked_basis->cols, marked_basis->rows);
    mpz_ptr value = new_integer();
    for (long k = 0; k < marked_basis->cols; k++)
        raise_to_multiple(left_inverse->denominator, marks[k]->value);
    for (long k = 0; k < marked_basis->cols; k++) {
        mpz_divexact(value, left_inverse->denominator, marks[k]->value);
        multiply(value, value, marked_basis->denominator);
        append(left_inverse, k, marks[k]->row, value);
    }
    return equal(mul(marked_basis, mul(left_inverse, Y)), Y);
}

void require_equal(Matrix A, Matrix B, Node place, const char *fault) {
    Matrix difference = sub(A, B);
    require(is_zero(difference), place, "%s (first at row %ld, column %ld)", fault,
            difference->entries[0].row, difference->entries[0].col);
}
