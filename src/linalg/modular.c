#include "linalg/modular.h"

void modular_basis_init(modular_basis_t *basis, slong most, slong width, ulong prime) {
    *basis = (modular_basis_t){.reciprocal = UWORD_MAX / prime,
                               .width = width,
                               .pivot = allocate(most + 1, sizeof(slong)),
                               .inverse = allocate(most + 1, sizeof(ulong)),
                               .row_of = allocate(width, sizeof(slong)),
                               .used = allocate(most + 1, sizeof(slong)),
                               .multiple = allocate(most + 1, sizeof(ulong))};
    nmod_init(&basis->mod, prime);
    accumulator_init(&basis->sum, width, 1);
}

void modular_basis_clear(modular_basis_t *basis) {
    packed_clear(&basis->rows);
    accumulator_clear(&basis->sum);
    flint_free(basis->pivot);
    flint_free(basis->inverse);
    flint_free(basis->row_of);
    flint_free(basis->used);
    flint_free(basis->multiple);
    *basis = (modular_basis_t){0};
}

void modular_basis_truncate(modular_basis_t *basis, slong count) {
    while (basis->count > count)
        basis->row_of[basis->pivot[--basis->count]] = 0;
    packed_truncate(&basis->rows, count);
}

ulong *modular_basis_candidate(modular_basis_t *basis) {
    for (slong pack = 0; pack < packs_in(basis->width); pack++)
        accumulator_touch(&basis->sum, pack);
    return (ulong *)basis->sum.entry;
}

/* Barrett's quotient is too small by at most 1, for an x below 2^63. */
static inline ulong reduced(ulong x, ulong prime, ulong reciprocal) {
    ulong quotient, low;
    umul_ppmm(quotient, low, x, reciprocal);
    low = x - quotient * prime;
    return FLINT_MIN(low, low - prime);
}

/* Empties the candidate from left to right. A row only changes the columns after its pivot. */
static slong take_candidate(modular_basis_t *basis, bool reduce) {
    const ulong prime = basis->mod.n, reciprocal = basis->reciprocal;
    accumulator_t *sum = &basis->sum;
    slong pivot = -1, used = 0;
    for (slong pack = 0; (pack = accumulator_next(sum, pack)) >= 0; pack++)
        for (slong c = pack * PACK; c < (pack + 1) * PACK; c++) {
            if (sum->entry[c] == 0)
                continue;
            ulong entry = reduced((ulong)sum->entry[c], prime, reciprocal);
            slong k = basis->row_of[c] - 1;
            sum->entry[c] = 0;
            if (entry == 0)
                continue;
            if (k >= 0 && reduce) {
                if (basis->inverse[k] != 1)
                    entry = reduced(entry * basis->inverse[k], prime, reciprocal);
                basis->used[used] = k;
                basis->multiple[used++] = entry;
                accumulator_subtract(sum, &basis->rows, k, (slong)entry, (slong)(prime * prime));
            } else if (pivot >= 0) {
                packed_push(&basis->rows, c, (slong)entry);
            } else {
                pivot = c;
                basis->inverse[basis->count] = nmod_inv(entry, basis->mod);
            }
        }
    accumulator_forget(sum);
    basis->used_count = used;
    if (pivot >= 0) {
        packed_finish_row(&basis->rows);
        basis->pivot[basis->count++] = pivot;
        basis->row_of[pivot] = basis->count;
    }
    return pivot;
}

slong modular_basis_add(modular_basis_t *basis) {
    return take_candidate(basis, true);
}

void modular_basis_add_unreduced(modular_basis_t *basis) {
    take_candidate(basis, false);
}

void modular_basis_get_row(ulong *out, const modular_basis_t *basis, slong k, slong first) {
    out[basis->pivot[k] - first] = 1;
    for (slong e = packed_start(&basis->rows, k); e < basis->rows.end[k]; e++) {
        const pack_t *pack = basis->rows.packs + e;
        for (slong j = 0; j < PACK; j++)
            if (pack->entry[j] != 0)
                out[(slong)pack->number * PACK + j - first] =
                    reduced((ulong)pack->entry[j] * basis->inverse[k], basis->mod.n, basis->reciprocal);
    }
}

/* The entry at the pivot of row k that makes the row zero on x. */
static ulong solve_row(const modular_basis_t *basis, slong k, const accumulator_t *x) {
    ulong sum = 0;
    for (slong e = packed_start(&basis->rows, k); e < basis->rows.end[k]; e++) {
        const pack_t *pack = basis->rows.packs + e;
        for (slong j = 0; x->touched[pack->number] && j < PACK; j++)
            sum += reduced((ulong)(pack->entry[j] * x->entry[(slong)pack->number * PACK + j]), basis->mod.n,
                           basis->reciprocal);
    }
    return nmod_neg(nmod_mul(sum % basis->mod.n, basis->inverse[k], basis->mod), basis->mod);
}

/* A row is zero at the pivots of the earlier ones, so the last row is solved first. */
slong modular_basis_null_vector(ulong *entries, slong *places, const modular_basis_t *basis, slong column) {
    accumulator_t x;
    accumulator_init(&x, basis->width, 1);
    slong count = 0;
    for (slong k = basis->count; k >= 0; k--) {
        entries[count] = count == 0 ? 1 : solve_row(basis, k, &x);
        places[count] = count == 0 ? column : basis->pivot[k];
        if (entries[count] == 0)
            continue;
        x.entry[places[count]] = (slong)entries[count];
        accumulator_touch(&x, places[count++] / PACK);
    }
    accumulator_clear(&x);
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

/* The denominators of decimals or doubles are few, so their inverses are remembered. */
void modular_add_row(ulong *out, int sign, const qsparse_t *a, slong i, nmod_t mod) {
    enum { SLOTS = 29 };
    ulong known[SLOTS] = {0}, inverse[SLOTS] = {0};
    for (slong k = qsparse_row_start(a, i); k < qsparse_row_end(a, i); k++) {
        ulong residue = fmpz_fdiv_ui(fmpq_numref(a->value + k), mod.n), *entry = out + a->column[k];
        if (!fmpz_is_one(fmpq_denref(a->value + k))) {
            ulong denominator = fmpz_fdiv_ui(fmpq_denref(a->value + k), mod.n), slot = denominator % SLOTS;
            if (known[slot] != denominator)
                inverse[slot] = nmod_inv(known[slot] = denominator, mod);
            residue = nmod_mul(residue, inverse[slot], mod);
        }
        *entry = sign > 0 ? nmod_add(*entry, residue, mod) : nmod_sub(*entry, residue, mod);
    }
}

bool modular_root(ulong *root, const fmpz_poly_t f, nmod_t mod) {
    nmod_poly_t image;
    nmod_poly_factor_t linear;
    nmod_poly_init_mod(image, mod);
    nmod_poly_factor_init(linear);
    fmpz_poly_get_nmod_poly(image, f);
    if (image->length == f->length)
        nmod_poly_roots(linear, image, 0);
    *root = 0;
    for (slong k = 0; k < linear->num; k++)
        *root = FLINT_MAX(*root, nmod_neg(linear->p[k].coeffs[0], mod));
    bool found = linear->num > 0;
    nmod_poly_clear(image);
    nmod_poly_factor_clear(linear);
    return found;
}
