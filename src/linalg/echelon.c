#include "linalg/echelon.h"

#include "linalg/cramer.h"

/* Elimination that skips zeros wins while it stays near one update of a one-word number for each entry.
 * Past this many word operations for each entry, FLINT's modular method takes over. */
enum { SPARSE_WORK_PER_ENTRY = 40 };

/* With fewer rows, long entries cost more to reduce modulo each prime than to eliminate with. */
enum { LEAST_MODULAR_ROWS = 16 };

typedef struct {
    fmpq_mat_struct *a;
    slong *support; /* scratch: the non-zero places of the pivot row */
    slong budget;
} row_reduction_t;

static slong words(const fmpq_t x) {
    return (slong)(fmpz_size(fmpq_numref(x)) + fmpz_size(fmpq_denref(x)));
}

/* Scales the pivot row to a leading one, and clears its column in rows first..end-1. */
static void eliminate(row_reduction_t *work, slong row, slong col, slong first, slong end) {
    fmpq_mat_struct *a = work->a;
    slong count = 0, cost = 0;
    fmpq *pivot = fmpq_mat_entry(a, row, col);
    for (slong j = col + 1; j < fmpq_mat_ncols(a); j++) {
        fmpq *entry = fmpq_mat_entry(a, row, j);
        if (fmpq_is_zero(entry))
            continue;
        if (!fmpq_is_one(pivot))
            fmpq_div(entry, entry, pivot);
        work->support[count++] = j;
        cost += words(entry);
    }
    fmpq_one(pivot);
    for (slong i = first; i < end && work->budget >= 0; i++) {
        fmpq *factor = fmpq_mat_entry(a, i, col);
        if (fmpq_is_zero(factor))
            continue;
        for (slong k = 0; k < count; k++)
            fmpq_submul(fmpq_mat_entry(a, i, work->support[k]), factor,
                        fmpq_mat_entry(a, row, work->support[k]));
        work->budget -= cost * words(factor) / 2;
        fmpq_zero(factor);
    }
}

/* The row from `first` on that has an entry in this column and would fill in least, or -1. */
static slong sparsest_row(const fmpq_mat_t a, slong first, slong col) {
    slong best = -1, fewest = WORD_MAX;
    for (slong i = first; i < fmpq_mat_nrows(a); i++) {
        if (fmpq_is_zero(fmpq_mat_entry(a, i, col)))
            continue;
        slong count = 0;
        for (slong j = col; j < fmpq_mat_ncols(a) && count < fewest; j++)
            count += !fmpq_is_zero(fmpq_mat_entry(a, i, j));
        if (count < fewest) {
            best = i;
            fewest = count;
        }
    }
    return best;
}

static bool is_mostly_full(const fmpq_mat_t a) {
    return 3 * qmat_nonzeros(a) > fmpq_mat_nrows(a) * fmpq_mat_ncols(a);
}

/* The rank, or -1 when the budget ran out. */
static slong reduce_sparsely(fmpq_mat_t a, slong *pivots) {
    slong rows = fmpq_mat_nrows(a), cols = fmpq_mat_ncols(a), rank = 0;
    row_reduction_t work = {a, allocate(cols, sizeof(slong)), SPARSE_WORK_PER_ENTRY * rows * cols};
    /* A mostly full matrix would use up the budget to no end. */
    if (rows > SPARSE_WORK_PER_ENTRY && is_mostly_full(a))
        work.budget = -1;
    for (slong col = 0; col < cols && rank < rows && work.budget >= 0; col++) {
        slong row = sparsest_row(a, rank, col);
        if (row < 0)
            continue;
        for (slong j = col; j < cols; j++)
            fmpq_swap(fmpq_mat_entry(a, row, j), fmpq_mat_entry(a, rank, j));
        eliminate(&work, rank, col, rank + 1, rows);
        pivots[rank++] = col;
    }
    for (slong row = rank - 1; row > 0 && work.budget >= 0; row--)
        eliminate(&work, row, pivots[row], 0, row);
    flint_free(work.support);
    return work.budget >= 0 ? rank : -1;
}

/* When a = (square | rest) with a regular square, its form is (1 | square^-1 rest). Solving gives that in
 * lowest terms at once, where fmpq_mat_rref would reduce every fraction twice. */
static bool reduce_by_solving(fmpq_mat_t out, const fmpq_mat_t a) {
    slong rows = fmpq_mat_nrows(a), extra = fmpq_mat_ncols(a) - rows;
    if (extra <= 0 || rows < LEAST_MODULAR_ROWS)
        return false;
    fmpq_mat_t square, rest, solution;
    qmat_init_block(square, a, 0, 0, rows, rows);
    qmat_init_block(rest, a, 0, rows, rows, extra);
    fmpq_mat_init(solution, rows, extra);
    bool regular = solve_regular(solution, square, rest);
    if (regular)
        fmpq_mat_one(out);
    for (slong i = 0; regular && i < rows; i++)
        for (slong j = 0; j < extra; j++)
            fmpq_swap(fmpq_mat_entry(out, i, rows + j), fmpq_mat_entry(solution, i, j));
    fmpq_mat_clear(square);
    fmpq_mat_clear(rest);
    fmpq_mat_clear(solution);
    return regular;
}

static slong reduce_densely(fmpq_mat_t out, slong *pivots, const fmpq_mat_t a) {
    slong rank = reduce_by_solving(out, a) ? fmpq_mat_nrows(a) : fmpq_mat_rref(out, a);
    for (slong i = 0, j = 0; i < rank; i++) {
        while (fmpq_is_zero(fmpq_mat_entry(out, i, j)))
            j++;
        pivots[i] = j;
    }
    return rank;
}

slong qmat_init_rref(fmpq_mat_t out, slong *pivots, const fmpq_mat_t a) {
    slong rows = fmpq_mat_nrows(a), cols = fmpq_mat_ncols(a);
    slong *places = pivots ? pivots : allocate(rows, sizeof(slong));
    fmpq_mat_t form;
    qmat_init_block(form, a, 0, 0, rows, cols);
    slong rank = reduce_sparsely(form, places);
    if (rank < 0)
        rank = reduce_densely(form, places, a);
    if (rank == rows) {
        *out = *form;
    } else {
        fmpq_mat_init(out, rank, cols);
        for (slong i = 0; i < rank; i++)
            for (slong j = places[i]; j < cols; j++)
                fmpq_swap(fmpq_mat_entry(out, i, j), fmpq_mat_entry(form, i, j));
        fmpq_mat_clear(form);
    }
    if (!pivots)
        flint_free(places);
    return rank;
}

/* A lower bound of the rank, since a minor that is not zero modulo a prime is not zero. */
static slong rank_modulo_prime(const fmpq_mat_t a) {
    fmpz_mat_t integers;
    nmod_mat_t residues;
    fmpz_mat_init(integers, fmpq_mat_nrows(a), fmpq_mat_ncols(a));
    nmod_mat_init(residues, fmpq_mat_nrows(a), fmpq_mat_ncols(a), n_nextprime(UWORD(1) << 60, 1));
    fmpq_mat_get_fmpz_mat_rowwise(integers, NULL, a);
    fmpz_mat_get_nmod_mat(residues, integers);
    slong rank = nmod_mat_rank(residues);
    fmpz_mat_clear(integers);
    nmod_mat_clear(residues);
    return rank;
}

slong qmat_rank(const fmpq_mat_t a) {
    slong most = FLINT_MIN(fmpq_mat_nrows(a), fmpq_mat_ncols(a));
    if (most >= LEAST_MODULAR_ROWS && is_mostly_full(a) && rank_modulo_prime(a) == most)
        return most;
    fmpq_mat_t form;
    slong rank = qmat_init_rref(form, NULL, a);
    fmpq_mat_clear(form);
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

void qmat_init_kernel(fmpq_mat_t out, const fmpq_mat_t a) {
    echelon_t echelon = {.pivots = allocate(fmpq_mat_nrows(a), sizeof(slong)), .unknowns = fmpq_mat_ncols(a)};
    echelon.rank = qmat_init_rref(echelon.form, echelon.pivots, a);
    echelon_init_kernel(out, &echelon);
    echelon_clear(&echelon);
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
