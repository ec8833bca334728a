#include "global/motion.h"

/* The words that an equation and its unknown take before they have any entries. */
enum { EQUATION_WORDS = 20, ABSENT = -1 };

static slong block_count(const motion_t *m) {
    static const slong beyond_steps[] = {
        [MOTION_FREE] = 1, [MOTION_AT_REST] = 0, [MOTION_GAUGE] = -1, [MOTION_ENDS] = 1, [MOTION_STATE] = 2};
    return FLINT_ABS(m->to - m->from) + beyond_steps[m->problem];
}

/* The block that holds x of a slice; ABSENT where that is zero or out of range. */
static slong block_of(const motion_t *m, slong slice) {
    slong distance = m->to > m->from ? slice - m->from : m->from - slice, block = distance;
    if (distance < 0 || distance > FLINT_ABS(m->to - m->from))
        return ABSENT;
    if (m->problem == MOTION_AT_REST || m->problem == MOTION_GAUGE)
        block = distance - 1;
    else if (m->problem != MOTION_FREE && distance > 0)
        block = m->problem == MOTION_ENDS && slice == m->to ? 1 : distance + 1;
    return block < block_count(m) ? block : ABSENT;
}

/* Where the unknowns are solved for, the last variables of a slice come first. So they are the ones left
 * free, as in the null space of a step. */
static slong position_in_block(const motion_t *m, slong block, slong i) {
    bool reversed = block > 1 && (m->problem == MOTION_ENDS || m->problem == MOTION_STATE);
    return reversed ? m->system->q - 1 - i : i;
}

slong motion_place(const motion_t *m, slong column) {
    slong q = m->system->q, block = column / q, distance = block;
    if (m->problem == MOTION_AT_REST || m->problem == MOTION_GAUGE)
        distance = block + 1;
    else if (m->problem != MOTION_FREE && block > 1)
        distance = block - 1;
    else if (m->problem == MOTION_ENDS && block == 1)
        distance = m->to - m->from;
    else if (m->problem == MOTION_STATE && block == 1)
        return ABSENT;
    return (m->to > m->from ? m->from + distance : m->from - distance) * q +
           position_in_block(m, block, column % q);
}

/* An equation, as its coefficients of x_{n-1}, x_n, x_{n+1} and the given momentum. */
enum { EARLIER, HERE, LATER, MOMENTUM, TERMS };

/* Component i of the pre-momentum minus the post-momentum. A state's p stands for the step left out. */
static void fill_equation(fmpq *row, const motion_t *m, slong slice, slong i) {
    slong q = m->system->q;
    bool before = slice > FLINT_MIN(m->from, m->to), after = slice < FLINT_MAX(m->from, m->to);
    for (slong j = 0; j < TERMS * q; j++)
        if (!fmpq_is_zero(row + j))
            fmpq_zero(row + j);
    if (after) {
        const step_t *step = system_step(m->system, slice);
        qsparse_add_row(row + HERE * q, 1, &step->L, i);
        qsparse_add_row(row + LATER * q, 1, &step->R, i);
    }
    if (before) {
        const step_t *step = system_step(m->system, slice - 1);
        qsparse_add_row(row + EARLIER * q, 1, step_transposed_R(step), i);
        qsparse_add_row(row + HERE * q, -1, &step->Rbar, i);
    }
    if (m->problem == MOTION_STATE && slice == m->from)
        fmpq_set_si(row + MOMENTUM * q + i, after ? -1 : 1, 1);
}

static void init_equation(svec_t *out, fmpq *row, const motion_t *m, slong slice, slong i) {
    slong q = m->system->q;
    const slong block[TERMS] = {block_of(m, slice - 1), block_of(m, slice), block_of(m, slice + 1), 1};
    fill_equation(row, m, slice, i);
    svec_t terms;
    svec_init_rationals(&terms, NULL, row, TERMS * q);
    svec_init(out, terms.count);
    for (slong k = 0; k < terms.count; k++) {
        slong b = block[terms.place[k] / q];
        if (b != ABSENT)
            svec_push(out, b * q + position_in_block(m, b, terms.place[k] % q), terms.value + k);
    }
    svec_sort(out);
    svec_clear(&terms);
}

bool motion_init(motion_t *m, const system_t *system, motion_problem_t problem, slong from, slong to,
                 budget_t *budget) {
    *m = (motion_t){.system = system, .problem = problem, .from = from, .to = to};
    slong q = system->q, count = 0;
    slong first = problem == MOTION_FREE || problem == MOTION_ENDS ? 1 : 0;
    slong last = FLINT_ABS(to - from) - (problem == MOTION_GAUGE ? 0 : 1), total = (last - first + 1) * q;
    budget->words -= (double)total * EQUATION_WORDS;
    budget->work -= (double)total * (double)(TERMS * TERMS * q);
    if (!budget_holds(budget))
        return false;
    svec_t *rows = allocate(total, sizeof(svec_t));
    fmpq *row = _fmpq_vec_init(TERMS * q);
    for (; count < total && budget_holds(budget); count++) {
        slong distance = first + count / q;
        init_equation(rows + count, row, m, to > from ? from + distance : from - distance, count % q);
        budget->words -= (double)svec_words(rows + count);
    }
    _fmpq_vec_clear(row, TERMS * q);
    return staircase_init(&m->stairs, rows, count, block_count(m) * q, budget);
}

void motion_clear(motion_t *motion) {
    staircase_clear(&motion->stairs);
}

/* Turns columns into places. */
static void arrange(svec_t *x, const motion_t *motion) {
    slong kept = 0;
    for (slong k = 0; k < x->count; k++) {
        slong place = motion_place(motion, x->place[k]);
        if (place == ABSENT) {
            fmpz_zero(x->value + k);
            continue;
        }
        x->place[kept] = place;
        fmpz_swap(x->value + kept++, x->value + k);
    }
    x->count = kept;
    svec_sort(x);
}

bool motion_init_mode(trajectory_t *out, const motion_t *motion, slong column, budget_t *budget) {
    fmpz_init_set_ui(&out->denominator, 1);
    bool done = staircase_init_null_vector(&out->x, &motion->stairs, column, budget);
    arrange(&out->x, motion);
    return done;
}

const svec_t *motion_broken_constraint(const motion_t *motion, const fmpq *given) {
    fmpq_t value;
    fmpq_init(value);
    slong count = 2 * motion->system->q;
    const svec_t *broken = NULL;
    for (slong c = 0; c < count; c++) {
        const svec_t *row = motion->stairs.row + c;
        svec_dot_rationals(value, row, given, count);
        if (!fmpq_is_zero(value) && (!broken || svec_words(row) < svec_words(broken)))
            broken = row;
    }
    fmpq_clear(value);
    return broken;
}

bool motion_init_solution(trajectory_t *out, const motion_t *motion, const fmpq *given, budget_t *budget) {
    slong count = 2 * motion->system->q;
    svec_t seed;
    fmpz_t scale;
    fmpz_init(scale);
    fmpz_init(&out->denominator);
    svec_init_rationals(&seed, &out->denominator, given, count);
    bool done = staircase_init_solution(&out->x, scale, &motion->stairs, &seed, count, budget);
    fmpz_mul(&out->denominator, &out->denominator, scale);
    arrange(&out->x, motion);
    svec_clear(&seed);
    fmpz_clear(scale);
    return done;
}
