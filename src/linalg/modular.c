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

/* row += factor other. The sums are not reduced, only kept below the bound, a multiple of the prime. */
static void add_multiple(ulong *restrict row, const ulong *restrict other, slong count, ulong factor,
                         ulong bound) {
#pragma GCC unroll 4
    for (slong j = 0; j < count; j++) {
        ulong sum = row[j] + factor * other[j];
        row[j] = FLINT_MIN(sum, sum - bound);
    }
}

static ulong reduced(ulong x, nmod_t mod) {
    if (x >= mod.n)
        NMOD_RED(x, x, mod);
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
