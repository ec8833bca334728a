/* Results as stacks, and their values in a choice of U and V. */
#include "judge/choice/frame.h"
#include "linalg/qmat.h"
#include "linalg/terms.h"

/* Roughly the binary logarithm of the largest entry; 0 if all are zero. */
static slong largest_bits(const fmpq_mat_t a) {
    slong bits = WORD_MIN;
    for (slong i = 0; i < fmpq_mat_nrows(a); i++)
        for (slong j = 0; j < fmpq_mat_ncols(a); j++) {
            const fmpq *entry = fmpq_mat_entry(a, i, j);
            if (!fmpq_is_zero(entry))
                bits = FLINT_MAX(bits,
                                 (slong)fmpz_bits(fmpq_numref(entry)) - (slong)fmpz_bits(fmpq_denref(entry)));
        }
    return bits == WORD_MIN ? 0 : bits;
}

/* One block of q rows of a map: sign * factor, where a NULL factor is the identity. */
static void place_block(item_t *item, slong block, int sign, const fmpq_mat_t factor) {
    if (factor) {
        qmat_place(item->map, block * item->q, 0, sign, factor);
        item->bits[block] = largest_bits(factor);
    }
    for (slong i = 0; !factor && i < item->q; i++)
        fmpq_set_si(fmpq_mat_entry(item->map, block * item->q + i, i), sign, 1);
}

/* A row of blocks of W, times y, is one rational row times the vectors. */
static void init_state_map(item_t *item, const formula_t *W, const step_result_t *step) {
    slong q = item->q;
    fmpq_mat_t y;
    key_init_state(y, item->given->key, &(site_t){.step = step, .state = item->given->state});
    fmpq_mat_init(item->map, W->block_rows, q);
    for (slong b = 0; b < W->block_rows; b++) {
        pool_t pool = {0}, *p = &pool;
        for (slong half = 0; half < W->block_cols; half++) {
            formula_block_t block = W->rows[b].blocks[half];
            term_t part = term_block(p, y, half * q, 0, q, 1);
            if (block.weight == TIMES_HESSIAN)
                part = term_product(p, step_hessian(step->step, W->side), part);
            for (slong i = 0; block.sign != 0 && i < q; i++)
                (block.sign > 0 ? fmpq_add : fmpq_sub)(fmpq_mat_entry(item->map, b, i),
                                                       fmpq_mat_entry(item->map, b, i),
                                                       fmpq_mat_entry(part, i, 0));
        }
        pool_clear(p);
    }
    item->pin = -1;
    fmpq_mat_clear(y);
}

static void init_matrix_map(item_t *item, const formula_t *formula, const step_t *step) {
    slong blocks = formula->block_rows * formula->block_cols;
    fmpq_mat_init(item->map, blocks * item->q, item->q);
    for (slong b = 0; b < blocks; b++) {
        formula_block_t block = formula->rows[b / formula->block_cols].blocks[b % formula->block_cols];
        if (block.sign != 0)
            place_block(item, b, block.sign,
                        block.weight == ALONE ? NULL : step_hessian(step, formula->side));
        if (block.sign > 0 && block.weight == ALONE)
            item->pin = b * item->q;
    }
}

void item_init(item_t *item, const step_result_t *step, const given_t *given) {
    const key_info_t *key = keys + given->key;
    *item = (item_t){.given = given,
                     .side = key->formula->side,
                     .q = step->q,
                     .first = formula_first_vector(key->formula, step),
                     .count = formula_vector_count(key->formula, step)};
    if (key->scope == OF_STATE)
        init_state_map(item, key->formula, step);
    else
        init_matrix_map(item, key->formula, step->step);
    arb_mat_init(item->proved, 0, 0);
}

void item_clear(item_t *item) {
    fmpq_mat_clear(item->map);
    arb_mat_clear(item->proved);
}

void item_locate(slong *i, slong *j, const item_t *item, slong row, slong k) {
    const key_info_t *key = keys + item->given->key;
    if (key->formula->layout == AS_ROWS) {
        slong cols = given_cols(item->given);
        *i = row / cols * item->q + k;
        *j = row % cols;
    } else {
        *i = row;
        *j = k - item->first;
    }
}

int item_power(const item_t *item, slong row) {
    const formula_t *formula = keys[item->given->key].formula;
    return formula_power(formula, row * formula->block_rows / fmpq_mat_nrows(item->map));
}

bool item_covers(const item_t *item, const group_t *group) {
    return group->sides[item->side] && item->first <= group->first &&
           group->first < item->first + item->count;
}

/* Most maps are sparse, and then this is much quicker than a product of dense matrices. */
static const arb_mat_struct *item_proved(item_t *item, const subject_t *subject) {
    slong rows = fmpq_mat_nrows(item->map), prec = subject->prec;
    if (arb_mat_nrows(item->proved) > 0)
        return item->proved;
    const svd_t *svd = &subject->step->svd;
    arb_mat_t vectors;
    arb_t factor;
    arb_init(factor);
    svd_init_vectors(vectors, svd, item->side == SIDE_U ? svd->Ut : svd->Vt);
    arb_mat_clear(item->proved);
    arb_mat_init(item->proved, rows, item->count);
    for (slong i = 0; i < rows; i++)
        for (slong j = 0; j < item->q; j++) {
            if (fmpq_is_zero(fmpq_mat_entry(item->map, i, j)))
                continue;
            arb_set_fmpq(factor, fmpq_mat_entry(item->map, i, j), prec);
            _arb_vec_scalar_addmul(arb_mat_entry(item->proved, i, 0), arb_mat_entry(vectors, j, item->first),
                                   item->count, factor, prec);
        }
    arb_mat_clear(vectors);
    arb_clear(factor);
    return item->proved;
}

static void add_group(choice_t *choice, slong first, slong count, bool turns_U, bool turns_V) {
    if (count == 0)
        return;
    group_t *group = choice->groups + choice->count++;
    *group = (group_t){.first = first, .count = count, .sides = {turns_U, turns_V}};
    arb_mat_init(group->Q, count, count);
    arb_mat_one(group->Q);
}

void choice_init(choice_t *choice, const step_result_t *step, bool merged) {
    const svd_t *svd = &step->svd;
    *choice = (choice_t){allocate(svd->values + 2, sizeof(group_t)), 0, step->q, _arb_vec_init(step->q)};
    slong k = 0;
    for (slong j = 0; j < svd->values; j++) {
        if (!merged)
            add_group(choice, k, svd->multiplicity[j], true, true);
        for (slong copy = 0; copy < svd->multiplicity[j]; copy++)
            svd_get_value(choice->sigma + k++, svd, j);
    }
    if (merged)
        add_group(choice, 0, step->rank, true, true);
    add_group(choice, step->rank, step->q - step->rank, true, false);
    add_group(choice, step->rank, step->q - step->rank, false, true);
    while (k < step->q)
        arb_one(choice->sigma + k++);
}

void choice_clear(choice_t *choice) {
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

void choice_init_target(target_t *target, const choice_t *choice, item_t *item, const subject_t *subject) {
    const arb_mat_struct *proved = item_proved(item, subject);
    slong rows = arb_mat_nrows(proved), i, j;
    target_init(target, given_rows(item->given), given_cols(item->given), "nearest valid");
    for (const group_t *group = choice->groups; group < choice->groups + choice->count; group++) {
        if (!item_covers(item, group))
            continue;
        arb_mat_t columns, turned;
        slong from = group->first - item->first;
        arb_mat_window_init(columns, proved, 0, from, rows, from + group->count);
        arb_mat_init(turned, rows, group->count);
        arb_mat_mul(turned, columns, group->Q, subject->prec);
        for (slong row = 0; row < rows; row++)
            for (slong k = group->first; k < group->first + group->count; k++) {
                arb_ptr entry = arb_mat_entry(turned, row, k - group->first);
                times_power(entry, choice->sigma + k, item_power(item, row), subject->prec);
                item_locate(&i, &j, item, row, k);
                arb_swap(arb_mat_entry(target->balls, i, j), entry);
            }
        arb_mat_window_clear(columns);
        arb_mat_clear(turned);
    }
}

static void copy_row(problem_t *problem, slong to, const choice_t *choice, const group_t *group,
                     const item_t *item, slong row, slong prec) {
    fmpq_t slack;
    fmpq_init(slack);
    for (slong c = 0; c < group->count; c++) {
        slong i, j, k = group->first + c;
        arb_ptr centre = arb_mat_entry(problem->given.centre, to, c);
        arb_ptr reach = arb_mat_entry(problem->given.slack, to, c);
        item_locate(&i, &j, item, row, k);
        arb_set(arb_mat_entry(problem->proved, to, c), arb_mat_entry(item->proved, row, k - item->first));
        given_get_ball(centre, item->given, i, j, prec);
        times_power(centre, choice->sigma + k, -item_power(item, row), prec);
        if (item->given->standard == TO_LAST_DIGIT) {
            given_get_slack(slack, item->given, i, j);
            arb_set_fmpq(reach, slack, prec);
            times_power(reach, choice->sigma + k, -item_power(item, row), prec);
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

static void scale_row(problem_t *problem, slong row, slong exponent) {
    arb_mat_struct *parts[] = {problem->proved, problem->given.centre, problem->given.slack};
    for (slong k = 0; k < COUNT_OF(parts); k++) {
        arb_ptr entries = arb_mat_entry(parts[k], row, 0);
        _arb_vec_scalar_mul_2exp_si(entries, entries, arb_mat_ncols(parts[k]), exponent);
    }
}

void problem_init(problem_t *problem, const choice_t *choice, const group_t *group, item_t *const *items,
                  slong count, const subject_t *subject) {
    slong rows = 0, top = 0;
    for (slong n = 0; n < count; n++)
        rows += item_covers(items[n], group) ? fmpq_mat_nrows(items[n]->map) : 0;
    arb_mat_init(problem->proved, rows, group->count);
    box_init(&problem->given, rows, group->count);
    for (slong n = 0; n < count; n++) {
        if (!item_covers(items[n], group))
            continue;
        const item_t *item = items[n];
        slong height = arb_mat_nrows(item_proved(items[n], subject));
        for (slong row = 0; row < height; row++, top++) {
            copy_row(problem, top, choice, group, item, row, subject->prec);
            bool rounded = item->given->standard == TO_LAST_DIGIT;
            scale_row(problem, top,
                      rounded ? -finest_bits(problem->given.slack, top) : -item->bits[row / item->q]);
        }
    }
}

void problem_clear(problem_t *problem) {
    arb_mat_clear(problem->proved);
    box_clear(&problem->given);
}
