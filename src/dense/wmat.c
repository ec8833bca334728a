/* Storage, and conversion to and from other numbers. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): for madvise */
#include "dense/wmat.h"

#include "base/parallel.h"
#include "dense/limbs.h"

#include <math.h>
#include <stdatomic.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 2 << 20, NEGLIGIBLE_BITS = 200 };

void *allocate_large(slong count, size_t size) {
    char *memory = allocate(count, size);
#ifdef MADV_HUGEPAGE
    size_t bytes = (size_t)count * size, skipped = -(uintptr_t)memory % HUGE_PAGE;
    if (bytes >= skipped + HUGE_PAGE)
        madvise(memory + skipped, (bytes - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#endif
    return memory;
}

void wmat_init(wmat_t *out, slong rows, slong cols, slong bits, slong scale) {
    slong limbs = FLINT_MAX(bits, 0) / 64 + 1;
    ulong *data = allocate_large(rows * cols * limbs, sizeof(ulong));
    *out = (wmat_t){data, rows, cols, limbs, cols * limbs, limbs, scale};
}

void wmat_clear(wmat_t *a) {
    flint_free(a->data);
    *a = (wmat_t){0};
}

void wmat_replace(wmat_t *a, const wmat_t *other) {
    wmat_clear(a);
    *a = *other;
}

typedef struct {
    wmat_t rows;
    slong word;
    _Atomic ulong any; /* the bits of that word in which some entry differs from its sign */
} bit_search_t;

static void gather_bits(void *context, slong first, slong end) {
    bit_search_t *search = context;
    const wmat_t rows = search->rows;
    const slong word = search->word;
    ulong any = 0;
    for (slong i = first; i < end; i++) {
        const ulong *x = wmat_entry(&rows, i, 0);
#pragma GCC unroll 4
        for (slong j = 0; j < rows.cols; j++, x += rows.col_step)
            any |= x[word] ^ limbs_sign(x, rows.limbs);
    }
    atomic_fetch_or(&search->any, any);
}

slong wmat_bits(const wmat_t *a) {
    bit_search_t search = {.rows = a->col_step <= a->row_step ? *a : wmat_transpose(a)};
    for (search.word = a->limbs - 1; search.word >= 0; search.word--) {
        parallel_ranges(search.rows.rows, (double)search.rows.cols, gather_bits, &search);
        ulong any = search.any;
        if (any)
            return 64 * search.word + (slong)FLINT_BIT_COUNT(any);
    }
    return 0;
}

slong wmat_nonzeros(const wmat_t *a) {
    const wmat_t rows = a->col_step <= a->row_step ? *a : wmat_transpose(a);
    slong count = 0;
    for (slong i = 0; i < rows.rows; i++)
        for (slong j = 0; j < rows.cols; j++)
            count += !limbs_are_zero(wmat_entry(&rows, i, j), rows.limbs);
    return count;
}

void wmat_get_residues(ulong *out, const wmat_t *a, slong i, nmod_t mod) {
    for (slong j = 0; j < a->cols; j++) {
        const ulong *x = wmat_entry(a, i, j);
        ulong residue = limbs_sign(x, a->limbs) & (mod.n - 1);
        if (!limbs_are_zero(x, a->limbs))
            for (slong k = a->limbs - 1; k >= 0; k--)
                NMOD_RED2(residue, residue, x[k], mod);
        out[j] = residue;
    }
}

void wmat_get_fmpz(fmpz_t out, const wmat_t *a, slong i, slong j) {
    const ulong *x = wmat_entry(a, i, j);
    slong length = limbs_bits(x, a->limbs) / 64 + 1;
    if (length == 1) {
        fmpz_set_si(out, (slong)x[0]);
        return;
    }
    mpz_ptr large = _fmpz_promote(out);
    ulong sign = limbs_sign(x, length);
    limbs_set_signed(mpz_limbs_write(large, length), x, length, sign);
    mpz_limbs_finish(large, sign ? -length : length);
}

void wmat_set_fmpz(const wmat_t *a, slong i, slong j, const fmpz_t x) {
    ulong *entry = wmat_entry(a, i, j);
    if (!COEFF_IS_MPZ(*x)) {
        for (slong k = 0; k < a->limbs; k++)
            entry[k] = (ulong)(k ? *x >> 63 : *x);
        return;
    }
    mpz_srcptr large = COEFF_TO_PTR(*x);
    for (slong k = 0; k < a->limbs; k++)
        entry[k] = mpz_getlimbn(large, k);
    limbs_set_signed(entry, entry, a->limbs, mpz_sgn(large) < 0 ? ~UWORD(0) : 0);
}

void wmat_init_vector(wmat_t *out, const fmpz *entries, slong count) {
    wmat_init(out, 1, count, FLINT_ABS(_fmpz_vec_max_bits(entries, count)), 0);
    for (slong j = 0; j < count; j++)
        wmat_set_fmpz(out, 0, j, entries + j);
}

void wmat_init_zmat(wmat_t *out, const fmpz_mat_t a) {
    wmat_init(out, fmpz_mat_nrows(a), fmpz_mat_ncols(a), FLINT_ABS(fmpz_mat_max_bits(a)), 0);
    for (slong i = 0; i < out->rows; i++)
        for (slong j = 0; j < out->cols; j++)
            wmat_set_fmpz(out, i, j, fmpz_mat_entry(a, i, j));
}

/* 2^exponent, for an exponent in the range of doubles. */
static double power_of_two(slong exponent) {
    uint64_t bits = (uint64_t)(exponent + 1023) << 52;
    double result;
    memcpy(&result, &bits, sizeof result);
    return result;
}

void approx_wmat_get_doubles(double *out, const wmat_t *a, slong exponent) {
    for (slong i = 0; i < a->rows; i++)
        for (slong j = 0; j < a->cols; j++) {
            const ulong *x = wmat_entry(a, i, j);
            slong bits = limbs_bits(x, a->limbs), size = bits - a->scale - exponent;
            double top = (double)(slong)limbs_window(x, a->limbs, bits - 63);
            *out++ = size < -NEGLIGIBLE_BITS || top == 0 ? 0 : top * power_of_two(size - 63);
        }
}

void approx_wmat_set_row(const wmat_t *a, slong i, const double *entries) {
    for (slong j = 0; j < a->cols; j++)
        *wmat_entry(a, i, j) = (ulong)(slong)(entries[j] * power_of_two(DOUBLES_SCALE));
}

double approx_wmat_log_norm(const wmat_t *a) {
    slong position = wmat_bits(a) - 63;
    double *squares = allocate(a->cols, sizeof(double)), largest = 0;
    for (slong i = 0; i < a->rows; i++)
        for (slong j = 0; j < a->cols; j++) {
            double top = (double)(slong)limbs_window(wmat_entry(a, i, j), a->limbs, position);
            squares[j] += top * top;
        }
    for (slong j = 0; j < a->cols; j++)
        largest = fmax(largest, squares[j]);
    flint_free(squares);
    return (largest > 0 ? log2(largest) / 2 + (double)position : -1) - (double)a->scale;
}
