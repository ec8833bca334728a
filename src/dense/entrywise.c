/* Sums, scalings and dot products of wide matrices. Each loop is compiled once for every short length of its
 * operands, which lets the compiler unroll the words, and once for any length. */
#include "base/parallel.h"
#include "dense/limbs.h"
#include "dense/wmat.h"

#include <string.h>

typedef struct {
    wmat_t sum, a, b;
} operands_t;

#define LENGTHS(x, y) ((x) <= SHORT_LIMBS && (y) <= SHORT_LIMBS ? 8 * (x) + (y) : 0)
#define FOR_LENGTHS(x, y, loop)                                                                              \
    case LENGTHS(x, y):                                                                                      \
        loop(&operands, first, end, x, y);                                                                   \
        break
#define WITH_CONSTANT_LENGTHS(loop)                                                                          \
    const operands_t operands = *(const operands_t *)context;                                                \
    switch (LENGTHS(operands.a.limbs, operands.b.limbs)) {                                                   \
        FOR_LENGTHS(1, 1, loop);                                                                             \
        FOR_LENGTHS(1, 2, loop);                                                                             \
        FOR_LENGTHS(2, 1, loop);                                                                             \
        FOR_LENGTHS(2, 2, loop);                                                                             \
        FOR_LENGTHS(2, 3, loop);                                                                             \
        FOR_LENGTHS(3, 2, loop);                                                                             \
        FOR_LENGTHS(3, 3, loop);                                                                             \
        FOR_LENGTHS(3, 4, loop);                                                                             \
        FOR_LENGTHS(4, 2, loop);                                                                             \
        FOR_LENGTHS(4, 3, loop);                                                                             \
        FOR_LENGTHS(4, 4, loop);                                                                             \
    default:                                                                                                 \
        loop(&operands, first, end, operands.a.limbs, operands.b.limbs);                                     \
    }

static double nanoseconds(const wmat_t *a, const wmat_t *b) {
    return 5 + (double)(a->limbs * b->limbs);
}

void wmat_zero(const wmat_t *a) {
    for (slong i = 0; i < a->rows; i++)
        for (slong j = 0; j < a->cols; j++)
            memset(wmat_entry(a, i, j), 0, (size_t)a->limbs * sizeof(ulong));
}

void wmat_negate(const wmat_t *a) {
    for (slong i = 0; i < a->rows; i++)
        for (slong j = 0; j < a->cols; j++)
            limbs_set_signed(wmat_entry(a, i, j), wmat_entry(a, i, j), a->limbs, ~UWORD(0));
}

bool wmat_is_real_form(const wmat_t *matrix) {
    const wmat_t a = matrix->col_step <= matrix->row_step ? *matrix : wmat_transpose(matrix);
    bool holds = a.rows % 2 == 0 && a.cols % 2 == 0;
    for (slong i = 0; holds && i < a.rows; i += 2)
        for (slong j = 0; holds && j < a.cols; j += 2) {
            const ulong *real = wmat_entry(&a, i, j), *below = real + a.row_step, *beside = real + a.col_step;
            ulong differs = limbs_sign(below, a.limbs) & limbs_sign(beside, a.limbs), carry = 1;
            for (slong k = 0; k < a.limbs; k++) {
                differs |= (real[k] ^ below[a.col_step + k]) | (beside[k] ^ (~below[k] + carry));
                carry &= below[k] == 0;
            }
            holds = differs == 0;
        }
    return holds;
}

static void complete_rows(void *context, slong first, slong end) {
    const wmat_t a = *(const wmat_t *)context;
    for (slong i = 2 * first; i < 2 * end; i += 2)
        for (slong j = 0; j + 1 < a.cols; j += 2) {
            limbs_set_signed(wmat_entry(&a, i, j + 1), wmat_entry(&a, i + 1, j), a.limbs, ~UWORD(0));
            limbs_set_signed(wmat_entry(&a, i + 1, j + 1), wmat_entry(&a, i, j), a.limbs, 0);
        }
}

void wmat_complete_real_form(const wmat_t *a) {
    parallel_ranges(a->rows / 2, (double)(a->cols * a->limbs), complete_rows, &(wmat_t[]){*a});
}

static void add_rows(void *context, slong first, slong end) {
    const wmat_t sum = ((const operands_t *)context)->sum, a = ((const operands_t *)context)->a;
    for (slong i = first; i < end; i++)
        for (slong j = 0; j < a.cols; j++)
            limbs_add_shifted(wmat_entry(&sum, i, j), sum.limbs, wmat_entry(&a, i, j), a.limbs,
                              a.scale - sum.scale);
}

void wmat_add(const wmat_t *sum, const wmat_t *a) {
    parallel_ranges(a->rows, (double)(2 * a->cols * sum->limbs), add_rows,
                    &(operands_t){.sum = *sum, .a = *a});
}

ALWAYS_INLINE void add_scaled_loop(const operands_t *work, slong first, slong end, slong a_limbs,
                                   slong b_limbs) {
    slong shift = work->a.scale + work->b.scale - work->sum.scale;
    ulong few[2 * SHORT_LIMBS];
    ulong *product = a_limbs + b_limbs > COUNT_OF(few) ? allocate(a_limbs + b_limbs, sizeof(ulong)) : few;
    for (slong i = first; i < end; i++)
        for (slong j = 0; j < work->a.cols; j++) {
            limbs_multiply(product, wmat_entry(&work->a, i, j), a_limbs, wmat_entry(&work->b, 0, j), b_limbs);
            limbs_add_shifted(wmat_entry(&work->sum, i, j), work->sum.limbs, product, a_limbs + b_limbs,
                              shift);
        }
    if (product != few)
        flint_free(product);
}

static void add_scaled_rows(void *context, slong first, slong end) {
    WITH_CONSTANT_LENGTHS(add_scaled_loop)
}

void wmat_add_scaled(const wmat_t *sum, const wmat_t *a, const wmat_t *factors) {
    parallel_ranges(a->rows, (double)a->cols * nanoseconds(a, factors), add_scaled_rows,
                    &(operands_t){.sum = *sum, .a = *a, .b = *factors});
}

ALWAYS_INLINE void dots_loop(const operands_t *work, slong first, slong end, slong a_limbs, slong b_limbs) {
    slong length = a_limbs + b_limbs;
    ulong few[2 * SHORT_LIMBS], *product = length > COUNT_OF(few) ? allocate(length, sizeof(ulong)) : few;
    for (slong i = 0; i < work->a.rows; i++)
        for (slong j = first; j < end; j++) {
            limbs_multiply(product, wmat_entry(&work->a, i, j), a_limbs, wmat_entry(&work->b, i, j), b_limbs);
            limbs_add(wmat_entry(&work->sum, 0, j), length + 1, product, length);
        }
    if (product != few)
        flint_free(product);
}

static void dot_columns(void *context, slong first, slong end) {
    WITH_CONSTANT_LENGTHS(dots_loop)
}

void wmat_add_column_dots(fmpz *out, const wmat_t *a, const wmat_t *b) {
    operands_t work = {.a = *a, .b = *b};
    fmpz_t dot;
    fmpz_init(dot);
    wmat_init(&work.sum, 1, a->cols, 64 * (a->limbs + b->limbs), 0); /* a word more than a product */
    parallel_ranges(a->cols, (double)a->rows * nanoseconds(a, b), dot_columns, &work);
    for (slong j = 0; j < a->cols; j++) {
        wmat_get_fmpz(dot, &work.sum, 0, j);
        fmpz_add(out + j, out + j, dot);
    }
    wmat_clear(&work.sum);
    fmpz_clear(dot);
}
