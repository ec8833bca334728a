/* Decides exactly, with Calcium, whether one SVD gives the claims. Rational matrices stay with FLINT's own
 * arithmetic inside it.
 *
 * The vectors fall into three parts that are chosen independently: those of the non-zero values, and the null
 * vectors of U and of V. The first matrix that covers a part tells its vectors. They are checked against the
 * definition of an SVD, and every claim is checked against them. */

#include "judge/choice/svd_choice.h"
#include "judge/measure/describe.h"
#include "linalg/qmat.h"

typedef struct {
    reference_t *reference;
    ca_ctx_struct *context;
    const vector_group_t *group;
    ca_mat_t vectors[2]; /* the part's columns of U and V; empty until they are known */
    ca_ptr squares;      /* of the singular values; ones for null vectors */
    ca_ptr sigma;        /* NULL until it is needed: its roots make Calcium's work harder */
} exact_part_t;

static bool is_null(const exact_part_t *part) {
    return part->group->first == part->reference->step->rank;
}

static void part_init(exact_part_t *part, const vector_group_t *group, reference_t *reference,
                      ca_ctx_t context) {
    *part = (exact_part_t){.reference = reference, .context = context, .group = group};
    ca_mat_init(part->vectors[SIDE_U], 0, 0, context);
    ca_mat_init(part->vectors[SIDE_V], 0, 0, context);
    part->squares = _ca_vec_init(group->count, context);
    for (slong k = 0; k < group->count; k++)
        ca_one(part->squares + k, context);
}

static void part_clear(exact_part_t *part) {
    ca_mat_clear(part->vectors[SIDE_U], part->context);
    ca_mat_clear(part->vectors[SIDE_V], part->context);
    _ca_vec_clear(part->squares, part->group->count, part->context);
    if (part->sigma)
        _ca_vec_clear(part->sigma, part->group->count, part->context);
}

static ca_srcptr part_sigma(exact_part_t *part) {
    if (!part->sigma) {
        part->sigma = _ca_vec_init(part->group->count, part->context);
        for (slong k = 0; k < part->group->count; k++)
            ca_sqrt(part->sigma + k, part->squares + k, part->context);
    }
    return part->sigma;
}

/* Multiplies (power 1) or divides (power -1) the entries of a row by the factors. */
static void scale_row(ca_mat_t a, slong row, ca_srcptr factors, int power, ca_ctx_t context) {
    for (slong k = 0; k < ca_mat_ncols(a); k++)
        (power > 0 ? ca_mul : ca_div)(ca_mat_entry(a, row, k), ca_mat_entry(a, row, k), factors + k, context);
}

static void scale_columns(ca_mat_t a, ca_srcptr factors, int power, ca_ctx_t context) {
    for (slong i = 0; i < ca_mat_nrows(a); i++)
        scale_row(a, i, factors, power, context);
}

static void init_image(ca_mat_t out, const exact_part_t *part, const fmpq_mat_t map, const ca_mat_t a) {
    const surd_field_t *field = reference_field(part->reference);
    ca_mat_t factor;
    ca_mat_init(factor, surd_mat_rows(field, map), surd_mat_cols(field, map), part->context);
    surd_mat_get_calcium(factor, field, map, part->context);
    ca_mat_init(out, ca_mat_nrows(factor), ca_mat_ncols(a), part->context);
    ca_mat_mul(out, factor, a, part->context);
    ca_mat_clear(factor, part->context);
}

/* R * a for vectors of V, R' * a for vectors of U. */
static void init_crossed(ca_mat_t out, const exact_part_t *part, side_t side, const ca_mat_t a) {
    fmpq_mat_t transpose;
    surd_mat_init_transpose(transpose, reference_field(part->reference), step_R(part->reference->step->step));
    init_image(out, part, side == SIDE_V ? step_R(part->reference->step->step) : transpose, a);
    fmpq_mat_clear(transpose);
}

static void get_claimed_row(ca_ptr out, const exact_part_t *part, const vector_stack_t *stack, slong row) {
    for (slong k = 0, i, j; k < part->group->count; k++) {
        stack_locate(&i, &j, stack, row, part->group->first + k);
        submission_get_calcium(out + k, stack->given, i, j, part->context);
    }
}

static void get_column_squares(ca_ptr out, const ca_mat_t a, ca_ctx_t context) {
    ca_t term;
    ca_init(term, context);
    for (slong k = 0; k < ca_mat_ncols(a); k++) {
        ca_zero(out + k, context);
        for (slong i = 0; i < ca_mat_nrows(a); i++) {
            ca_sqr(term, ca_mat_entry(a, i, k), context);
            ca_add(out + k, out + k, term, context);
        }
    }
    ca_clear(term, context);
}

/* Reads the vectors, and the singular values that they would have. */
static void read_vectors(exact_part_t *part, const vector_stack_t *stack) {
    ca_ctx_struct *context = part->context;
    ca_mat_struct *vectors = part->vectors[stack->side];
    ca_mat_clear(vectors, context);
    ca_mat_init(vectors, stack->q, part->group->count, context);
    for (slong i = 0; i < stack->q; i++)
        get_claimed_row(ca_mat_entry(vectors, i, 0), part, stack, stack->pin + i);
    if (is_null(part))
        return;
    if (stack_power(stack, stack->pin) < 0) { /* the rows hold v / sigma */
        get_column_squares(part->squares, vectors, context);
        for (slong k = 0; k < part->group->count; k++)
            if (ca_check_is_zero(part->squares + k, context) != T_TRUE)
                ca_inv(part->squares + k, part->squares + k, context);
        scale_columns(vectors, part_sigma(part), 1, context);
    } else {
        ca_mat_t image;
        init_crossed(image, part, stack->side, vectors);
        get_column_squares(part->squares, image, context);
        ca_mat_clear(image, context);
    }
}

/* If the squares are eigenvalues, whether they are the right ones. DLCE_FALSE holds in any case. */
static dlce_status check_order(const exact_part_t *part) {
    const svd_t *svd = &part->reference->step->svd;
    dlce_status status = DLCE_OK;
    acb_t ball;
    acb_init(ball);
    for (slong j = 0, k = 0; j < svd->values; j++)
        for (slong copy = 0; copy < svd->multiplicity[j]; copy++) {
            ca_get_acb(ball, part->squares + k++, part->reference->prec, part->context);
            arb_sqrtpos(acb_realref(ball), acb_realref(ball), part->reference->prec);
            status = status_worst(status, sigma_identify(svd, acb_realref(ball), j));
        }
    acb_clear(ball);
    return status;
}

static dlce_status check_eigenvectors(const exact_part_t *part, side_t side) {
    ca_ctx_struct *context = part->context;
    ca_mat_t image, back, scaled;
    init_crossed(image, part, side, part->vectors[side]);
    truth_t truth;
    if (is_null(part)) {
        truth = ca_mat_check_is_zero(image, context);
    } else {
        init_crossed(back, part, !side, image);
        ca_mat_init(scaled, ca_mat_nrows(back), ca_mat_ncols(back), context);
        ca_mat_set(scaled, part->vectors[side], context);
        scale_columns(scaled, part->squares, 1, context);
        truth = ca_mat_check_equal(back, scaled, context);
        ca_mat_clear(back, context);
        ca_mat_clear(scaled, context);
    }
    ca_mat_clear(image, context);
    return truth_status(truth);
}

static dlce_status check_orthonormal(const ca_mat_t vectors, ca_ctx_t context) {
    ca_mat_t transpose, gram;
    ca_mat_init(transpose, ca_mat_ncols(vectors), ca_mat_nrows(vectors), context);
    ca_mat_init(gram, ca_mat_ncols(vectors), ca_mat_ncols(vectors), context);
    ca_mat_transpose(transpose, vectors, context);
    ca_mat_mul(gram, transpose, vectors, context);
    truth_t truth = ca_mat_check_is_one(gram, context);
    ca_mat_clear(transpose, context);
    ca_mat_clear(gram, context);
    return truth_status(truth);
}

static dlce_status check_vectors(const exact_part_t *part, side_t side) {
    dlce_status status = is_null(part) ? DLCE_OK : check_order(part);
    if (status != DLCE_FALSE)
        status = status_worst(status, check_eigenvectors(part, side));
    if (status != DLCE_FALSE)
        status = status_worst(status, check_orthonormal(part->vectors[side], part->context));
    return status;
}

/* The stack's true entries, from vectors that have been checked. */
static void init_true_stack(ca_mat_t out, exact_part_t *part, const vector_stack_t *stack) {
    ca_mat_struct *vectors = part->vectors[stack->side];
    if (ca_mat_is_empty(vectors)) {
        ca_mat_clear(vectors, part->context);
        init_crossed(vectors, part, !stack->side, part->vectors[!stack->side]);
        scale_columns(vectors, part_sigma(part), -1, part->context);
    }
    init_image(out, part, stack->map, vectors);
    for (slong row = 0; row < ca_mat_nrows(out); row++)
        if (stack_power(stack, row))
            scale_row(out, row, part_sigma(part), stack_power(stack, row), part->context);
}

static void record_entry(target_t *target, slong place, dlce_status status, const ca_t truth,
                         ca_ctx_t context) {
    qqbar_t value;
    qqbar_init(value);
    target->decided[place] = status;
    if (status == DLCE_FALSE && ca_get_qqbar(value, truth, context))
        target->texts[place] = exact_text(value);
    qqbar_clear(value);
}

/* With a target, goes on past a wrong entry and records each. */
static dlce_status check_stack(exact_part_t *part, const vector_stack_t *stack, target_t *target) {
    slong count = part->group->count, i, j;
    ca_mat_t values;
    init_true_stack(values, part, stack);
    ca_ptr claimed = _ca_vec_init(count, part->context);
    dlce_status status = DLCE_OK;
    for (slong row = 0; row < ca_mat_nrows(values) && (target || status != DLCE_FALSE); row++) {
        get_claimed_row(claimed, part, stack, row);
        for (slong k = 0; k < count; k++) {
            ca_srcptr truth = ca_mat_entry(values, row, k);
            dlce_status entry = truth_status(ca_check_equal(claimed + k, truth, part->context));
            status = status_worst(status, entry);
            stack_locate(&i, &j, stack, row, part->group->first + k);
            if (target)
                record_entry(target, i * submission_cols(stack->given) + j, entry, truth, part->context);
        }
    }
    _ca_vec_clear(claimed, count, part->context);
    ca_mat_clear(values, part->context);
    return status;
}

static const vector_stack_t *find_pin(vector_stack_t *const *stacks, slong count,
                                      const vector_group_t *group) {
    for (slong n = 0; n < count; n++)
        if (stacks[n]->pin >= 0 && stack_covers(stacks[n], group))
            return stacks[n];
    return NULL;
}

static dlce_status decide_part(const vector_group_t *group, vector_stack_t *const *stacks, slong count,
                               reference_t *reference, ca_ctx_t context) {
    const vector_stack_t *pin = find_pin(stacks, count, group);
    if (!pin)
        return choice_decide_states(group, stacks, count, reference, context);
    exact_part_t part;
    part_init(&part, group, reference, context);
    read_vectors(&part, pin);
    dlce_status status = check_vectors(&part, pin->side);
    for (slong n = 0; n < count && status == DLCE_OK; n++)
        if (stack_covers(stacks[n], group))
            status = check_stack(&part, stacks[n], NULL);
    part_clear(&part);
    return status;
}

dlce_status choice_decide_exactly(vector_stack_t *const *stacks, slong count, reference_t *reference) {
    svd_choice_t parts;
    ca_ctx_t context;
    choice_init(&parts, reference->step, ALL_VALUES_TOGETHER);
    ca_ctx_init(context);
    dlce_status status = DLCE_OK;
    for (slong g = 0; g < parts.count && status != DLCE_FALSE; g++)
        status = status_worst(status, decide_part(parts.groups + g, stacks, count, reference, context));
    ca_ctx_clear(context);
    choice_clear(&parts);
    return status;
}

static void start_decisions(target_t *target, const submission_t *given, slong prec) {
    slong cols = submission_cols(given), entries = submission_rows(given) * cols;
    dlce_status *decided = allocate(entries, sizeof(dlce_status));
    for (slong k = 0; k < entries; k++)
        decided[k] = measure_entry(given, target, k / cols, k % cols, prec);
    target->decided = decided;
    target->texts = allocate(entries, sizeof(char *));
}

void choice_sharpen_target(target_t *target, vector_stack_t *const *stacks, slong count,
                           reference_t *reference) {
    const vector_stack_t *stack = stacks[count - 1];
    svd_choice_t parts;
    ca_ctx_t context;
    choice_init(&parts, reference->step, ALL_VALUES_TOGETHER);
    ca_ctx_init(context);
    start_decisions(target, stack->given, reference->prec);
    for (const vector_group_t *group = parts.groups; group < parts.groups + parts.count; group++) {
        const vector_stack_t *pin = find_pin(stacks, count - 1, group);
        if (!pin || !stack_covers(stack, group))
            continue;
        exact_part_t part;
        part_init(&part, group, reference, context);
        read_vectors(&part, pin);
        check_stack(&part, stack, target);
        part_clear(&part);
    }
    ca_ctx_clear(context);
    choice_clear(&parts);
}
