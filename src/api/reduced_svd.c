#include "api/reduced_svd.h"

#include "linalg/qmat.h"
#include "step/closed_form.h"

/* Past this ratio of its sides, padding R to a square would be most of the work. */
enum { MOST_PADDING = 2 };

static slong shorter_side(const step_t *step) {
    return FLINT_MIN(step->R.rows, step->R.cols);
}

/* The convention for U and V puts the null vectors of the padding last. A claimed basis need not. */
static bool is_corner_of_full_svd(const step_result_t *step) {
    slong k = shorter_side(step->step);
    slong most = step->step->field ? LIMIT_Q : FLINT_MAX(MOST_PADDING * k, CLOSED_FORM_LARGEST_Q);
    return step->q == k || (!step->adopted_U && step->q <= FLINT_MIN(most, LIMIT_Q));
}

/* Moves a block of vectors, as columns, to vector number `first` of U or of V^T. */
static void place_vectors(arb_mat_t out, key_id_t key, slong first, arb_mat_t vectors) {
    slong length = key == KEY_U ? arb_mat_nrows(out) : arb_mat_ncols(out);
    slong count = (key == KEY_U ? arb_mat_ncols(out) : arb_mat_nrows(out)) - first;
    for (slong i = 0; i < FLINT_MIN(length, arb_mat_nrows(vectors)); i++)
        for (slong j = 0; j < FLINT_MIN(count, arb_mat_ncols(vectors)); j++)
            arb_swap(key == KEY_U ? arb_mat_entry(out, i, first + j) : arb_mat_entry(out, first + j, i),
                     arb_mat_entry(vectors, i, j));
    arb_mat_clear(vectors);
}

/* Let A be the first k rows of R, or of R^T for V. A null vector of A A^T is one of A^T, so with zeros after
 * it, it is one of R^T, or of R. A has a rank of at most r, so there are k - r orthonormal ones. */
static dlce_status place_null_vectors(arb_mat_t out, key_id_t key, const query_t *at, dlce_error *error) {
    const step_t *step = at->step->step;
    if (step->field)
        return fail(error, DLCE_UNDECIDED,
                    "with irrational entries, these null vectors come only in the padded U and V");
    const qsparse_t *R = key == KEY_U ? &step->R : step_transposed_R(step);
    qsparse_t first_rows = *R;
    first_rows.rows = shorter_side(step);
    fmpq_mat_t A, At, gram;
    qmat_init_sparse(A, &first_rows, first_rows.rows, R->cols);
    qmat_init_transpose(At, A);
    qmat_init_product(gram, A, At);
    system_t system;
    system_init(&system, first_rows.rows);
    dlce_status status = system_append(&system, NULL, gram, NULL, 1, error);
    if (status == DLCE_OK) {
        step_result_t square;
        system.distinct->is_complex = step->is_complex;
        status = step_result_init_prove(&square, system.distinct, at->step->digits, SVD_FULL, error);
        if (status == DLCE_OK) {
            arb_mat_t vectors;
            svd_init_vectors(vectors, &square.svd, &square.svd.V, square.rank, square.q - square.rank);
            place_vectors(out, key, at->step->rank, vectors);
        }
        step_result_clear(&square);
    }
    system_clear(&system);
    fmpq_mat_clear(A);
    fmpq_mat_clear(At);
    fmpq_mat_clear(gram);
    return status;
}

dlce_status reduced_svd_init(key_value_t *value, key_id_t key, const query_t *at, preference_t preference,
                             dlce_error *error) {
    const step_result_t *step = at->step;
    slong k = shorter_side(step->step);
    slong rows = key == KEY_U ? step->step->R.rows : k;
    slong cols = key == KEY_VT ? step->step->R.cols : key == KEY_U ? k : 1;
    dlce_status status = DLCE_OK;
    if (key == KEY_SIGMA || (is_corner_of_full_svd(step) &&
                             (step->rank < k || (preference == PREFER_RADICALS && step_closed_form(step))))) {
        status = key_value_init(value, key, at, preference, error);
        value->rows = rows;
        value->cols = cols;
        return status;
    }
    arb_mat_t out, vectors;
    arb_mat_init(out, rows, cols);
    svd_init_vectors(vectors, &step->svd, key == KEY_U ? &step->svd.U : &step->svd.V, 0, step->rank);
    place_vectors(out, key, 0, vectors);
    if (step->rank < k)
        status = place_null_vectors(out, key, at, error);
    key_value_init_balls(value, out);
    return status;
}
