#include "linalg/zmat.h"

#include "base/progress.h"
#include "dense/wmat.h"

/* Below this size in any dimension, FLINT's product is no faster than a loop. */
enum { DENSE_SIZE = 12 };

/* The non-zero entries of a matrix by rows. It points into the matrix. */
typedef struct {
    slong rows;
    slong *start; /* row i has entries start[i] .. start[i + 1] - 1 */
    slong *column;
    const fmpz **value;
} sparse_t;

static void sparse_init(sparse_t *sparse, const fmpz_mat_t a) {
    slong rows = fmpz_mat_nrows(a), cols = fmpz_mat_ncols(a), count = 0;
    for (slong i = 0; i < rows; i++)
        for (slong j = 0; j < cols; j++)
            count += !fmpz_is_zero(fmpz_mat_entry(a, i, j));
    *sparse = (sparse_t){rows, allocate(rows + 1, sizeof(slong)), allocate(count, sizeof(slong)),
                         allocate(count, sizeof(fmpz *))};
    count = 0;
    for (slong i = 0; i < rows; i++) {
        for (slong j = 0; j < cols; j++)
            if (!fmpz_is_zero(fmpz_mat_entry(a, i, j))) {
                sparse->column[count] = j;
                sparse->value[count++] = fmpz_mat_entry(a, i, j);
            }
        sparse->start[i + 1] = count;
    }
}

static void sparse_clear(sparse_t *sparse) {
    flint_free(sparse->start);
    flint_free(sparse->column);
    flint_free((void *)sparse->value);
}

/* out += vector * sparse, for row vectors. */
static void sparse_addmul(fmpz *out, const fmpz *vector, const sparse_t *sparse) {
    for (slong k = 0; k < sparse->rows; k++)
        if (!fmpz_is_zero(vector + k))
            for (slong e = sparse->start[k]; e < sparse->start[k + 1]; e++)
                fmpz_addmul(out + sparse->column[e], vector + k, sparse->value[e]);
}

static double words(const fmpz_mat_t a) {
    slong count = 1 + FLINT_ABS(fmpz_mat_max_bits(a)) / FLINT_BITS;
    return (double)count;
}

typedef enum { BY_TERMS, BY_PRIMES, BY_PLANES } method_t;

/* Compares rough nanoseconds. The loop pays for each non-zero term. FLINT works modulo a prime for each word
 * of the result, and converts every entry, unless the entries are single words. Planes of digits pay for each
 * pair of words, so they suit a factor with short entries. */
static method_t cheapest_method(const fmpz_mat_t a, const fmpz_mat_t b, const sparse_t *sparse) {
    slong rows = fmpz_mat_nrows(a), inner = sparse->rows, cols = fmpz_mat_ncols(b), terms = 0;
    if (rows < DENSE_SIZE || inner < DENSE_SIZE || cols < DENSE_SIZE)
        return BY_TERMS;
    for (slong i = 0; i < rows; i++)
        for (slong k = 0; k < inner; k++)
            if (!fmpz_is_zero(fmpz_mat_entry(a, i, k)))
                terms += sparse->start[k + 1] - sparse->start[k];
    if (terms < rows * inner * cols / 64) /* too few to be worth measuring the entries */
        return BY_TERMS;
    double left = words(a), right = words(b), primes = left + right - 1;
    double volume = (double)(rows * inner * cols),
           entries = (double)(rows * inner + inner * cols + rows * cols);
    double by_primes = primes * volume + (primes > 1 ? primes * (50 + primes) * entries : 0);
    double by_planes = 0.25 * left * right * volume + (20 + 4 * primes) * entries;
    if ((double)terms * (20 + left * right * 1.5) < FLINT_MIN(by_primes, by_planes))
        return BY_TERMS;
    return by_primes < by_planes ? BY_PRIMES : BY_PLANES;
}

static void multiply_by_planes(fmpz_mat_t out, const fmpz_mat_t a, const fmpz_mat_t b) {
    const listener_t *listener = progress_listen(NULL); /* callers rely on a whole product */
    wmat_t left, right, product;
    wmat_init_zmat(&left, a);
    wmat_init_zmat(&right, b);
    wmat_init_product(&product, &left, &right);
    wmat_clear(&left);
    wmat_clear(&right);
    for (slong i = 0; i < product.rows; i++)
        for (slong j = 0; j < product.cols; j++)
            wmat_get_fmpz(fmpz_mat_entry(out, i, j), &product, i, j);
    wmat_clear(&product);
    progress_listen(listener);
}

void zmat_init_product(fmpz_mat_t c, const fmpz_mat_t a, const fmpz_mat_t b) {
    fmpz_mat_init(c, fmpz_mat_nrows(a), fmpz_mat_ncols(b));
    if (fmpz_mat_is_empty(a) || fmpz_mat_is_empty(b))
        return;
    sparse_t sparse;
    sparse_init(&sparse, b);
    method_t method = cheapest_method(a, b, &sparse);
    if (method != BY_TERMS)
        (method == BY_PRIMES ? fmpz_mat_mul : multiply_by_planes)(c, a, b);
    else
        for (slong i = 0; i < fmpz_mat_nrows(a); i++)
            sparse_addmul(fmpz_mat_entry(c, i, 0), fmpz_mat_entry(a, i, 0), &sparse);
    sparse_clear(&sparse);
}

void zmat_init_transpose(fmpz_mat_t out, const fmpz_mat_t a) {
    fmpz_mat_init(out, fmpz_mat_ncols(a), fmpz_mat_nrows(a));
    if (!fmpz_mat_is_empty(a))
        fmpz_mat_transpose(out, a);
}

void zmat_init_numerators(fmpz_mat_t out, fmpz_t denominator, const fmpq_mat_t a) {
    slong rows = fmpq_mat_nrows(a), cols = fmpq_mat_ncols(a);
    fmpz_mat_init(out, rows, cols);
    fmpz_one(denominator);
    for (slong i = 0; i < rows; i++)
        for (slong j = 0; j < cols; j++)
            if (!fmpz_is_one(fmpq_mat_entry_den(a, i, j)) &&
                !fmpz_divisible(denominator, fmpq_mat_entry_den(a, i, j)))
                fmpz_lcm(denominator, denominator, fmpq_mat_entry_den(a, i, j));
    for (slong i = 0; i < rows; i++)
        for (slong j = 0; j < cols; j++)
            if (!fmpq_is_zero(fmpq_mat_entry(a, i, j))) {
                fmpz *entry = fmpz_mat_entry(out, i, j);
                fmpz_divexact(entry, denominator, fmpq_mat_entry_den(a, i, j));
                fmpz_mul(entry, entry, fmpq_mat_entry_num(a, i, j));
            }
}

void power_of_ten(fmpz_t out, slong exponent) {
    fmpz_set_ui(out, 10);
    fmpz_pow_ui(out, out, (ulong)exponent);
}
