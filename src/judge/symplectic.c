/* The claim that a matrix is symplectic (the paper's `sympl`). */
#include "judge/kinds.h"

/* Whether omega of columns i < k is the entry of J. */
static truth_t keeps_omega(const ca_mat_t M, slong i, slong k, ca_ctx_t context) {
    slong q = ca_mat_nrows(M) / 2;
    ca_t sum, term;
    ca_init(sum, context);
    ca_init(term, context);
    ca_set_si(sum, k == i + q ? -1 : 0, context);
    for (slong row = 0; row < q; row++) {
        ca_mul(term, ca_mat_entry(M, row, i), ca_mat_entry(M, q + row, k), context);
        ca_add(sum, sum, term, context);
        ca_mul(term, ca_mat_entry(M, q + row, i), ca_mat_entry(M, row, k), context);
        ca_sub(sum, sum, term, context);
    }
    truth_t truth = ca_check_is_zero(sum, context);
    ca_clear(sum, context);
    ca_clear(term, context);
    return truth;
}

void judge_symplectic(reference_t *reference, submission_t *given) {
    (void)reference;
    verdict_t *verdict = &given->verdict;
    slong size = given->rows;
    if (size == 0 || size % 2 != 0 || given->cols != size) {
        verdict->status = DLCE_FALSE;
        verdict_note(verdict, "it is %ld×%ld, but must be square, of an even size", size, given->cols);
        return;
    }
    ca_ctx_t context;
    ca_mat_t M;
    ca_ctx_init(context);
    ca_mat_init(M, size, size, context);
    for (slong k = 0; k < size * size; k++)
        submission_get_calcium(ca_mat_entry(M, k / size, k % size), given, k / size, k % size, context);
    for (slong i = 0; i < size && verdict->status != DLCE_FALSE; i++)
        for (slong k = i + 1; k < size && verdict->status != DLCE_FALSE; k++) {
            verdict->status = status_worst(verdict->status, truth_status(keeps_omega(M, i, k, context)));
            if (verdict->status == DLCE_FALSE)
                verdict_note(verdict, "ω of columns %ld and %ld is not %d", i + 1, k + 1, k == i + size / 2);
        }
    if (verdict->status == DLCE_UNDECIDED)
        verdict_note(verdict, "exact arithmetic could not decide it within its limits");
    ca_mat_clear(M, context);
    ca_ctx_clear(context);
}
