/* Over one step every (x_0, x_1) is a solution, and omega pairs x_0 with x_1 through R. The bases follow
 * from the null spaces and the pseudoinverse, with no new elimination. */
#include "global/bases_single_step.h"

#include "linalg/qmat.h"

/* Fills `out` with the vectors orthogonal to a marked basis: one for each unmarked row, where it is 1. These
 * rows go into `unmarked` unless that is NULL. */
static void fill_complement(fmpq_mat_t out, slong *unmarked, const fmpq_mat_t basis) {
    slong *marks = qmat_find_marks(basis), count = 0;
    bool *marked = allocate(fmpq_mat_nrows(basis), sizeof(bool));
    for (slong k = 0; k < fmpq_mat_ncols(basis); k++)
        marked[marks[k]] = true;
    for (slong i = 0; i < fmpq_mat_nrows(basis); i++) {
        if (marked[i])
            continue;
        fmpq_one(fmpq_mat_entry(out, i, count));
        for (slong k = 0; k < fmpq_mat_ncols(basis); k++) {
            fmpq *entry = fmpq_mat_entry(out, marks[k], count);
            fmpq_div(entry, fmpq_mat_entry(basis, i, k), fmpq_mat_entry(basis, marks[k], k));
            fmpq_neg(entry, entry);
        }
        if (unmarked)
            unmarked[count] = i;
        count++;
    }
    flint_free(marks);
    flint_free(marked);
}

/* The constraints are N^T (p - M x) = 0, and the null space of their surface is (N; M N). */
static void fill_surface(fmpq_mat_t surface, fmpq_mat_t null, const fmpq_mat_t M, const fmpq_mat_t N) {
    slong q = fmpq_mat_nrows(M);
    fmpq_mat_t product, normals;
    qmat_init_product(product, M, N);
    qmat_place(null, 0, 0, 1, N);
    qmat_place(null, q, 0, 1, product);
    fmpq_mat_init(normals, 2 * q, fmpq_mat_ncols(N));
    qmat_place(normals, 0, 0, -1, product);
    qmat_place(normals, q, 0, 1, N);
    fill_complement(surface, NULL, normals);
    fmpq_mat_clear(normals);
    fmpq_mat_clear(product);
}

/* B spans the range of R and is the identity in r rows. So R (X B) = B, and the unit vectors of those rows
 * as x_0 pair with the columns of X B as x_1. */
static void fill_solutions(trajectory_t *solutions, const step_result_t *step) {
    slong q = step->q, r = step->rank, *rows = allocate(r, sizeof(slong));
    fmpq_mat_t range, partners;
    fmpq_mat_init(range, q, r);
    fill_complement(range, rows, step_null(step, SIDE_U));
    if (r < q)
        qmat_init_product(partners, step_pinv(step), range);
    for (slong k = 0; k < r; k++) {
        fmpz_one(&solutions[k].denominator);
        svec_init(&solutions[k].x, 1);
        svec_push(&solutions[k].x, rows[k], &solutions[k].denominator);
        trajectory_init_column(solutions + r + k, r < q ? partners : step_pinv(step), k, q);
    }
    for (slong k = 0; k < q - r; k++) {
        trajectory_init_column(solutions + 2 * r + k, step_null(step, SIDE_U), k, 0);
        trajectory_init_column(solutions + q + r + k, step_null(step, SIDE_V), k, q);
    }
    if (r < q)
        fmpq_mat_clear(partners);
    fmpq_mat_clear(range);
    flint_free(rows);
}

void bases_fill_single_step(trajectory_t *solutions, fmpq_mat_struct *surface, fmpq_mat_struct *null,
                            const step_result_t *step) {
    fill_solutions(solutions, step);
    fill_surface(surface, null, step_L(step->step), step_null(step, SIDE_U));
    fill_surface(surface + 1, null + 1, step_Rbar(step->step), step_null(step, SIDE_V));
}
