/* Exact claims of adapted coordinates, where no claimed matrix says which basis is meant.
 *
 * Write each claimed row as a'U for an exact a; the rows of yddot become so by sigma v = R'u and
 * v / sigma = pinv u. Some Q turns the true rows into the claimed ones exactly when both have the same inner
 * products within each singular value. For the k non-zero values, by Vandermonde's determinant, that is
 * T diag(sigma)^2n T' = A (RR')^n A' for n = 1..k. */
#include "judge/choice/svd_choice.h"

#include "linalg/qmat.h"

typedef struct {
    const surd_field_t *field;
    fmpq_mat_t rows;  /* A */
    ca_mat_t claimed; /* T */
} states_t;

static void add_row(states_t *states, slong to, const vector_stack_t *stack, slong row,
                    const vector_group_t *group, const step_result_t *step, ca_ctx_t context) {
    pool_t pool = step_pool(step), *p = &pool;
    term_t functional = term_block(p, stack->map, row, 0, 1, step->q);
    if (group->first < step->rank && stack->side == SIDE_V)
        functional = term_product(p, functional,
                                  stack_power(stack, row) > 0 ? term_transpose(p, step_R(step->step))
                                                              : step_pinv(step));
    qmat_place(states->rows, to * field_degree(p->field), 0, 1, functional);
    pool_clear(p);
    for (slong k = 0, i, j; k < group->count; k++) {
        stack_locate(&i, &j, stack, row, group->first + k);
        submission_get_calcium(ca_mat_entry(states->claimed, to, k), stack->given, i, j, context);
    }
}

/* Whether T diag(weights) T' = weighted A'. */
static dlce_status check_moment(const states_t *states, ca_srcptr weights, const fmpq_mat_t weighted,
                                ca_ctx_t context) {
    pool_t pool = {.field = states->field}, *p = &pool;
    term_t moment = term_product(p, weighted, term_transpose(p, states->rows));
    ca_t sum, term;
    ca_init(sum, context);
    ca_init(term, context);
    dlce_status status = DLCE_OK;
    for (slong a = 0; a < ca_mat_nrows(states->claimed); a++)
        for (slong b = 0; b <= a && status == DLCE_OK; b++) {
            surd_t entry;
            surd_mat_init_entry(&entry, states->field, moment, a, b);
            surd_get_ca(sum, &entry, context);
            surd_clear(&entry);
            for (slong k = 0; k < ca_mat_ncols(states->claimed); k++) {
                ca_mul(term, ca_mat_entry(states->claimed, a, k), ca_mat_entry(states->claimed, b, k),
                       context);
                if (weights)
                    ca_mul(term, term, weights + k, context);
                ca_sub(sum, sum, term, context);
            }
            status = truth_status(ca_check_is_zero(sum, context));
        }
    pool_clear(p);
    ca_clear(sum, context);
    ca_clear(term, context);
    return status;
}

static bool get_squares(ca_ptr squares, reference_t *reference, ca_ctx_t context) {
    const svd_t *svd = &reference->step->svd;
    qqbar_t square;
    qqbar_init(square);
    bool known = true;
    for (slong j = 0; j < svd->values && (known = sigma_get_exact(square, reference, j)); j++) {
        qqbar_sqr(square, square);
        for (slong copy = 0; copy < svd->multiplicity[j]; copy++)
            ca_set_qqbar(squares++, square, context);
    }
    qqbar_clear(square);
    return known;
}

static dlce_status check_nonzero(const states_t *states, reference_t *reference, ca_ctx_t context) {
    const step_result_t *step = reference->step;
    ca_ptr squares = _ca_vec_init(step->rank, context), weights = _ca_vec_init(step->rank, context);
    fmpq_mat_t weighted, transpose;
    fmpq_mat_init_set(weighted, states->rows);
    surd_mat_init_transpose(transpose, states->field, step_R(step->step));
    dlce_status status = get_squares(squares, reference, context) ? DLCE_OK : DLCE_UNDECIDED;
    for (slong n = 1; n <= step->svd.values && status == DLCE_OK; n++) {
        for (slong k = 0; k < step->rank; k++)
            ca_pow_ui(weights + k, squares + k, (ulong)n, context);
        qmat_multiply(weighted, step_R(step->step));
        qmat_multiply(weighted, transpose);
        status = check_moment(states, weights, weighted, context);
    }
    _ca_vec_clear(squares, step->rank, context);
    _ca_vec_clear(weights, step->rank, context);
    fmpq_mat_clear(weighted);
    fmpq_mat_clear(transpose);
    return status;
}

static dlce_status check_null(const states_t *states, const step_result_t *step, side_t side,
                              ca_ctx_t context) {
    fmpq_mat_t projector, weighted;
    formula_projector(projector, step, side);
    qmat_init_product(weighted, states->rows, projector);
    dlce_status status = check_moment(states, NULL, weighted, context);
    fmpq_mat_clear(projector);
    fmpq_mat_clear(weighted);
    return status;
}

dlce_status choice_decide_states(const vector_group_t *part, vector_stack_t *const *stacks, slong count,
                                 reference_t *reference, ca_ctx_t context) {
    const step_result_t *step = reference->step;
    slong rows = 0, to = 0;
    for (slong n = 0; n < count; n++)
        rows += stack_covers(stacks[n], part) ? 2 : 0;
    if (rows == 0)
        return DLCE_OK;
    states_t states = {.field = step->step->field};
    surd_mat_init(states.rows, states.field, rows, step->q);
    ca_mat_init(states.claimed, rows, part->count, context);
    for (slong n = 0; n < count; n++)
        for (slong row = 0; row < 2 && stack_covers(stacks[n], part); row++)
            add_row(&states, to++, stacks[n], row, part, step, context);
    dlce_status status = part->first < step->rank
                             ? check_nonzero(&states, reference, context)
                             : check_null(&states, step, part->sides[SIDE_U] ? SIDE_U : SIDE_V, context);
    fmpq_mat_clear(states.rows);
    ca_mat_clear(states.claimed, context);
    return status;
}
