#include "svd/split.h"

#include "base/parallel.h"
#include "dense/limbs.h"

static slong find_representative(slong *parent, slong node) {
    while (parent[node] != node)
        node = parent[node] = parent[parent[node]];
    return node;
}

/* Gives each of the columns, and then each of the rows, the number of its block. Counts the blocks. */
static slong label(slong *block, const qsparse_t *R, slong rows, slong cols, slong parts) {
    slong count = 0, *parent = allocate(rows + cols, sizeof(slong));
    for (slong node = 0; node < rows + cols; node++)
        parent[node] = node - node % parts;
    for (slong i = 0; i < R->rows; i++)
        for (slong k = R->start[i]; k < R->start[i + 1]; k++) {
            slong root = find_representative(parent, R->column[k]);
            parent[find_representative(parent, cols + i)] = root;
        }
    for (slong node = 0; node < rows + cols; node++)
        if (parent[node] == node)
            block[node] = count++;
    for (slong node = 0; node < rows + cols; node++)
        block[node] = block[find_representative(parent, node)];
    flint_free(parent);
    return count;
}

/* The exponent if x is a power of two, as the denominator of a double is. Otherwise -1. */
static slong exact_log(const fmpz_t x) {
    if (!COEFF_IS_MPZ(*x))
        return *x & (*x - 1) ? -1 : __builtin_ctzll((ulong)*x);
    return fmpz_val2(x) + 1 == fmpz_bits(x) ? (slong)fmpz_val2(x) : -1;
}

static void set_denominator(fmpz_t out, const qsparse_t *R) {
    slong twos = 0;
    fmpz_one(out);
    for (slong k = 0; k < qsparse_count(R); k++) {
        const fmpz *denominator = fmpq_denref(R->value + k);
        slong exponent = exact_log(denominator);
        twos = FLINT_MAX(twos, exponent);
        if (exponent < 0 && !fmpz_divisible(out, denominator))
            fmpz_lcm(out, out, denominator);
    }
    fmpz_mul_2exp(out, out, (ulong)FLINT_MAX(0, twos - (slong)fmpz_val2(out)));
}

typedef struct {
    const split_t *out;
    const qsparse_t *R;
} filling_t;

static void fill_rows(void *context, slong first, slong end) {
    const split_t *out = ((const filling_t *)context)->out;
    const qsparse_t *R = ((const filling_t *)context)->R;
    const bmat_t *a = &out->numerators;
    slong twos = exact_log(out->denominator);
    fmpz_t entry;
    fmpz_init(entry);
    for (slong i = first; i < end; i++)
        for (slong k = R->start[i]; k < R->start[i + 1]; k++) {
            const wmat_t *block = a->blocks + a->rows.block[i];
            const fmpz *numerator = fmpq_numref(R->value + k), *denominator = fmpq_denref(R->value + k);
            slong row = a->rows.place[i], col = a->cols.place[R->column[k]];
            if (twos >= 0 && !COEFF_IS_MPZ(*numerator)) {
                limbs_add_shifted(wmat_entry(block, row, col), block->limbs, (const ulong *)numerator, 1,
                                  exact_log(denominator) - twos);
            } else {
                fmpz_divexact(entry, out->denominator, denominator);
                fmpz_mul(entry, entry, numerator);
                wmat_set_fmpz(block, row, col, entry);
            }
        }
    fmpz_clear(entry);
}

static void init_from_labels(split_t *out, const qsparse_t *R, const partition_t *rows,
                             const partition_t *cols, slong count) {
    bmat_init(&out->numerators, rows, cols, count);
    out->parts = 1;
    fmpz_init(out->denominator);
    set_denominator(out->denominator, R);
    /* With b bits, x lies in [2^(b - 1), 2^b). So n d / e has at most b(n) + b(d) - b(e) + 1 bits. */
    slong *bits = allocate(count, sizeof(slong)), common = (slong)fmpz_bits(out->denominator) + 1;
    for (slong i = 0; i < R->rows; i++)
        for (slong k = R->start[i]; k < R->start[i + 1]; k++) {
            slong own =
                (slong)fmpz_bits(fmpq_numref(R->value + k)) - (slong)fmpz_bits(fmpq_denref(R->value + k));
            bits[rows->block[i]] = FLINT_MAX(bits[rows->block[i]], common + own);
        }
    for (slong b = 0; b < count; b++)
        wmat_init(out->numerators.blocks + b, partition_size(rows, b), partition_size(cols, b), bits[b], 0);
    flint_free(bits);
    parallel_ranges(R->rows, 10 * (double)qsparse_count(R) / (double)FLINT_MAX(R->rows, 1), fill_rows,
                    &(filling_t){out, R});
}

static void init_blocks(split_t *out, const qsparse_t *R, slong rows, slong cols, slong parts) {
    slong *block = allocate(rows + cols, sizeof(slong)), count = label(block, R, rows, cols, parts);
    partition_t by_row, by_col;
    partition_init(&by_col, block, cols, count);
    partition_init(&by_row, block + cols, rows, count);
    flint_free(block);
    init_from_labels(out, R, &by_row, &by_col, count);
    out->parts = parts;
}

void split_init(split_t *out, const qsparse_t *R, slong rows, slong cols) {
    init_blocks(out, R, rows, cols, 1);
}

void split_init_complex(split_t *out, const qsparse_t *R, slong rows, slong cols) {
    init_blocks(out, R, rows, cols, 2);
}

void split_init_whole(split_t *out, const qsparse_t *R, slong rows, slong cols) {
    partition_t by_row, by_col;
    partition_init(&by_col, NULL, cols, 1);
    partition_init(&by_row, NULL, rows, 1);
    init_from_labels(out, R, &by_row, &by_col, 1);
}

void split_clear(split_t *a) {
    bmat_clear(&a->numerators);
    fmpz_clear(a->denominator);
}

void split_init_numerators(qsparse_t *out, const split_t *split) {
    const bmat_t *a = &split->numerators;
    qsparse_init(out, a->rows.count, a->cols.count, bmat_nonzeros(a));
    for (slong i = 0, k = 0; i < out->rows; out->start[++i] = k) {
        slong b = a->rows.block[i];
        const wmat_t *block = a->blocks + b;
        for (slong j = 0; j < block->cols; j++)
            if (!limbs_are_zero(wmat_entry(block, a->rows.place[i], j), block->limbs)) {
                out->column[k] = partition_members(&a->cols, b)[j];
                wmat_get_fmpz(fmpq_numref(out->value + k++), block, a->rows.place[i], j);
            }
    }
}
