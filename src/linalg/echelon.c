#include "linalg/echelon.h"

#include "base/progress.h"
#include "linalg/solver.h"

#include <math.h>

/* With fewer rows or columns, the minors are hardly longer than the answer, and FLINT forms them quickly. It
 * also wins where an entry has many words for each row, since lifting multiplies digit by digit. */
enum { LEAST_LIFTED_SIZE = 12, MOST_WORDS_PER_ROW = 8 };

static bool is_small(const fmpq_mat_t a) {
    slong size = FLINT_MIN(fmpq_mat_nrows(a), fmpq_mat_ncols(a)), words = 0;
    for (slong i = 0; size >= LEAST_LIFTED_SIZE && i < fmpq_mat_nrows(a); i++)
        for (slong j = 0; j < fmpq_mat_ncols(a); j++)
            if (COEFF_IS_MPZ(*fmpq_mat_entry_num(a, i, j)) || COEFF_IS_MPZ(*fmpq_mat_entry_den(a, i, j)))
                words = FLINT_MAX(words, (slong)fmpq_height_bits(fmpq_mat_entry(a, i, j)) / FLINT_BITS);
    return size < LEAST_LIFTED_SIZE || words > MOST_WORDS_PER_ROW * size;
}

/* The solver takes the last column first, so its places count from the right. Gives the rank. If `pivots` is
 * NULL, only the rank is wanted. Without a meter, callers rely on a whole answer, and nothing cancels it. */
static slong init_reversed_kernel(svec_list_t *kernel, slong *pivots, const fmpq_mat_t a, meter_t *meter) {
    const listener_t *listener = progress_listen(meter ? progress_listener() : NULL);
    slong rows = fmpq_mat_nrows(a), cols = fmpq_mat_ncols(a);
    svec_list_t equations = {0};
    fmpq *row = allocate(cols, sizeof(fmpq)); /* shallow copies */
    for (slong i = rows - 1; i >= 0; i--) {
        for (slong j = 0; j < cols; j++)
            row[cols - 1 - j] = *fmpq_mat_entry(a, i, j);
        svec_init_rationals(svec_list_add(&equations), NULL, row, cols);
    }
    flint_free(row);
    meter_t unlimited = meter_unlimited();
    solver_t solver;
    solver_init(&solver, &equations, cols, 0, meter ? meter : &unlimited);
    *kernel = (svec_list_t){0};
    if (pivots || solver.rank < rows)
        solver_init_kernel(kernel, &solver, NULL, NULL);
    slong rank = solver.rank;
    for (slong k = 0; pivots && k < rank; k++)
        pivots[k] = cols - 1 - solver.column_of[k];
    solver_clear(&solver);
    progress_listen(listener);
    return rank;
}

/* A free column of the form holds minus its null vector. */
static slong init_lifted_form(fmpq_mat_t out, slong *pivots, const fmpq_mat_t a, meter_t *meter) {
    svec_list_t kernel;
    slong cols = fmpq_mat_ncols(a), rank = init_reversed_kernel(&kernel, pivots, a, meter);
    slong *row_of = allocate(cols, sizeof(slong));
    fmpq_mat_init(out, rank, cols);
    for (slong i = 0; i < rank; i++) {
        row_of[cols - 1 - pivots[i]] = i;
        fmpq_one(fmpq_mat_entry(out, i, pivots[i]));
    }
    for (slong j = 0; j < kernel.count && (!meter || meter_holds(meter)); j++) {
        svec_t *v = kernel.items + j, rest = {v->count - 1, v->place + 1, v->value + 1};
        fmpz_neg(v->value, v->value);
        fmpq *entries = svec_get_rationals(&rest, v->value);
        for (slong k = 0; k < rest.count; k++)
            fmpq_swap(fmpq_mat_entry(out, row_of[rest.place[k]], cols - 1 - v->place[0]), entries + k);
        _fmpq_vec_clear(entries, rest.count);
        svec_clear(v);
    }
    svec_list_clear(&kernel);
    flint_free(row_of);
    return rank;
}

static slong init_small_form(fmpq_mat_t out, slong *pivots, const fmpq_mat_t a) {
    fmpq_mat_t form;
    fmpq_mat_init(form, fmpq_mat_nrows(a), fmpq_mat_ncols(a));
    slong rank = fmpq_mat_rref(form, a);
    qmat_init_block(out, form, 0, 0, rank, fmpq_mat_ncols(a));
    fmpq_mat_clear(form);
    for (slong i = 0, j = 0; i < rank; i++) {
        while (fmpq_is_zero(fmpq_mat_entry(out, i, j)))
            j++;
        pivots[i] = j;
    }
    return rank;
}

/* The minors of a small matrix have up to its size times the words of an entry. */
static bool afford_small_form(meter_t *meter, const fmpq_mat_t a) {
    double size = (double)FLINT_MIN(fmpq_mat_nrows(a), fmpq_mat_ncols(a)), work = 0, words = 0;
    for (slong i = 0; i < fmpq_mat_nrows(a); i++)
        for (slong j = 0; j < fmpq_mat_ncols(a); j++) {
            double length = 1 + (double)fmpq_height_bits(fmpq_mat_entry(a, i, j)) / FLINT_BITS;
            words += length;
            work += size * (20 + pow(size * length, 1.5));
        }
    return meter_work(meter, work) && meter_store(meter, words);
}

slong qmat_init_rref_within(fmpq_mat_t out, slong *pivots, const fmpq_mat_t a, meter_t *meter) {
    slong *places = pivots ? pivots : allocate(fmpq_mat_nrows(a), sizeof(slong)), rank = 0;
    if (!is_small(a))
        rank = init_lifted_form(out, places, a, meter);
    else if (!meter || afford_small_form(meter, a))
        rank = init_small_form(out, places, a);
    else
        fmpq_mat_init(out, 0, 0);
    if (!pivots)
        flint_free(places);
    return !meter || meter_holds(meter) ? rank : -1;
}

slong qmat_init_rref(fmpq_mat_t out, slong *pivots, const fmpq_mat_t a) {
    return qmat_init_rref_within(out, pivots, a, NULL);
}

slong qmat_rank(const fmpq_mat_t a) {
    fmpq_mat_t form;
    svec_list_t kernel;
    if (is_small(a)) {
        slong rank = qmat_init_rref(form, NULL, a);
        fmpq_mat_clear(form);
        return rank;
    }
    slong rank = init_reversed_kernel(&kernel, NULL, a, NULL);
    svec_list_clear(&kernel);
    return rank;
}

void echelon_init(echelon_t *echelon, const fmpq_mat_t a, const fmpq_mat_t b) {
    fmpq_mat_t joined;
    echelon->unknowns = fmpq_mat_ncols(a);
    fmpq_mat_init(joined, fmpq_mat_nrows(a), echelon->unknowns + fmpq_mat_ncols(b));
    qmat_place(joined, 0, 0, 1, a);
    qmat_place(joined, 0, echelon->unknowns, 1, b);
    echelon->pivots = allocate(fmpq_mat_nrows(a), sizeof(slong));
    echelon->rank = qmat_init_rref(echelon->form, echelon->pivots, joined);
    while (echelon->rank > 0 && echelon->pivots[echelon->rank - 1] >= echelon->unknowns)
        echelon->rank--;
    fmpq_mat_clear(joined);
}

void echelon_clear(echelon_t *echelon) {
    fmpq_mat_clear(echelon->form);
    flint_free(echelon->pivots);
}

void echelon_init_kernel(fmpq_mat_t out, const echelon_t *echelon) {
    fmpq_mat_init(out, echelon->unknowns, echelon->unknowns - echelon->rank);
    for (slong j = 0, passed = 0; j < echelon->unknowns; j++) {
        if (passed < echelon->rank && echelon->pivots[passed] == j) {
            passed++;
            continue;
        }
        fmpq_one(fmpq_mat_entry(out, j, j - passed));
        for (slong i = 0; i < passed; i++)
            fmpq_neg(fmpq_mat_entry(out, echelon->pivots[i], j - passed),
                     fmpq_mat_entry(echelon->form, i, j));
    }
    qmat_primitive_columns(out);
}

void echelon_init_solution(fmpq_mat_t x, const echelon_t *echelon) {
    slong cols = fmpq_mat_ncols(echelon->form) - echelon->unknowns;
    fmpq_mat_init(x, echelon->unknowns, cols);
    for (slong i = 0; i < echelon->rank; i++)
        for (slong j = 0; j < cols; j++)
            fmpq_set(fmpq_mat_entry(x, echelon->pivots[i], j),
                     fmpq_mat_entry(echelon->form, i, echelon->unknowns + j));
}

void qmat_init_kernel_within(fmpq_mat_t out, const fmpq_mat_t a, meter_t *meter) {
    slong cols = fmpq_mat_ncols(a);
    echelon_t echelon = {.pivots = allocate(fmpq_mat_nrows(a), sizeof(slong)), .unknowns = cols};
    if (is_small(a)) {
        echelon.rank = init_small_form(echelon.form, echelon.pivots, a);
        echelon_init_kernel(out, &echelon);
        echelon_clear(&echelon);
        return;
    }
    svec_list_t kernel;
    fmpq_mat_init(out, cols, cols - init_reversed_kernel(&kernel, echelon.pivots, a, meter));
    for (slong j = 0; j < kernel.count; j++)
        for (slong k = 0; k < kernel.items[j].count; k++)
            fmpz_swap(fmpq_mat_entry_num(out, cols - 1 - kernel.items[j].place[k], j),
                      kernel.items[j].value + k);
    svec_list_clear(&kernel);
    flint_free(echelon.pivots);
}

void qmat_init_kernel(fmpq_mat_t out, const fmpq_mat_t a) {
    qmat_init_kernel_within(out, a, NULL);
}

/* Eliminating from the last row of a leaves the first rows free, as that form has them. */
void qmat_init_cokernel(fmpq_mat_t out, const fmpq_mat_t a) {
    fmpq_mat_t reversed;
    qmat_init_transpose(reversed, a);
    fmpq_mat_invert_cols(reversed, NULL);
    qmat_init_kernel(out, reversed);
    fmpq_mat_invert_rows(out, NULL);
    fmpq_mat_invert_cols(out, NULL);
    fmpq_mat_clear(reversed);
}

bool qmat_init_solve(fmpq_mat_t x, const fmpq_mat_t a, const fmpq_mat_t b) {
    echelon_t echelon;
    echelon_init(&echelon, a, b);
    bool solvable = echelon.rank == fmpq_mat_nrows(echelon.form);
    if (solvable)
        echelon_init_solution(x, &echelon);
    else
        fmpq_mat_init(x, fmpq_mat_ncols(a), fmpq_mat_ncols(b));
    echelon_clear(&echelon);
    return solvable;
}
