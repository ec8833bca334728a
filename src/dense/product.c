/* Products of wide matrices, by the cheaper of two methods: a kernel on planes of digits, or sums of the
 * right factor's rows, which skip the zeros of the left one and suit a few very long entries. */
#include "base/blas.h"
#include "base/parallel.h"
#include "dense/kernel.h"
#include "dense/limbs.h"

#include <math.h>
#include <string.h>

/* A row of entries x_j of `limbs` words is held as the one integer sum x_j 2^(64 limbs j). A combination of
 * rows is then a combination of long integers, which GMP forms at its full speed (lemma:rows). */
typedef struct {
    wmat_t out, a, b;
    wmat_t joined; /* the rows of b, with entries as long as those of the exact product */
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
    for (slong i = first; i < end; i++) {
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

static void multiply_by_rows(const wmat_t *out, const wmat_t *a, const wmat_t *b, slong bits, double cost) {
    row_sums_t work = {.out = *out, .a = *a, .b = *b};
    wmat_init(&work.joined, b->rows, b->cols, bits + 1, b->scale);
    parallel_ranges(b->rows, (double)work.joined.row_step, join_rows, &work);
    parallel_ranges(a->rows, cost / (double)a->rows, sum_rows, &work);
    wmat_clear(&work.joined);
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

void approx_wmat_init_product(wmat_t *out, const wmat_t *a, const wmat_t *b, slong scale) {
    slong dropped = a->scale + b->scale - scale, a_bits = wmat_bits(a), b_bits = wmat_bits(b);
    /* A sum of `cols` products, each of size at most 2^(a_bits + b_bits), is below 2^bits. */
    slong bits = a_bits + b_bits + (slong)FLINT_BIT_COUNT((ulong)a->cols);
    wmat_init(out, a->rows, b->cols, bits - dropped + (dropped > 0), scale);
    if (a->rows == 0 || a->cols == 0 || b->cols == 0)
        return;
    planes_t planes;
    double by_planes = planes_plan(&planes, a, a_bits, b, b_bits, dropped);
    double by_rows = cost_by_rows(a, a_bits, b, bits, by_planes);
    if (by_rows < by_planes || (kernel_in_use() == &portable_kernel && blas_load(NULL) != DLCE_OK))
        multiply_by_rows(out, a, b, bits, by_rows);
    else
        planes_multiply(out, &planes, dropped);
}

void wmat_init_product(wmat_t *out, const wmat_t *a, const wmat_t *b) {
    approx_wmat_init_product(out, a, b, a->scale + b->scale);
}

void approx_wmat_multiply_right(const wmat_t *a, const wmat_t *b) {
    wmat_t product;
    approx_wmat_init_product(&product, a, b, a->scale);
    wmat_zero(a);
    wmat_add(a, &product);
    wmat_clear(&product);
}
