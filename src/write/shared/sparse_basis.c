/* A row of a reduced echelon form is a sparse vector of the span if the pivots miss all of its entries but
 * one. So a seeded walk modulo a prime moves one pivot at a time, and offers each new row to the best basis
 * so far. */
#include "write/shared/sparse_basis.h"

#include "base/meter.h"
#include "base/random.h"
#include "linalg/qmat.h"

enum { IDLE_PIVOTS_PER_ROW = 40, SMALL_BITS = 22, LONG_BITS = 64 };
static const double WORK_UNASKED = 3e7, WORK_ASKED_FOR = 2e9;

typedef struct {
    fmpq_mat_t best;
    slong count, *weights; /* of the rows that may be replaced */
    nmod_mat_t walk;       /* each row is a vector, and then its coordinates in the best basis */
    slong idle;            /* pivots since the last gain */
} basis_search_t;

static ulong *walk_row(const basis_search_t *search, slong i) {
    return &nmod_mat_entry(search->walk, i, 0);
}

static slong weight_of(const ulong *row, slong length) {
    slong weight = 0;
    for (slong j = 0; j < length; j++)
        weight += row[j] != 0;
    return weight;
}

/* Into row i of the best basis, as coprime integers. False, with no change, unless the ratios are small. */
static bool lift_row(basis_search_t *search, slong i, const ulong *row) {
    slong length = fmpq_mat_ncols(search->best);
    nmod_t mod = search->walk->mod;
    fmpq_mat_t lifted;
    fmpz_t residue, prime;
    fmpq_mat_init(lifted, length, 1);
    fmpz_init(residue);
    fmpz_init_set_ui(prime, mod.n);
    bool small = true;
    for (slong j = 0, first = -1; j < length && small; j++) {
        if (row[j] == 0)
            continue;
        first = first < 0 ? j : first;
        fmpz_set_ui(residue, nmod_div(row[j], row[first], mod));
        fmpq *entry = fmpq_mat_entry(lifted, j, 0);
        small = fmpq_reconstruct_fmpz(entry, residue, prime) && fmpq_height_bits(entry) <= SMALL_BITS;
    }
    if (small)
        qmat_primitive_columns(lifted);
    for (slong j = 0; j < length && small; j++)
        fmpq_swap(fmpq_mat_entry(search->best, i, j), fmpq_mat_entry(lifted, j, 0));
    fmpq_mat_clear(lifted);
    fmpz_clear(residue);
    fmpz_clear(prime);
    return small;
}

/* The row takes the place of the heaviest basis vector that it depends on, if it is lighter. */
static void offer_row(basis_search_t *search, slong offered) {
    slong length = fmpq_mat_ncols(search->best), size = fmpq_mat_nrows(search->best), out = -1;
    slong weight = weight_of(walk_row(search, offered), length), most = weight;
    ulong *coordinates = walk_row(search, offered) + length;
    for (slong i = 0; i < search->count; i++)
        if (coordinates[i] && search->weights[i] > most)
            most = search->weights[out = i];
    if (out < 0 || weight == 0 || !lift_row(search, out, walk_row(search, offered)))
        return;
    nmod_t mod = search->walk->mod;
    for (slong i = 0; i < size; i++) {
        ulong *other = walk_row(search, i) + length;
        if (i == offered || other[out] == 0)
            continue;
        ulong factor = nmod_div(other[out], coordinates[out], mod);
        _nmod_vec_scalar_addmul_nmod(other, coordinates, size, nmod_neg(factor, mod), mod);
        other[out] = factor;
    }
    _nmod_vec_zero(coordinates, size);
    coordinates[out] = 1;
    search->weights[out] = weight;
    search->idle = 0;
}

/* Clears the column of one of the row's entries. */
static void move_pivot(basis_search_t *search, slong row, uint64_t *seed, meter_t *meter) {
    slong length = fmpq_mat_ncols(search->best), size = fmpq_mat_nrows(search->best), column = -1;
    const ulong *pivot = walk_row(search, row);
    nmod_t mod = search->walk->mod;
    slong weight = weight_of(pivot, length);
    if (weight == 0)
        return;
    for (slong skip = random_between(seed, 1, weight); skip > 0;)
        skip -= pivot[++column] != 0;
    ulong inverse = nmod_neg(nmod_inv(pivot[column], mod), mod);
    for (slong i = 0; i < size && meter_holds(meter); i++) {
        ulong *other = walk_row(search, i);
        if (i == row || other[column] == 0)
            continue;
        _nmod_vec_scalar_addmul_nmod(other, pivot, length + size, nmod_mul(other[column], inverse, mod), mod);
        offer_row(search, i);
        meter_work(meter, (double)(length + size));
    }
    meter_work(meter, (double)length);
}

static bool have_one_span(const fmpq_mat_t a, const fmpq_mat_t b) {
    fmpq_mat_t first, second;
    slong rank = qmat_init_rref(first, NULL, a);
    bool equal = qmat_init_rref(second, NULL, b) == rank && fmpq_mat_equal(first, second);
    fmpq_mat_clear(first);
    fmpq_mat_clear(second);
    return equal;
}

/* False if there is nothing to gain: the rows are as short as can be, or have long entries and so no pattern.
 */
static bool start_search(basis_search_t *search, const fmpq_mat_t rows) {
    slong size = fmpq_mat_nrows(rows), length = fmpq_mat_ncols(rows), heaviest = 0;
    fmpz_mat_t integers;
    fmpz_mat_init(integers, size, length);
    fmpq_mat_get_fmpz_mat_rowwise(integers, NULL, rows);
    for (slong i = 0; i < size; i++) {
        _fmpz_vec_get_nmod_vec(walk_row(search, i), fmpz_mat_entry(integers, i, 0), length,
                               search->walk->mod);
        walk_row(search, i)[length + i] = 1;
        search->weights[i] = weight_of(walk_row(search, i), length);
        heaviest = FLINT_MAX(heaviest, search->weights[i]);
    }
    bool worth = heaviest > 1 && FLINT_ABS(fmpz_mat_max_bits(integers)) <= LONG_BITS + size;
    fmpz_mat_clear(integers);
    return worth;
}

void sparsen_rows(fmpq_mat_t rows, slong count, const write_options_t *options) {
    slong size = fmpq_mat_nrows(rows), length = fmpq_mat_ncols(rows);
    if (size < 2)
        return;
    basis_search_t search = {.count = count, .weights = allocate(size, sizeof(slong))};
    fmpq_mat_init_set(search.best, rows);
    nmod_mat_init(search.walk, size, length + size, n_nextprime(UWORD(1) << (FLINT_BITS - 3), 0));
    meter_t meter = meter_start(options->all_values ? WORK_ASKED_FOR : WORK_UNASKED, 1);
    uint64_t seed = 1;
    bool worth = start_search(&search, rows);
    for (slong k = 0; worth && search.idle++ < IDLE_PIVOTS_PER_ROW * size && meter_holds(&meter); k++)
        move_pivot(&search, k % size, &seed, &meter);
    if (!fmpq_mat_equal(search.best, rows) && have_one_span(search.best, rows))
        fmpq_mat_swap(search.best, rows);
    fmpq_mat_clear(search.best);
    nmod_mat_clear(search.walk);
    flint_free(search.weights);
}

/* Counts the solutions that start on slice n or later and fit the width, from the earliest on, and makes them
 * the rows unless that is NULL. */
static slong place_solutions(fmpq_mat_struct *rows, const global_t *global, slong n, slong width) {
    slong q = global->system->q, count = 0;
    for (slong shift = 0; shift < width; shift += q, n++) {
        const gauge_group_t *group = witness_gauge_group(global->witness, n);
        for (slong g = 0; g < group->count; g++) {
            const svec_t *x = group->solutions + g;
            if (shift + svec_last(x) >= width || system_is_virtual(global->system, n, x->place[0]))
                continue;
            for (slong k = 0; rows && k < x->count; k++)
                fmpz_set(fmpq_mat_entry_num(rows, count, shift + x->place[k]), x->value + k);
            count++;
        }
    }
    return count;
}

bool gauge_rows_init(fmpq_mat_t rows, const global_t *global, slong n, const write_options_t *options) {
    enum { MOST_ENTRIES_UNASKED = 1 << 20 };
    const gauge_group_t *group = witness_gauge_group(global->witness, n);
    slong q = global->system->q, width = 0;
    for (slong g = 0; g < group->count; g++)
        width = FLINT_MAX(width, (svec_last(group->solutions + g) / q + 1) * q);
    slong height = place_solutions(NULL, global, n, width);
    if (!options->all_values && height * width > MOST_ENTRIES_UNASKED)
        return false;
    fmpq_mat_init(rows, height, width);
    place_solutions(rows, global, n, width);
    return true;
}
