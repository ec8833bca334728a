#include "linalg/modular.h"

#include <string.h>

void modular_basis_init(modular_basis_t *basis, slong most, slong width, ulong prime) {
    *basis = (modular_basis_t){.width = width,
                               .rows = allocate((most + 1) * width, sizeof(ulong)),
                               .pivot = allocate(most + 1, sizeof(slong)),
                               .end = allocate(most + 1, sizeof(slong))};
    nmod_init(&basis->mod, prime);
}

void modular_basis_clear(modular_basis_t *basis) {
    flint_free(basis->rows);
    flint_free(basis->pivot);
    flint_free(basis->end);
}

ulong *modular_basis_candidate(modular_basis_t *basis) {
    return memset(basis->rows + basis->count * basis->width, 0, (size_t)basis->width * sizeof(ulong));
}

/* row += factor other. The sums are not reduced, only kept below the bound, the square of the prime. */
static void add_multiple_plainly(ulong *row, const ulong *other, slong count, ulong factor, ulong bound) {
    for (slong j = 0; j < count; j++) {
        ulong sum = row[j] + factor * other[j];
        row[j] = FLINT_MIN(sum, sum - bound);
    }
}

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>

/* Likewise, four at a time. The sign of sum - bound chooses between that and the sum. */
__attribute__((target("avx2"))) static void add_multiple_in_fours(ulong *row, const ulong *other, slong count,
                                                                  ulong factor, ulong bound) {
    const __m256i factors = _mm256_set1_epi64x((slong)factor), bounds = _mm256_set1_epi64x((slong)bound);
    for (slong j = 0; j < count; j += 4) {
        __m256i product = _mm256_mul_epu32(factors, _mm256_loadu_si256((const __m256i *)(other + j)));
        __m256i sum = _mm256_add_epi64(product, _mm256_loadu_si256((const __m256i *)(row + j)));
        __m256d less = _mm256_castsi256_pd(_mm256_sub_epi64(sum, bounds));
        _mm256_storeu_pd((double *)(row + j), _mm256_blendv_pd(less, _mm256_castsi256_pd(sum), less));
    }
}
#endif

static void add_multiple(ulong *row, const ulong *other, slong count, ulong factor, ulong bound) {
    slong done = 0;
#if defined(__x86_64__) && defined(__GNUC__)
    if (__builtin_cpu_supports("avx2"))
        add_multiple_in_fours(row, other, done = count / 4 * 4, factor, bound);
#endif
    add_multiple_plainly(row + done, other + done, count - done, factor, bound);
}

static inline ulong reduced(ulong x, nmod_t mod) {
    if (x >= mod.n)
        NMOD_RED2(x, UWORD(0), x, mod);
    return x;
}

slong modular_basis_add(modular_basis_t *basis) {
    const nmod_t mod = basis->mod;
    slong width = basis->width, pivot = 0, end = width;
    ulong *row = basis->rows + basis->count * width;
    for (slong k = 0; k < basis->count; k++) {
        slong c = basis->pivot[k];
        ulong entry = reduced(row[c], mod);
        if (entry != 0)
            add_multiple(row + c, basis->rows + k * width + c, basis->end[k] - c, mod.n - entry,
                         mod.n * mod.n);
    }
    for (slong j = 0; j < width; j++)
        row[j] = reduced(row[j], mod);
    while (pivot < width && row[pivot] == 0)
        pivot++;
    if (pivot == width)
        return -1;
    while (row[end - 1] == 0)
        end--;
    _nmod_vec_scalar_mul_nmod(row + pivot, row + pivot, end - pivot, nmod_inv(row[pivot], mod), mod);
    basis->end[basis->count] = end;
    basis->pivot[basis->count++] = pivot;
    return pivot;
}

/* A row is zero at the pivots of the earlier ones, so the last row is solved first. */
slong modular_basis_null_vector(ulong *entries, slong *places, const modular_basis_t *basis, slong column) {
    slong count = 1;
    entries[0] = 1;
    places[0] = column;
    for (slong k = basis->count - 1; k >= 0; k--) {
        const ulong *row = basis->rows + k * basis->width;
        ulong sum = 0;
        for (slong j = 0; j < count; j++)
            sum = nmod_addmul(sum, row[places[j]], entries[j], basis->mod);
        if (sum != 0) {
            entries[count] = nmod_neg(sum, basis->mod);
            places[count++] = basis->pivot[k];
        }
    }
    return count;
}

ulong rational_residue(const fmpq_t x, nmod_t mod) {
    if (fmpq_is_zero(x))
        return 0;
    ulong numerator = fmpz_fdiv_ui(fmpq_numref(x), mod.n);
    if (fmpz_is_one(fmpq_denref(x)))
        return numerator;
    return nmod_div(numerator, fmpz_fdiv_ui(fmpq_denref(x), mod.n), mod);
}

void modular_add_row(ulong *out, int sign, const qsparse_t *a, slong i, nmod_t mod) {
    for (slong k = qsparse_row_start(a, i); k < qsparse_row_end(a, i); k++) {
        ulong residue = rational_residue(a->value + k, mod), *entry = out + a->column[k];
        *entry = sign > 0 ? nmod_add(*entry, residue, mod) : nmod_sub(*entry, residue, mod);
    }
}
