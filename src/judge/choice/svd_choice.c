/* Results as stacks of rows (svd_choice.h), and their values in a choice of U and V. */
#include "judge/choice/svd_choice.h"
#include "linalg/qmat.h"
#include "linalg/terms.h"

/* Roughly the binary logarithm of the largest entry; 0 if all are zero. */
static slong largest_bits(step_matrix_t a) {
    slong bits = WORD_MIN;
    arb_t entry;
    arb_init(entry);
    for (slong k = 0; k < qsparse_count(&a.sparse); k++) {
        step_matrix_get_arb(entry, &a, k, MAG_BITS);
        bits = FLINT_MAX(bits, arf_abs_bound_lt_2exp_si(arb_midref(entry)) - 1);
    }
    arb_clear(entry);
    return bits == WORD_MIN ? 0 : bits;
}

/* A block of the formula, on the columns of `a`. */
static term_t block_on(pool_t *p, formula_block_t block, const step_t *step, side_t side, term_t a) {
    if (block.sign == 0)
        return term_zero(p, step->q, surd_mat_cols(p->field, a));
    term_t weighted = block.weight == TIMES_HESSIAN ? term_product(p, step_hessian(step, side), a) : a;
    return block.sign > 0 ? weighted : term_minus(p, weighted);
}

/* A row of blocks of W, times y, is one exact row times the vectors. */
static void init_state_map(vector_stack_t *stack, const formula_t *W, const step_result_t *step) {
    slong q = stack->q;
    pool_t pool = step_pool(step), *p = &pool;
    fmpq_mat_struct *y = pool_add(p);
    key_init_state(y, stack->given->key, &(query_t){.step = step, .state = stack->given->state});
    term_t map = term_zero(p, 0, q);
    for (slong b = 0; b < W->part_count; b++) {
        term_t of_x = block_on(p, W->parts[b].blocks[0], step->step, W->side, term_block(p, y, 0, 0, q, 1));
        term_t of_p = block_on(p, W->parts[b].blocks[1], step->step, W->side, term_block(p, y, q, 0, q, 1));
        map = term_above(p, map, term_transpose(p, term_sum(p, of_x, of_p)));
    }
    pool_finish(stack->map, p, map);
    stack->rows = W->part_count;
    stack->pin = -1;
}

static void init_matrix_map(vector_stack_t *stack, const formula_t *formula, const step_result_t *step) {
    slong blocks = formula->part_count * formula->block_count, d = field_degree(step->step->field);
    stack->rows = blocks * stack->q;
    surd_mat_init(stack->map, step->step->field, stack->rows, stack->q);
    for (slong b = 0; b < blocks; b++) {
        formula_block_t term = formula->parts[b / formula->block_count].blocks[b % formula->block_count];
        pool_t pool = step_pool(step);
        qmat_place(stack->map, b * stack->q * d, 0, 1,
                   block_on(&pool, term, step->step, formula->side, term_identity(&pool, stack->q)));
        pool_clear(&pool);
        if (term.weight == TIMES_HESSIAN)
            stack->bits[b] =
                largest_bits(step_matrix(step->step, formula->side == SIDE_U ? MATRIX_L : MATRIX_RBAR));
        if (term.sign > 0 && term.weight == ALONE && formula_power(formula, b / formula->block_count) <= 0)
            stack->pin = b * stack->q;
    }
}

void stack_init(vector_stack_t *stack, const step_result_t *step, const submission_t *given) {
    const key_info_t *key = keys + given->key;
    *stack = (vector_stack_t){.given = given,
                              .side = key->formula->side,
                              .q = step->q,
                              .first = formula_first_vector(key->formula, step),
                              .count = formula_vector_count(key->formula, step)};
    stack->given_count = given->vector_count ? given->vector_count : stack->count;
    if (stack->given_count == step->rank && given->vector_count)
        stack->count = step->rank;
    if (key->scope == OF_STATE)
        init_state_map(stack, key->formula, step);
    else
        init_matrix_map(stack, key->formula, step);
    arb_mat_init(stack->proved, 0, 0);
}

void stack_clear(vector_stack_t *stack) {
    fmpq_mat_clear(stack->map);
    arb_mat_clear(stack->proved);
}

void stack_locate(slong *i, slong *j, const vector_stack_t *stack, slong row, slong k) {
    const formula_t *formula = keys[stack->given->key].formula;
    slong length = stack->rows / formula->part_count;
    slong along = row % length, across = row / length * stack->count + k - stack->first;
    *i = formula->layout == AS_ROWS ? across : along;
    *j = formula->layout == AS_ROWS ? along : across;
}

static bool has_vector(const vector_stack_t *stack, slong k) {
    return k < stack->first + stack->given_count;
}

int stack_power(const vector_stack_t *stack, slong row) {
    const formula_t *formula = keys[stack->given->key].formula;
    return formula_power(formula, row * formula->part_count / stack->rows);
}

bool stack_covers(const vector_stack_t *stack, const vector_group_t *group) {
    return group->sides[stack->side] && stack->first <= group->first &&
           group->first < stack->first + stack->count;
}

/* Most maps are sparse, and then this is much quicker than a product of dense matrices. */
static const arb_mat_struct *stack_proved(vector_stack_t *stack, const reference_t *reference) {
    slong rows = stack->rows, prec = reference->prec;
    if (arb_mat_nrows(stack->proved) > 0)
        return stack->proved;
    const svd_t *svd = &reference->step->svd;
    arb_mat_t vectors;
    arb_t factor;
    arb_init(factor);
    svd_init_vectors(vectors, svd, stack->side == SIDE_U ? &svd->U : &svd->V, 0, svd->q);
    arb_mat_clear(stack->proved);
    arb_mat_init(stack->proved, rows, stack->count);
    for (slong i = 0; i < rows; i++)
        for (slong j = 0; j < stack->q; j++) {
            if (surd_mat_entry_is_zero(reference_field(reference), stack->map, i, j))
                continue;
            surd_mat_get_entry_ball(factor, reference_field(reference), stack->map, i, j, prec);
            _arb_vec_scalar_addmul(arb_mat_entry(stack->proved, i, 0),
                                   arb_mat_entry(vectors, j, stack->first), stack->count, factor, prec);
        }
    arb_mat_clear(vectors);
    arb_clear(factor);
    return stack->proved;
}

typedef enum { TURNS_U, TURNS_V, TURNS_BOTH } turning_t;

static void add_group(svd_choice_t *choice, slong first, slong count, turning_t turning) {
    if (count == 0)
        return;
    vector_group_t *group = choice->groups + choice->count++;
    *group =
        (vector_group_t){.first = first, .count = count, .sides = {turning != TURNS_V, turning != TURNS_U}};
    arb_mat_init(group->Q, count, count);
    arb_mat_one(group->Q);
}

void choice_init(svd_choice_t *choice, const step_result_t *step, grouping_t grouping) {
    const svd_t *svd = &step->svd;
    *choice =
        (svd_choice_t){allocate(svd->values + 2, sizeof(vector_group_t)), 0, step->q, _arb_vec_init(step->q)};
    slong k = 0;
    for (slong j = 0; j < svd->values; j++) {
        if (grouping == EACH_VALUE_APART)
            add_group(choice, k, svd->multiplicity[j], TURNS_BOTH);
        for (slong copy = 0; copy < svd->multiplicity[j]; copy++)
            svd_get_value(choice->sigma + k++, svd, j);
    }
    if (grouping == ALL_VALUES_TOGETHER)
        add_group(choice, 0, step->rank, TURNS_BOTH);
    add_group(choice, step->rank, step->q - step->rank, TURNS_U);
    add_group(choice, step->rank, step->q - step->rank, TURNS_V);
    while (k < step->q)
        arb_one(choice->sigma + k++);
}

void choice_clear(svd_choice_t *choice) {
    for (slong g = 0; g < choice->count; g++)
        arb_mat_clear(choice->groups[g].Q);
    flint_free(choice->groups);
    _arb_vec_clear(choice->sigma, choice->q);
}

static void times_power(arb_t x, const arb_t sigma, int power, slong prec) {
    if (power > 0)
        arb_mul(x, x, sigma, prec);
    else if (power < 0)
        arb_div(x, x, sigma, prec);
}

void choice_init_target(target_t *target, const svd_choice_t *choice, vector_stack_t *stack,
                        const reference_t *reference) {
    const arb_mat_struct *proved = stack_proved(stack, reference);
    slong rows = arb_mat_nrows(proved), i, j;
    target_init(target, submission_rows(stack->given), submission_cols(stack->given), "nearest valid");
    for (const vector_group_t *group = choice->groups; group < choice->groups + choice->count; group++) {
        if (!stack_covers(stack, group))
            continue;
        arb_mat_t columns, turned;
        slong from = group->first - stack->first;
        arb_mat_window_init(columns, proved, 0, from, rows, from + group->count);
        arb_mat_init(turned, rows, group->count);
        arb_mat_mul(turned, columns, group->Q, reference->prec);
        for (slong row = 0; row < rows; row++)
            for (slong k = group->first; k < group->first + group->count && has_vector(stack, k); k++) {
                arb_ptr entry = arb_mat_entry(turned, row, k - group->first);
                times_power(entry, choice->sigma + k, stack_power(stack, row), reference->prec);
                stack_locate(&i, &j, stack, row, k);
                arb_swap(arb_mat_entry(target->balls, i, j), entry);
            }
        arb_mat_window_clear(columns);
        arb_mat_clear(turned);
    }
}

static void copy_row(fit_t *fit, slong to, const svd_choice_t *choice, const vector_group_t *group,
                     const vector_stack_t *stack, slong row, slong prec) {
    fmpq_t slack;
    fmpq_init(slack);
    for (slong c = 0; c < group->count; c++) {
        slong i, j, k = group->first + c;
        arb_ptr centre = arb_mat_entry(fit->given.centre, to, c);
        arb_ptr reach = arb_mat_entry(fit->given.slack, to, c);
        stack_locate(&i, &j, stack, row, k);
        arb_set(arb_mat_entry(fit->proved, to, c), arb_mat_entry(stack->proved, row, k - stack->first));
        if (!has_vector(stack, k)) {
            arb_set_ui(reach, 2); /* wide enough for any unit vector */
            continue;
        }
        submission_get_ball(centre, stack->given, i, j, prec);
        times_power(centre, choice->sigma + k, -stack_power(stack, row), prec);
        if (stack->given->standard == TO_LAST_DIGIT) {
            submission_get_slack(slack, stack->given, i, j);
            arb_set_fmpq(reach, slack, prec);
            times_power(reach, choice->sigma + k, -stack_power(stack, row), prec);
        }
    }
    fmpq_clear(slack);
}

static slong finest_bits(const arb_mat_t slack, slong row) {
    arf_srcptr least = arb_midref(arb_mat_entry(slack, row, 0));
    for (slong j = 1; j < arb_mat_ncols(slack); j++)
        if (arf_cmp(arb_midref(arb_mat_entry(slack, row, j)), least) < 0)
            least = arb_midref(arb_mat_entry(slack, row, j));
    return arf_is_zero(least) ? 0 : arf_abs_bound_lt_2exp_si(least);
}

static void scale_row(fit_t *fit, slong row, slong exponent) {
    arb_mat_struct *parts[] = {fit->proved, fit->given.centre, fit->given.slack};
    for (slong k = 0; k < COUNT_OF(parts); k++) {
        arb_ptr entries = arb_mat_entry(parts[k], row, 0);
        _arb_vec_scalar_mul_2exp_si(entries, entries, arb_mat_ncols(parts[k]), exponent);
    }
}

void fit_init(fit_t *fit, const svd_choice_t *choice, const vector_group_t *group,
              vector_stack_t *const *stacks, slong count, const reference_t *reference) {
    slong rows = 0, top = 0;
    for (slong n = 0; n < count; n++)
        rows += stack_covers(stacks[n], group) ? stacks[n]->rows : 0;
    arb_mat_init(fit->proved, rows, group->count);
    box_init(&fit->given, rows, group->count);
    for (slong n = 0; n < count; n++) {
        if (!stack_covers(stacks[n], group))
            continue;
        const vector_stack_t *stack = stacks[n];
        slong height = arb_mat_nrows(stack_proved(stacks[n], reference));
        for (slong row = 0; row < height; row++, top++) {
            copy_row(fit, top, choice, group, stack, row, reference->prec);
            bool rounded = stack->given->standard == TO_LAST_DIGIT;
            scale_row(fit, top, rounded ? -finest_bits(fit->given.slack, top) : -stack->bits[row / stack->q]);
        }
    }
}

void fit_clear(fit_t *fit) {
    arb_mat_clear(fit->proved);
    box_clear(&fit->given);
}
