/* Rows that are independent modulo a prime bound the rank from below. Their exact null vectors bound it from
 * above, once a product has shown that the other rows are zero on them too (lemma:exact-rank). Each block is
 * taken alone, and turned so that the witness is on its right. */
#include "svd/rank.h"

#include "base/progress.h"
#include "linalg/modular.h"
#include "linalg/qmat.h"

enum { ROWS_BETWEEN_STAGES = 64 };

/* Gives the number of independent rows, which it lists, or -1 if the work should stop. */
static slong find_independent_rows(slong *chosen, const wmat_t *a, ulong prime) {
    slong most = FLINT_MIN(a->rows, a->cols), count = 0;
    modular_basis_t basis;
    modular_basis_init(&basis, most, a->cols, prime);
    for (slong i = 0; i < a->rows && count >= 0 && count < most; i++) {
        wmat_get_residues(modular_basis_candidate(&basis), a, i, basis.mod);
        if (modular_basis_add(&basis) >= 0)
            chosen[count++] = i;
        if ((i + 1) % ROWS_BETWEEN_STAGES == 0 && !progress_stage("the rank", i, a->rows))
            count = -1;
    }
    modular_basis_clear(&basis);
    return count;
}

static void init_kernel_of_rows(fmpq_mat_t kernel, const wmat_t *a, const slong *chosen, slong count) {
    fmpq_mat_t rows;
    fmpq_mat_init(rows, count, a->cols);
    for (slong k = 0; k < count; k++)
        for (slong j = 0; j < a->cols; j++)
            wmat_get_fmpz(fmpq_mat_entry_num(rows, k, j), a, chosen[k], j);
    qmat_init_kernel(kernel, rows);
    fmpq_mat_clear(rows);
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

/* Only the primes that divide some minor fail, so one succeeds. False if the work should stop. */
static bool find_kernel(fmpq_mat_t kernel, const wmat_t *a) {
    slong *chosen = allocate(a->cols, sizeof(slong)), count = 0;
    bool proved = false;
    for (ulong prime = UWORD(1) << 30; !proved && count >= 0;) {
        prime = n_nextprime(prime, 1);
        count = find_independent_rows(chosen, a, prime);
        proved = count == a->cols;
        if (count > 0 && !proved && !progress_stage("the null vectors", 0, 0))
            count = -1;
        fmpq_mat_clear(kernel);
        if (count < 0 || proved) {
            fmpq_mat_init(kernel, a->cols, 0);
        } else {
            init_kernel_of_rows(kernel, a, chosen, count);
            proved = fmpq_mat_ncols(kernel) == a->cols - count && annihilates(a, kernel);
        }
    }
    flint_free(chosen);
    return proved;
}

dlce_status rank_init_prove(slong *rank, fmpq_mat_t witness, const split_t *R, dlce_error *error) {
    const bmat_t *a = &R->numerators;
    bool wide = a->rows.count < a->cols.count, goes_on = true;
    const partition_t *side = wide ? &a->rows : &a->cols;
    fmpq_mat_struct *kernels = allocate(a->count, sizeof(fmpq_mat_struct));
    slong nullity = 0;
    for (slong b = 0; b < a->count; b++) {
        wmat_t block = wide ? wmat_transpose(a->blocks + b) : a->blocks[b];
        fmpq_mat_init(kernels + b, 0, 0);
        goes_on = goes_on && (block.cols == 0 || find_kernel(kernels + b, &block));
        nullity += fmpq_mat_ncols(kernels + b);
    }
    *rank = side->count - nullity;
    fmpq_mat_init(witness, side->count, nullity);
    for (slong b = 0, first = 0; b < a->count; b++) {
        for (slong i = 0; i < fmpq_mat_nrows(kernels + b); i++)
            for (slong j = 0; j < fmpq_mat_ncols(kernels + b); j++)
                fmpq_swap(fmpq_mat_entry(witness, partition_members(side, b)[i], first + j),
                          fmpq_mat_entry(kernels + b, i, j));
        first += fmpq_mat_ncols(kernels + b);
        fmpq_mat_clear(kernels + b);
    }
    flint_free(kernels);
    return goes_on ? DLCE_OK : progress_stopped(error);
}
