/* A row of a reduced echelon form is a sparse vector of the span if the pivots miss all of its entries but
 * one. So a seeded walk modulo a prime moves one pivot at a time, and offers each new row to the best basis
 * so far. */
#include "write/shared/sparse_basis.h"

#include "base/meter.h"
#include "base/random.h"
#include "linalg/qmat.h"
#include "number/elimination.h"
#include "number/evaluate.h"
#include "waves/probe.h"

enum {
    IDLE_PIVOTS_PER_ROW = 40,
    SMALL_BITS = 22,
    LONG_BITS = 64,
    TRIED_DIVISORS = 2,
    LONGEST_SHORTENED = 400,
    LIFT_MEGABYTES = 256
};
static const double WORK_UNASKED = 3e7, WORK_ASKED_FOR = 2e9;

typedef struct {
    fmpq_mat_struct *best; /* if it is rational */
    scalar_mat_t *scalars; /* else */
    slong size, length;
    meter_t meter;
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
    slong length = search->length;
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

/* What it takes to write the row. */
static slong size_of_row(const scalar_t *row, slong length) {
    slong sum = 0;
    for (slong j = 0; j < length; j++)
        if (!scalar_is_zero(row + j)) {
            scalar_size_t size = scalar_size(row + j);
            sum += size.bits + size.degree + size.length + (row[j].sum != NULL);
        }
    return sum;
}

/* Takes the shortest of a few multiples without denominators: those from dividing by its first entries and by
 * its last. */
static void shorten_row(scalar_t *row, slong length) {
    scalar_t *multiple = scalar_vec_init(length + 1), *factor = multiple + length;
    scalars_remove_denominators(row, length);
    for (slong k = 0, tried[2] = {0}; k < 2 * length; k++) {
        const scalar_t *entry = row + (k % 2 ? length - 1 - k / 2 : k / 2);
        if (scalar_is_zero(entry) || tried[k % 2]++ >= TRIED_DIVISORS)
            continue;
        scalar_div(factor, &SCALAR_ONE, entry);
        for (slong j = 0; j < length; j++)
            scalar_mul(multiple + j, row + j, factor);
        scalars_remove_denominators(multiple, length);
        bool is_shorter = size_of_row(multiple, length) < size_of_row(row, length);
        for (slong j = 0; j < length && is_shorter; j++)
            scalar_swap(row + j, multiple + j);
    }
    scalar_vec_clear(multiple, length + 1);
}

/* Likewise for scalars. The rows of the basis that the row depends on are combined exactly, so that they
 * vanish where it does. */
static bool lift_scalars(basis_search_t *search, slong i, const ulong *row) {
    slong length = search->length, used = weight_of(row + length, search->size), place = 0;
    scalar_pool_t pool = {.meter = search->meter};
    scalar_mat_t *parts = scalar_mat_zero(&pool, used, length),
                 *outside = scalar_mat_zero(&pool, used, length);
    for (slong k = 0, next = 0; k < search->size; next += row[length + k++] != 0) {
        place = k == i ? next : place;
        for (slong j = 0; j < length && row[length + k]; j++)
            scalar_set(scalar_mat_entry(row[j] ? parts : outside, next, j),
                       scalar_mat_entry(search->scalars, k, j));
    }
    const scalar_mat_t *weights = scalar_mat_cokernel(&pool, outside);
    scalar_mat_t lifted, *product = scalar_mat_product(&pool, weights, parts);
    bool replaces = weights->rows == 1 && !scalar_is_zero(weights->entries + place);
    search->meter = pool.meter;
    replaces = scalar_pool_finish(&lifted, &pool, product) && replaces;
    replaces = replaces && size_of_row(lifted.entries, length) <= LONGEST_SHORTENED;
    if (replaces)
        shorten_row(lifted.entries, length);
    for (slong j = 0; j < length && replaces; j++)
        scalar_swap(scalar_mat_entry(search->scalars, i, j), lifted.entries + j);
    scalar_mat_clear(&lifted);
    return replaces;
}

/* The row takes the place of the heaviest basis vector that it depends on, if it is lighter. */
static void offer_row(basis_search_t *search, slong offered) {
    slong length = search->length, size = search->size, out = -1;
    slong weight = weight_of(walk_row(search, offered), length), most = weight;
    ulong *coordinates = walk_row(search, offered) + length;
    for (slong i = 0; i < search->count; i++)
        if (coordinates[i] && search->weights[i] > most)
            most = search->weights[out = i];
    if (out < 0 || weight == 0 ||
        !(search->best ? lift_row : lift_scalars)(search, out, walk_row(search, offered)))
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
static void move_pivot(basis_search_t *search, slong row, uint64_t *seed) {
    meter_t *meter = &search->meter;
    slong length = search->length, size = search->size, column = -1;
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

meter_t meter_for_basis(const write_options_t *options) {
    return meter_start(options->all_values ? WORK_ASKED_FOR : WORK_UNASKED, LIFT_MEGABYTES);
}

static void init_search(basis_search_t *search, ulong prime, const write_options_t *options) {
    search->weights = allocate(search->size, sizeof(slong));
    search->meter = meter_for_basis(options);
    nmod_mat_init(search->walk, search->size, search->length + search->size, prime);
}

/* The walk has the residues of the rows, if it is `worth` taking. Clears the search. */
static void finish_search(basis_search_t *search, bool worth) {
    slong heaviest = 0, size = search->size;
    for (slong i = 0; i < size; i++) {
        walk_row(search, i)[search->length + i] = 1;
        search->weights[i] = weight_of(walk_row(search, i), search->length);
        heaviest = FLINT_MAX(heaviest, search->weights[i]);
    }
    uint64_t seed = 1;
    worth = worth && heaviest > 1;
    for (slong k = 0; worth && search->idle++ < IDLE_PIVOTS_PER_ROW * size && meter_holds(&search->meter);
         k++)
        move_pivot(search, k % size, &seed);
    nmod_mat_clear(search->walk);
    flint_free(search->weights);
}

/* Rows with long entries have no pattern. */
void sparsen_rows(fmpq_mat_t rows, slong count, const write_options_t *options) {
    slong size = fmpq_mat_nrows(rows), length = fmpq_mat_ncols(rows);
    if (size < 2)
        return;
    fmpq_mat_t best;
    fmpz_mat_t integers;
    fmpq_mat_init_set(best, rows);
    basis_search_t search = {.best = best, .size = size, .length = length, .count = count};
    init_search(&search, n_nextprime(UWORD(1) << (FLINT_BITS - 3), 0), options);
    fmpz_mat_init(integers, size, length);
    fmpq_mat_get_fmpz_mat_rowwise(integers, NULL, rows);
    for (slong i = 0; i < size; i++)
        _fmpz_vec_get_nmod_vec(walk_row(&search, i), fmpz_mat_entry(integers, i, 0), length,
                               search.walk->mod);
    bool worth = FLINT_ABS(fmpz_mat_max_bits(integers)) <= LONG_BITS + size;
    fmpz_mat_clear(integers);
    finish_search(&search, worth);
    if (!fmpq_mat_equal(best, rows) && have_one_span(best, rows))
        fmpq_mat_swap(best, rows);
    fmpq_mat_clear(best);
}

void sparsen_scalars(scalar_mat_t *rows, slong count, const surd_field_t *field,
                     const write_options_t *options) {
    for (slong i = 0; i < count; i++)
        if (size_of_row(scalar_mat_entry(rows, i, 0), rows->cols) <= LONGEST_SHORTENED)
            shorten_row(scalar_mat_entry(rows, i, 0), rows->cols);
    if (rows->rows < 2)
        return;
    theory_t no_steps = {.q = 1, .field = field};
    probe_t probe;
    bool worth = probe_init(&probe, &no_steps, PROBE_PRIMES_BELOW, 1);
    basis_search_t search = {.scalars = rows, .size = rows->rows, .length = rows->cols, .count = count};
    init_search(&search, probe.mod.n, options);
    for (slong k = 0; k < rows->rows * rows->cols && worth; k++)
        worth =
            probe_residue(walk_row(&search, k / rows->cols) + k % rows->cols, &probe, rows->entries + k) &&
            scalar_size(rows->entries + k).bits <= LONG_BITS + rows->rows;
    finish_search(&search, worth);
    probe_clear(&probe);
}

void scalar_mat_init_numbers(scalar_mat_t *out, const surd_field_t *field, const fmpq_mat_t a) {
    *out = (scalar_mat_t){surd_mat_rows(field, a), surd_mat_cols(field, a), NULL};
    out->entries = scalar_vec_init(out->rows * out->cols);
    for (slong k = 0; k < out->rows * out->cols; k++)
        if (!surd_mat_entry_is_zero(field, a, k / out->cols, k % out->cols)) {
            surd_t entry;
            surd_mat_init_entry(&entry, field, a, k / out->cols, k % out->cols);
            scalar_set_surd(out->entries + k, &entry);
            surd_clear(&entry);
        }
}

void surd_mat_init_scalars(fmpq_mat_t out, const surd_field_t *field, const scalar_mat_t *a) {
    surd_mat_init(out, field, a->rows, a->cols);
    for (slong k = 0; k < a->rows * a->cols; k++)
        if (!scalar_is_zero(a->entries + k)) {
            surd_t entry;
            scalar_init_surd(&entry, a->entries + k);
            surd_mat_set_entry(out, field, k / a->cols, k % a->cols, &entry);
            surd_clear(&entry);
        }
}

void sparsen_surds(fmpq_mat_t rows, const surd_field_t *field, const write_options_t *options) {
    scalar_mat_t scalars;
    scalar_mat_init_numbers(&scalars, field, rows);
    sparsen_scalars(&scalars, scalars.rows, field, options);
    fmpq_mat_clear(rows);
    surd_mat_init_scalars(rows, field, &scalars);
    scalar_mat_clear(&scalars);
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
