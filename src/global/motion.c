#include "global/motion.h"

#include "model/sources.h"

#include <stdlib.h>

/* What an equation and its unknown cost before they have any entries, and the operations for an entry. */
enum { EQUATION_WORDS = 20, EQUATION_COST = 200, TERM_COST = 50, ABSENT = -1 };

/* Distances count slices from `from` towards `to`. */
static const struct {
    slong given;       /* blocks */
    slong more_blocks; /* than there are steps */
    slong shift;       /* the block of x, less its distance, but for the ends that stand in front */
    slong first, last; /* the distance of the first equation, and that of the last less the steps */
    slong far_end;     /* the block of x_to if it stands in front */
} layouts[] = {[MOTION_FREE] = {0, 1, 0, 1, -1, ABSENT},   [MOTION_AT_REST] = {0, 0, -1, 0, -1, ABSENT},
               [MOTION_GAUGE] = {0, -1, -1, 0, 0, ABSENT}, [MOTION_ENDS] = {2, 1, 1, 1, -1, 1},
               [MOTION_STATE] = {2, 2, 1, 0, -1, ABSENT},  [MOTION_PERIOD] = {0, 3, 3, 0, 0, 2},
               [MOTION_LOOP] = {0, 0, 0, 0, -1, 0}};

static slong step_count(const motion_t *m) {
    return FLINT_ABS(m->to - m->from);
}

static slong slice_at(const motion_t *m, slong distance) {
    return m->to > m->from ? m->from + distance : m->from - distance;
}

/* 1 or 0. */
static slong source_blocks(const motion_t *m) {
    return m->system->sources && layouts[m->problem].given > 0;
}

slong motion_given(const motion_t *m) {
    return (layouts[m->problem].given + source_blocks(m)) * m->system->q;
}

slong motion_width(const motion_t *m) {
    return (step_count(m) + layouts[m->problem].more_blocks + source_blocks(m)) * m->system->q;
}

/* The block that holds x of a slice; ABSENT where that is zero. */
static slong block_of(const motion_t *m, slong slice) {
    slong distance = FLINT_ABS(slice - m->from),
          block = distance + layouts[m->problem].shift + source_blocks(m);
    if (distance == 0)
        return FLINT_MIN(block, 0);
    if (slice == m->to && layouts[m->problem].far_end != ABSENT)
        return layouts[m->problem].far_end;
    return block * m->system->q < motion_width(m) ? block : ABSENT;
}

/* Where the unknowns are solved for, the last variables of a slice come first. So they are the ones left
 * free, as in the null space of a step. */
static slong position_in_block(const motion_t *m, slong block, slong i) {
    slong given = layouts[m->problem].given;
    return given > 0 && block >= given ? m->system->q - 1 - i : i;
}

slong motion_place(const motion_t *m, slong column) {
    slong q = m->system->q, block = column / q,
          distance = block - layouts[m->problem].shift - source_blocks(m);
    if (distance <= 0 && block > 0 && block != layouts[m->problem].far_end)
        return ABSENT;
    if (distance <= 0)
        distance = block > 0 ? step_count(m) : 0;
    return slice_at(m, distance) * q + position_in_block(m, block, column % q);
}

typedef struct {
    slong column;
    const fmpq *value;
    int sign;
} coefficient_t;

/* The terms of one equation. */
typedef struct {
    const motion_t *motion;
    coefficient_t *terms;
    slong count;
    fmpq *sums;
} equation_t;

static void add_row(equation_t *equation, int sign, const qsparse_t *a, slong i, slong slice) {
    const motion_t *m = equation->motion;
    slong block = block_of(m, slice);
    for (slong k = qsparse_row_start(a, i); block != ABSENT && k < qsparse_row_end(a, i); k++)
        equation->terms[equation->count++] = (coefficient_t){
            block * m->system->q + position_in_block(m, block, a->column[k]), a->value + k, sign};
}

static void add_source(equation_t *equation, slong n, side_t side, slong i) {
    const motion_t *m = equation->motion;
    if (source_blocks(m))
        equation->terms[equation->count++] =
            (coefficient_t){2 * m->system->q, sources_entry(m->system->sources, n, side, i), -1};
}

/* Component i of the pre-momentum minus the post-momentum. A state's p stands for the step left out. */
static void list_terms(equation_t *equation, slong slice, slong i) {
    static const fmpq one = {1, 1};
    const motion_t *m = equation->motion;
    const system_t *system = m->system;
    slong earlier = m->problem == MOTION_LOOP && slice == m->from ? m->to - 1 : slice - 1;
    bool before = earlier >= FLINT_MIN(m->from, m->to), after = slice < FLINT_MAX(m->from, m->to);
    equation->count = 0;
    if (before) {
        const step_t *step = system_step(system, earlier % system->t);
        add_row(equation, 1, step_transposed_R(step), i, earlier);
        add_row(equation, -1, &step->Rbar, i, slice);
        add_source(equation, earlier, SIDE_V, i);
    }
    if (after) {
        const step_t *step = system_step(system, slice % system->t);
        add_row(equation, 1, &step->L, i, slice);
        add_row(equation, 1, &step->R, i, slice + 1);
        add_source(equation, slice, SIDE_U, i);
    }
    if (before != after && (m->problem == MOTION_STATE || m->problem == MOTION_PERIOD))
        equation->terms[equation->count++] =
            (coefficient_t){(block_of(m, slice) + 1) * system->q + i, &one, after ? -1 : 1};
}

static void init_sum(svec_t *out, equation_t *equation) {
    coefficient_t *terms = equation->terms;
    qsort(terms, (size_t)equation->count, sizeof *terms, by_first_member);
    slong count = 0;
    for (slong k = 0; k < equation->count; k++) {
        if (count > 0 && terms[count - 1].column == terms[k].column) {
            fmpq *sum = equation->sums + count - 1;
            (terms[k].sign > 0 ? fmpq_add : fmpq_sub)(sum, sum, terms[k].value);
        } else {
            (terms[k].sign > 0 ? fmpq_set : fmpq_neg)(equation->sums + count, terms[k].value);
            terms[count++].column = terms[k].column;
        }
    }
    svec_init_rationals(out, NULL, equation->sums, count);
    for (slong k = 0; k < out->count; k++)
        out->place[k] = terms[out->place[k]].column;
}

bool motion_init_equations(svec_list_t *out, const motion_t *m, meter_t *meter) {
    slong q = m->system->q, first = layouts[m->problem].first;
    slong total = (step_count(m) + layouts[m->problem].last - first + 1) * q, most = 4 * q + 3;
    equation_t equation = {m, allocate(most, sizeof(coefficient_t)), 0, _fmpq_vec_init(most)};
    *out = (svec_list_t){0};
    meter_store(meter, (double)total * EQUATION_WORDS);
    for (slong k = 0; k < total && meter_holds(meter); k++) {
        list_terms(&equation, slice_at(m, first + k / q), k % q);
        init_sum(svec_list_add(out), &equation);
        meter_store(meter, (double)svec_words(out->items + k));
        meter_work(meter, (double)(EQUATION_COST + TERM_COST * equation.count));
    }
    flint_free(equation.terms);
    _fmpq_vec_clear(equation.sums, most);
    return meter_holds(meter);
}

static bool is_explicit(const svec_list_t *equations, const motion_t *m) {
    slong count = 0;
    bool *ends = allocate(motion_width(m), sizeof(bool));
    for (slong k = 0; k < equations->count && equations->items[k].count > 0; k++) {
        slong last = svec_last(equations->items + k);
        count += last >= motion_given(m) && !ends[last];
        ends[last] = true;
    }
    flint_free(ends);
    return count == equations->count;
}

bool motion_init(motion_t *m, const system_t *system, motion_problem_t problem, slong from, slong to,
                 meter_t *meter) {
    *m = (motion_t){.system = system, .problem = problem, .from = from, .to = to, .solver = {.meter = meter}};
    svec_list_t equations;
    bool done = motion_init_equations(&equations, m, meter);
    if (done && problem == MOTION_STATE && is_explicit(&equations, m))
        done = staircase_init(&m->explicit, &equations, motion_width(m), meter);
    else if (done)
        done = solver_init(&m->solver, &equations, motion_width(m), motion_given(m), meter);
    svec_list_clear(&equations);
    return done;
}

void motion_clear(motion_t *motion) {
    solver_clear(&motion->solver);
    staircase_clear(&motion->explicit);
}

void motion_arrange(svec_t *x, const motion_t *motion) {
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

bool motion_init_solution(trajectory_t *out, motion_t *motion, const svec_t *values) {
    fmpz_init(&out->denominator);
    bool done = motion->explicit.columns > 0
                    ? staircase_init_solution(&out->x, &out->denominator, &motion->explicit, values,
                                              motion_given(motion), motion->solver.meter)
                    : solver_init_solution(&out->x, &out->denominator, &motion->solver, values);
    motion_arrange(&out->x, motion);
    return done;
}

typedef struct {
    const solver_t *solver;
    slong q;
    slong *gauge; /* for each block, how many gauge solutions between the ends reach no earlier one */
} known_modes_t;

/* A block needs no more solutions if the gauge solutions are as many as its free columns. */
static bool is_in_open_block(const void *context, slong column) {
    const known_modes_t *known = context;
    slong block = column / known->q, free = 0;
    for (slong c = block * known->q; c < (block + 1) * known->q; c++)
        free += known->solver->is_free[c];
    return free != known->gauge[block];
}

bool motion_init_modes(svec_list_t *out, motion_t *m, const global_witness_t *witness) {
    slong q = m->system->q, end = FLINT_MAX(m->from, m->to);
    known_modes_t known = {&m->solver, q, allocate(m->solver.width / q, sizeof(slong))};
    for (slong n = FLINT_MIN(m->from, m->to) + 1; n < end; n++) {
        const gauge_group_t *group = witness_gauge_group(witness, n);
        for (slong k = 0; k < group->count; k++) {
            slong last = n + svec_last(group->solutions + k) / q;
            if (last < end)
                known.gauge[block_of(m, m->to > m->from ? n : last)]++;
        }
    }
    bool done = solver_init_kernel(out, &m->solver, is_in_open_block, &known);
    for (slong k = 0; k < out->count; k++)
        motion_arrange(out->items + k, m);
    flint_free(known.gauge);
    return done;
}

/* The form is omega with the mode, which changes between the slices only by the sources
 * (lemma:sources). */
void motion_get_constraint(fmpq *near, const motion_t *m, const svec_t *mode) {
    const sources_t *sources = m->system->sources;
    slong q = m->system->q, size = 2 * q + (sources ? field_degree(sources->field) : 0);
    fmpq *far = _fmpq_vec_init(2 * q);
    const trajectory_t trajectory = {*mode, 1};
    bool forward = m->to > m->from;
    trajectory_state(near, m->system, &trajectory, m->from, forward ? PRE_MOMENTUM : POST_MOMENTUM);
    trajectory_state(far, m->system, &trajectory, m->to, forward ? POST_MOMENTUM : PRE_MOMENTUM);
    for (slong i = 0; i < q; i++) {
        fmpq_set(near + i, (m->problem == MOTION_ENDS ? near : far) + q + i);
        fmpq_neg(near + q + i, far + (m->problem == MOTION_ENDS ? q : 0) + i);
    }
    if (sources)
        sources_add_pairing(near + 2 * q, sources, mode, 0, FLINT_MIN(m->from, m->to),
                            FLINT_MAX(m->from, m->to));
    for (slong i = 2 * q; i < size && (m->problem == MOTION_ENDS || !forward); i++)
        fmpq_neg(near + i, near + i);
    _fmpq_vec_clear(far, 2 * q);
}

void motion_init_constraint(svec_t *out, const motion_t *m, const svec_t *mode) {
    slong size = 2 * m->system->q + (m->system->sources ? field_degree(m->system->sources->field) : 0);
    fmpq *form = _fmpq_vec_init(size);
    motion_get_constraint(form, m, mode);
    svec_init_rationals(out, NULL, form, size);
    svec_make_primitive(out);
    _fmpq_vec_clear(form, size);
}
