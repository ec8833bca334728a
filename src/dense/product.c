/* Products of wide matrices, by the cheapest of three methods: a kernel on planes of digits; sums of the
 * right factor's rows, which skip the zeros of the left one and suit a few very long entries; or, where a
 * double's accuracy is enough and nothing is to be proved, one call of dgemm. Of a product of two real forms,
 * only the even columns are computed. */
#include "base/blas.h"
#include "base/parallel.h"
#include "base/progress.h"
#include "dense/digits.h"
#include "dense/kernel.h"
#include "dense/limbs.h"

#include <math.h>
#include <stdatomic.h>
#include <string.h>

enum { LONG_ROW = 1000 }; /* words, beside which it costs nothing to ask whether to stop */

/* A row of entries x_j of `limbs` words is held as the one integer sum x_j 2^(64 limbs j). A combination of
 * rows is then a combination of long integers, which GMP forms at its full speed (lemma:rows). */
typedef struct {
    wmat_t out, a, b;
    wmat_t joined; /* the rows of b, with entries as long as those of the exact product */
    atomic_bool *stopped;
} row_sums_t;

static void join_rows(void *context, slong first, slong end) {
    const wmat_t b = ((const row_sums_t *)context)->b, joined = ((const row_sums_t *)context)->joined;
    for (slong i = first; i < end; i++) {
        ulong borrow = 0;
        for (slong j = 0; j < b.cols; j++) {
            const ulong *x = wmat_entry(&b, i, j);
            ulong *entry = wmat_entry(&joined, i, j);
            for (slong k = 0; k < joined.limbs; k++) {
                ulong word = limbs_word(x, b.limbs, k);
                entry[k] = word - borrow;
                borrow = word < borrow;
            }
            borrow = entry[joined.limbs - 1] >> 63;
        }
    }
}

/* Undoes the joining in place. */
static void split_row(ulong *row, slong count, slong limbs) {
    ulong carry = 0;
    for (ulong *entry = row; entry < row + count * limbs; entry += limbs) {
        ulong next = entry[limbs - 1] >> 63;
        for (slong k = 0; k < limbs; k++) {
            entry[k] += carry;
            carry = entry[k] < carry;
        }
        carry = next;
    }
}

/* sum += x row, modulo 2^(64 length). The scratch holds length + 2 limbs words. */
static void add_multiple(ulong *sum, const ulong *row, slong length, const ulong *x, slong limbs,
                         ulong *scratch) {
    ulong negative = limbs_sign(x, limbs), *product = scratch + limbs;
    limbs_set_signed(scratch, x, limbs, negative);
    while (limbs > 0 && (scratch[limbs - 1] == 0 || limbs > length))
        limbs--;
    if (limbs > SHORT_LIMBS) {
        mpn_mul(product, row, length, scratch, limbs);
        if (negative)
            mpn_sub_n(sum, sum, product, length);
        else
            mpn_add_n(sum, sum, product, length);
        return;
    }
    for (slong k = 0; k < limbs; k++)
        if (negative)
            mpn_submul_1(sum + k, row, length - k, scratch[k]);
        else
            mpn_addmul_1(sum + k, row, length - k, scratch[k]);
}

static void sum_rows(void *context, slong first, slong end) {
    const row_sums_t work = *(const row_sums_t *)context;
    const slong limbs = work.joined.limbs, length = work.b.cols * limbs;
    const slong dropped = work.a.scale + work.b.scale - work.out.scale;
    ulong *scratch = allocate(2 * (length + work.a.limbs), sizeof(ulong)),
          *sum = scratch + length + 2 * work.a.limbs;
    for (slong i = first; i < end && !*work.stopped; i++) {
        if (length > LONG_ROW && progress_cancelled())
            *work.stopped = true;
        memset(sum, 0, (size_t)length * sizeof(ulong));
        for (slong k = 0; k < work.a.cols; k++)
            if (!limbs_are_zero(wmat_entry(&work.a, i, k), work.a.limbs))
                add_multiple(sum, wmat_entry(&work.joined, k, 0), length, wmat_entry(&work.a, i, k),
                             work.a.limbs, scratch);
        split_row(sum, work.b.cols, limbs);
        for (slong j = 0; j < work.b.cols; j++)
            limbs_add_shifted(wmat_entry(&work.out, i, j), work.out.limbs, sum + j * limbs, limbs, dropped);
    }
    flint_free(scratch);
}

static bool multiply_by_rows(const wmat_t *out, const wmat_t *a, const wmat_t *b, slong bits, double cost) {
    atomic_bool stopped = false;
    row_sums_t work = {.out = *out, .a = *a, .b = *b, .stopped = &stopped};
    wmat_init(&work.joined, b->rows, b->cols, bits + 1, b->scale);
    parallel_ranges(b->rows, (double)work.joined.row_step, join_rows, &work);
    parallel_ranges(a->rows, cost / (double)a->rows, sum_rows, &work);
    wmat_clear(&work.joined);
    return !stopped;
}

/* Rough nanoseconds. The count of terms stops when they pass `enough`. */
static double cost_by_rows(const wmat_t *a, slong a_bits, const wmat_t *b, slong bits, double enough) {
    slong a_limbs = a_bits / 64 + 1, length = b->cols * (bits / 64 + 1);
    double passes =
        fmin((double)a_limbs, 6 * sqrt((double)a_limbs)); /* GMP's long products are subquadratic */
    double term = 10 + 0.5 * passes * (double)length, cost = (double)((a->rows + b->rows) * length);
    for (slong i = 0; i < a->rows && cost < enough; i++)
        for (slong k = 0; k < a->cols; k++)
            cost += limbs_are_zero(wmat_entry(a, i, k), a->limbs) ? 0 : term;
    return cost;
}

enum { DOUBLE_BITS = 53, TOP_BITS = 62, ROWS_AT_ONCE = 256, LINES_AT_ONCE = 8 };
static const double DGEMM_NANOSECONDS = 0.05;

typedef struct {
    wmat_t out;
    const factor_t *left;
    const double *right;
    double unit; /* of a product of two tops, in the output */
} rough_product_t;

/* The top bits of some lines, ordered by inner place. For flint_free. */
static double *extract_tops(const factor_t *factor, slong first, slong count) {
    const slong inner = factor->lines.cols;
    double *tops = allocate_large(count * inner, sizeof(double));
    for (slong k = 0; k < inner; k += LINES_AT_ONCE) {
        wmat_t part = wmat_block(&factor->lines, first, k, count, FLINT_MIN(LINES_AT_ONCE, inner - k));
        digits_extract(tops + k * count, count, &part, factor->width - TOP_BITS, TOP_BITS);
    }
    return tops;
}

static void multiply_tops(void *context, slong first, slong end) {
    const rough_product_t work = *(const rough_product_t *)context;
    const int cols = (int)work.out.cols, inner = (int)work.left->lines.cols;
    const double zero = 0;
    double *sums = allocate((slong)ROWS_AT_ONCE * cols, sizeof(double));
    for (slong row = first * ROWS_AT_ONCE; first++ < end && !progress_cancelled(); row += ROWS_AT_ONCE) {
        const int rows = (int)FLINT_MIN(ROWS_AT_ONCE, work.out.rows - row);
        double *left = extract_tops(work.left, row, rows);
        BLAS_CALL(dgemm, "N", "T", &cols, &rows, &inner, &work.unit, work.right, &cols, left, &rows, &zero,
                  sums, &cols, 1, 1);
        for (slong i = 0; i < rows; i++)
            for (slong j = 0; j < cols; j++)
                limbs_add_shifted(wmat_entry(&work.out, row + i, j), work.out.limbs,
                                  &(ulong){(ulong)(slong)sums[i * cols + j]}, 1, 0);
        flint_free(left);
    }
    flint_free(sums);
}

/* For a result that fits in a word. */
static void approx_multiply_in_doubles(const wmat_t *out, const planes_t *planes, slong dropped) {
    double *right = extract_tops(&planes->right, 0, out->cols);
    slong exponent = planes->left.width + planes->right.width - 2L * TOP_BITS - dropped;
    parallel_ranges((out->rows - 1) / ROWS_AT_ONCE + 1,
                    DGEMM_NANOSECONDS * ROWS_AT_ONCE * (double)(planes->inner * out->cols), multiply_tops,
                    &(rough_product_t){*out, &planes->left, right, ldexp(1, (int)exponent)});
    flint_free(right);
}

/* A sum of products, each of size at most 2^(a_bits + b_bits), is below 2 to this power. */
static slong sum_bits(const planes_t *planes) {
    return planes->left.width + planes->right.width - 2 +
           (slong)FLINT_BIT_COUNT((ulong)planes->left.lines.cols);
}

/* Into a zero matrix, by the cheapest method. */
static bool multiply(const wmat_t *out, planes_t *planes, slong dropped, error_kind_t error) {
    const wmat_t a = planes->left.lines, b = wmat_transpose(&planes->right.lines);
    slong bits = sum_bits(planes), term_bits = planes->left.width + planes->right.width - 2;
    double by_planes = planes_plan(planes, dropped, error);
    double by_rows = cost_by_rows(&a, planes->left.width - 1, &b, bits, by_planes);
    if (by_rows < by_planes || (planes->kernel == &portable_kernel && blas_load(NULL) != DLCE_OK))
        return multiply_by_rows(out, &a, &b, bits, by_rows);
    bool is_quick = planes->levels == 1 && planes->kernel->nanoseconds < DGEMM_NANOSECONDS;
    if (error == ERROR_LIKELY && !is_quick && dropped > 0 && term_bits - dropped <= DOUBLE_BITS &&
        bits - dropped < FLINT_BITS && blas_load(NULL) == DLCE_OK) {
        approx_multiply_in_doubles(out, planes, dropped);
        if (wmat_bits(out) <= DOUBLE_BITS) /* terms that each fit a double may add up to more */
            return true;
    }
    return planes_multiply(out, planes, dropped);
}

/* What a kernel leaves out is below one unit, and cutting to the scale loses less than another. */
static bool init_product(wmat_t *out, const wmat_t *a, const wmat_t *b, slong scale, error_kind_t error) {
    planes_t planes = {.kernel = kernel_in_use(),
                       .left = {.lines = *a, .width = wmat_bits(a) + 1},
                       .right = {.lines = wmat_transpose(b), .width = wmat_bits(b) + 1}};
    slong dropped = a->scale + b->scale - scale;
    wmat_init(out, a->rows, b->cols, sum_bits(&planes) - dropped + (dropped > 0 ? 2 : 0), scale);
    if (a->rows == 0 || a->cols == 0 || b->cols == 0)
        return true;
    if (planes_are_symmetric(&planes) || !wmat_is_real_form(b) || !wmat_is_real_form(a))
        return multiply(out, &planes, dropped, error);
    wmat_t half = wmat_even_columns(out), columns = wmat_even_columns(b);
    planes.right.lines = wmat_transpose(&columns);
    bool finished = multiply(&half, &planes, dropped, error);
    wmat_complete_real_form(out);
    return finished;
}

bool wmat_init_rounded_product(wmat_t *out, const wmat_t *a, const wmat_t *b, slong scale) {
    return init_product(out, a, b, scale, ERROR_BOUNDED);
}

bool wmat_init_product(wmat_t *out, const wmat_t *a, const wmat_t *b) {
    return wmat_init_rounded_product(out, a, b, a->scale + b->scale);
}

void approx_wmat_init_product(wmat_t *out, const wmat_t *a, const wmat_t *b, slong scale) {
    init_product(out, a, b, scale, ERROR_LIKELY);
}

void approx_wmat_multiply_right(const wmat_t *a, const wmat_t *b) {
    wmat_t product;
    approx_wmat_init_product(&product, a, b, a->scale);
    wmat_zero(a);
    wmat_add(a, &product);
    wmat_clear(&product);
}
