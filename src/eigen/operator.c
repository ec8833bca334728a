#include "eigen/operator.h"

#include "base/random.h"

#include <string.h>

enum { PRIME_BITS = 62 };

void operator_init(operator_t *map, slong size, slong inner) {
    slong columns = 2 * size + inner;
    *map = (operator_t){
        .size = size,
        .stairs = {columns, allocate(columns, sizeof(svec_t)), allocate(columns, sizeof(slong))}};
    for (slong c = 0; c < columns; c++)
        map->stairs.last_use[c] = c;
}

void operator_init_matrix(operator_t *map, const fmpq_mat_t a) {
    operator_init(map, fmpq_mat_nrows(a), 0);
    operator_add_product(map, map->size, a, 0);
}

void operator_clear(operator_t *map) {
    staircase_clear(&map->stairs);
}

void operator_add_equation(operator_t *map, const svec_t *equation, slong shift) {
    slong last = svec_last(equation) + shift;
    svec_t *row = map->stairs.row + last;
    svec_init_shifted(row, equation, shift);
    for (slong k = 0; k < row->count; k++)
        map->stairs.last_use[row->place[k]] = FLINT_MAX(map->stairs.last_use[row->place[k]], last);
    map->entries += row->count;
    map->words += (double)svec_words(row);
}

void operator_add_product(operator_t *map, slong target, const fmpq_mat_t a, slong source) {
    slong width = fmpq_mat_ncols(a);
    fmpq *row = _fmpq_vec_init(width + 1);
    fmpq_set_si(row + width, -1, 1);
    for (slong i = 0; i < fmpq_mat_nrows(a); i++) {
        for (slong j = 0; j < width; j++)
            fmpq_set(row + j, fmpq_mat_entry(a, i, j));
        svec_t equation;
        svec_init_rationals(&equation, NULL, row, width + 1);
        equation.place[equation.count - 1] = target + i - source;
        operator_add_equation(map, &equation, source);
        svec_clear(&equation);
    }
    _fmpq_vec_clear(row, width + 1);
}

void operator_apply(fmpz *out, fmpz_t scale, const operator_t *map, const fmpz *in, meter_t *meter) {
    slong first = map->stairs.columns - map->size;
    meter_t before = *meter; /* the image takes the place of the vector */
    svec_t vector, all;
    svec_init(&vector, map->size);
    for (slong i = 0; i < map->size; i++)
        svec_push(&vector, i, in + i);
    staircase_init_solution(&all, scale, &map->stairs, &vector, map->size, meter);
    _fmpz_vec_zero(out, map->size);
    for (slong k = svec_find(&all, first); k < all.count; k++)
        fmpz_swap(out + all.place[k] - first, all.value + k);
    svec_clear(&vector);
    svec_clear(&all);
    meter_release(meter, &before);
}

static bool divides_a_pivot(const operator_t *map, ulong prime) {
    for (const svec_t *row = map->stairs.row; row < map->stairs.row + map->stairs.columns; row++)
        if (row->count > 0 && fmpz_fdiv_ui(row->value + row->count - 1, prime) == 0)
            return true;
    return false;
}

ulong operator_prime(const operator_t *map, uint64_t *seed) {
    ulong least = UWORD(1) << (PRIME_BITS - 1), prime;
    do
        prime = n_nextprime(least + random_next(seed) % (least / 2), 1);
    while (divides_a_pivot(map, prime));
    return prime;
}

/* The equations, solved for their last columns, one after another. For flint_free. */
static ulong *solved_residues(const operator_t *map, nmod_t mod) {
    ulong *residues = allocate(map->entries, sizeof(ulong)), *next = residues;
    for (const svec_t *row = map->stairs.row; row < map->stairs.row + map->stairs.columns; row++) {
        if (row->count == 0)
            continue;
        ulong factor = nmod_inv(mod.n - fmpz_fdiv_ui(row->value + row->count - 1, mod.n), mod);
        for (slong k = 0; k + 1 < row->count; k++)
            *next++ = nmod_mul(fmpz_fdiv_ui(row->value + k, mod.n), factor, mod);
    }
    return residues;
}

static ulong sparse_dot(const ulong *entries, const slong *places, slong count, const ulong *values,
                        nmod_t mod) {
    ulong high = 0, middle = 0, low = 0;
    for (slong k = 0; k < count; k++) {
        ulong upper, lower;
        umul_ppmm(upper, lower, entries[k], values[places[k]]);
        add_sssaaaaaa(high, middle, low, high, middle, low, 0, upper, lower);
    }
    return n_lll_mod_preinv(high, middle, low, mod.n, mod.ninv);
}

void operator_sample_powers(ulong *out, slong count, const operator_t *map, nmod_t mod, uint64_t *seed) {
    slong n = map->size, columns = map->stairs.columns;
    ulong *residues = solved_residues(map, mod), *values = allocate(columns + n, sizeof(ulong));
    ulong *probe = values + columns;
    for (slong i = 0; i < n; i++) {
        values[i] = random_next(seed) % mod.n;
        probe[i] = random_next(seed) % mod.n;
    }
    for (slong k = 0; k < count; k++) {
        out[k] = 0;
        for (slong i = 0; i < n; i++)
            out[k] = nmod_add(out[k], nmod_mul(probe[i], values[i], mod), mod);
        const ulong *entries = residues;
        for (slong c = n; c < columns; c++) {
            slong terms = FLINT_MAX(map->stairs.row[c].count - 1, 0);
            values[c] = sparse_dot(entries, map->stairs.row[c].place, terms, values, mod);
            entries += terms;
        }
        memcpy(values, values + columns - n, (size_t)n * sizeof(ulong));
    }
    flint_free(residues);
    flint_free(values);
}
