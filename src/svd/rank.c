/* Rows that are independent modulo a prime bound the rank from below. Their exact null vectors bound it from
 * above, once a product has shown that the other rows are zero on them too (lemma:exact-rank). Each block is
 * taken alone, and turned so that the witness is on its right. */
#include "svd/rank.h"

#include "base/progress.h"
#include "linalg/echelon.h"
#include "linalg/modular.h"

enum { ROWS_BETWEEN_STAGES = 64, PRIMES_ABOVE = 1 << 30, LARGEST_GUESS = 1 << 12 };

/* False if the work should stop. Always needs modular_basis_clear. */
static bool init_independent_rows(modular_basis_t *basis, const wmat_t *a) {
    slong most = FLINT_MIN(a->rows, a->cols);
    modular_basis_init(basis, most, a->cols, n_nextprime(PRIMES_ABOVE, 1));
    for (slong i = 0; i < a->rows && basis->count < most; i++) {
        wmat_get_residues(modular_basis_candidate(basis), a, i, basis->mod);
        modular_basis_add(basis);
        if ((i + 1) % ROWS_BETWEEN_STAGES == 0 && !progress_stage("the rank", i, a->rows))
            return false;
    }
    return true;
}

/* Reads the null vectors modulo the prime as small fractions. False if one has no such reading. */
static bool approx_lift_kernel(fmpq_mat_t kernel, const modular_basis_t *basis) {
    bool *has_pivot = allocate(basis->width, sizeof(bool)), lifted = true;
    ulong *entries = allocate(basis->count + 1, sizeof(ulong));
    slong *places = allocate(basis->count + 1, sizeof(slong));
    const fmpz prime = (fmpz)basis->mod.n, largest = LARGEST_GUESS;
    for (slong k = 0; k < basis->count; k++)
        has_pivot[basis->pivot[k]] = true;
    for (slong column = 0, vector = 0; lifted && column < basis->width; column++) {
        if (has_pivot[column])
            continue;
        slong count = modular_basis_null_vector(entries, places, basis, column);
        for (slong j = 0; lifted && j < count; j++)
            lifted = fmpq_reconstruct_fmpz_2(fmpq_mat_entry(kernel, places[j], vector),
                                             &(fmpz){(fmpz)entries[j]}, &prime, &largest, &largest);
        vector++;
    }
    if (lifted)
        qmat_primitive_columns(kernel);
    flint_free(has_pivot);
    flint_free(entries);
    flint_free(places);
    return lifted;
}

/* For a kernel of integers. It is the left factor, whose zeros are skipped. */
static bool annihilates(const wmat_t *a, const fmpq_mat_t kernel) {
    fmpz_mat_t integers;
    wmat_t columns, image, transpose = wmat_transpose(a);
    fmpz_mat_init(integers, fmpq_mat_nrows(kernel), fmpq_mat_ncols(kernel));
    bool zero = fmpq_mat_get_fmpz_mat(integers, kernel);
    wmat_init_zmat(&columns, integers);
    fmpz_mat_clear(integers);
    columns = wmat_transpose(&columns);
    zero = wmat_init_product(&image, &columns, &transpose) && zero && wmat_nonzeros(&image) == 0;
    wmat_clear(&columns);
    wmat_clear(&image);
    return zero;
}

/* Initialises the kernel of a block, and tells whether it is proved. */
typedef bool kernel_method_t(fmpq_mat_t kernel, const wmat_t *a);

/* A repeated column or a zero sum has a null vector of small numbers, however long the entries are. One prime
 * finds that, without forming the integers of a whole block. */
static bool init_small_kernel(fmpq_mat_t kernel, const wmat_t *a) {
    modular_basis_t basis;
    bool goes_on = init_independent_rows(&basis, a);
    fmpq_mat_init(kernel, a->cols, goes_on ? a->cols - basis.count : 0);
    bool proved =
        goes_on && (basis.count == a->cols || (approx_lift_kernel(kernel, &basis) && annihilates(a, kernel)));
    modular_basis_clear(&basis);
    return proved;
}

/* False only if the work should stop. */
static bool init_any_kernel(fmpq_mat_t kernel, const wmat_t *a) {
    if (init_small_kernel(kernel, a))
        return true;
    if (!progress_stage("the null vectors", 0, 0))
        return false;
    fmpq_mat_t entries;
    fmpq_mat_init(entries, a->rows, a->cols);
    for (slong i = 0; i < a->rows; i++)
        for (slong j = 0; j < a->cols; j++)
            wmat_get_fmpz(fmpq_mat_entry_num(entries, i, j), a, i, j);
    fmpq_mat_clear(kernel);
    meter_t meter = meter_unlimited();
    qmat_init_kernel_within(kernel, entries, &meter);
    fmpq_mat_clear(entries);
    return meter_holds(&meter);
}

/* Sets the basis on the witness's side, if the method proves that of every block. */
static bool find_witness(rank_witness_t *witness, const bmat_t *a, kernel_method_t *init_kernel) {
    const partition_t *side = witness->of_transpose ? &a->rows : &a->cols;
    fmpq_mat_struct *kernels = allocate(a->count, sizeof(fmpq_mat_struct));
    slong nullity = 0, done = 0;
    bool proved = true;
    for (; proved && done < a->count; done++) {
        wmat_t block = witness->of_transpose ? wmat_transpose(a->blocks + done) : a->blocks[done];
        if (block.cols == 0)
            fmpq_mat_init(kernels + done, 0, 0);
        else
            proved = init_kernel(kernels + done, &block);
        nullity += fmpq_mat_ncols(kernels + done);
    }
    if (proved) {
        fmpq_mat_clear(witness->basis);
        fmpq_mat_init(witness->basis, side->count, nullity);
    }
    for (slong b = 0, first = 0; b < done; b++) {
        for (slong i = 0; proved && i < fmpq_mat_nrows(kernels + b); i++)
            for (slong j = 0; j < fmpq_mat_ncols(kernels + b); j++)
                fmpq_swap(fmpq_mat_entry(witness->basis, partition_members(side, b)[i], first + j),
                          fmpq_mat_entry(kernels + b, i, j));
        first += fmpq_mat_ncols(kernels + b);
        fmpq_mat_clear(kernels + b);
    }
    flint_free(kernels);
    return proved;
}

dlce_status rank_init_prove(slong *rank, rank_witness_t *witness, const split_t *R, dlce_error *error) {
    const bmat_t *a = &R->numerators;
    fmpq_mat_init(witness->basis, 0, 0);
    witness->of_transpose = a->rows.count < a->cols.count;
    bool proved = find_witness(witness, a, init_small_kernel);
    if (!proved && a->rows.count == a->cols.count) {
        witness->of_transpose = true;
        witness->of_transpose = proved = find_witness(witness, a, init_small_kernel);
    }
    proved = proved || find_witness(witness, a, init_any_kernel);
    *rank = fmpq_mat_nrows(witness->basis) - fmpq_mat_ncols(witness->basis);
    return proved ? DLCE_OK : progress_stopped(error);
}
