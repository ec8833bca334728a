#include "history/effective.h"

#include "global/bases.h"
#include "history/conservation.h"
#include "history/solution_set.h"
#include "linalg/qmat.h"
#include "linalg/terms.h"

/* The boundary's rows of the Hessian of the action, and the equations of motion of the interior. */
typedef struct {
    const global_t *global;
    slong q, first, size; /* the interior's first place and its length */
    fmpq_mat_t H_BB, H_BI;
    motion_t motion;
    slong *marks; /* the pivot of each constraint */
    meter_t meter;
} problem_t;

static void problem_init(problem_t *p, const global_t *global, slong from, slong to) {
    const system_t *system = global->system;
    slong q = system->q;
    const step_t *first = system_step(system, from), *last = system_step(system, to - 1);
    *p = (problem_t){.global = global,
                     .q = q,
                     .first = (from + 1) * q,
                     .size = (to - from - 1) * q,
                     .marks = allocate(2 * q, sizeof(slong)),
                     .meter = meter_for_display()};
    fmpq_mat_t Rt;
    qmat_init_transpose(Rt, step_R(last));
    fmpq_mat_init(p->H_BB, 2 * q, 2 * q);
    fmpq_mat_init(p->H_BI, 2 * q, p->size);
    qmat_place(p->H_BB, 0, 0, -1, step_L(first));
    qmat_place(p->H_BB, q, q, 1, step_Rbar(last));
    qmat_place(p->size > 0 ? p->H_BI : p->H_BB, 0, p->size > 0 ? 0 : q, -1, step_R(first));
    qmat_place(p->size > 0 ? p->H_BI : p->H_BB, q, p->size > 0 ? p->size - q : 0, -1, Rt);
    fmpq_mat_clear(Rt);
    motion_init(&p->motion, system, MOTION_ENDS, from, to, &p->meter);
}

static void problem_clear(problem_t *p) {
    fmpq_mat_clear(p->H_BB);
    fmpq_mat_clear(p->H_BI);
    motion_clear(&p->motion);
    flint_free(p->marks);
}

/* Null vectors of H_II, without those that the boundary does not feel. */
static bool init_felt_modes(fmpq_mat_t out, problem_t *p) {
    svec_list_t modes = {0};
    bool good = meter_holds(&p->meter) && motion_init_modes(&modes, &p->motion, p->global->witness);
    slong *felt = allocate(modes.count, sizeof(slong)), count = 0;
    for (slong k = modes.count - 1; k >= 0 && good; k--) {
        svec_t constraint;
        motion_init_constraint(&constraint, &p->motion, modes.items + k);
        bool is_felt = constraint.count > 0 && constraint.place[0] < 2 * p->q;
        if (is_felt)
            felt[count++] = k;
        good = meter_store(&p->meter, is_felt ? 2 * (double)p->size : 0);
        svec_clear(&constraint);
    }
    fmpq_mat_init(out, p->size, good ? count : 0);
    for (slong k = 0; k < count && good; k++)
        trajectory_get_column(out, k, &(trajectory_t){modes.items[felt[k]], 1}, p->first);
    svec_list_clear(&modes);
    flint_free(felt);
    return good;
}

/* A product for each interior slice in turn. Most of its work is to bring long fractions to lowest terms. */
static void init_interior_product(fmpq_mat_t out, const fmpq_mat_t a, const fmpq_mat_t b, problem_t *p) {
    fmpq_mat_init(out, fmpq_mat_nrows(a), fmpq_mat_ncols(b));
    for (slong row = 0; row < fmpq_mat_nrows(a) && !fmpq_mat_is_empty(b) && meter_holds(&p->meter);
         row += p->q) {
        fmpq_mat_t slice, product;
        qmat_init_block(slice, a, row, 0, FLINT_MIN(p->q, fmpq_mat_nrows(a) - row), fmpq_mat_ncols(a));
        qmat_init_product(product, slice, b);
        qmat_place(out, row, 0, 1, product);
        for (slong i = 0; i < fmpq_mat_nrows(product); i++)
            for (slong j = 0; j < fmpq_mat_ncols(product); j++) {
                double bits = (double)fmpq_height_bits(fmpq_mat_entry(product, i, j));
                meter_work(&p->meter, 4 * product_work(bits, bits));
            }
        fmpq_mat_clear(slice);
        fmpq_mat_clear(product);
    }
}

/* Initialises Gamma, Z and Y. Y is H_IB on the constraints' pivots. */
static bool init_constraints(effective_t *e, problem_t *p) {
    fmpq_mat_t modes, felt, rows, wanted, weights;
    bool good = init_felt_modes(modes, p);
    qmat_init_product(felt, p->H_BI, modes);
    qmat_init_transpose(rows, felt);
    slong count = qmat_init_rref(e->constraints, p->marks, rows);
    qmat_init_transpose(wanted, e->constraints);
    good = qmat_init_solve(weights, felt, wanted) && good;
    init_interior_product(e->null, modes, weights, p);
    fmpq_mat_init(e->multipliers, p->size, count);
    for (slong i = 0; i < p->size; i++)
        for (slong k = 0; k < count; k++)
            fmpq_set(fmpq_mat_entry(e->multipliers, i, k), fmpq_mat_entry(p->H_BI, p->marks[k], i));
    fmpq_mat_clear(modes);
    fmpq_mat_clear(felt);
    fmpq_mat_clear(rows);
    fmpq_mat_clear(wanted);
    fmpq_mat_clear(weights);
    return good;
}

/* Column b of T is the interior of a solution whose boundary is the unit vector b, corrected on the pivots
 * so that it meets the constraints. For a pivot that leaves zero. */
static bool solve_interior(effective_t *e, problem_t *p) {
    slong size = 2 * p->q;
    bool good = true;
    for (slong b = 0; b < size && good; b++) {
        fmpq *given = _fmpq_vec_init(size);
        fmpq_one(given + b);
        for (slong k = 0; k < fmpq_mat_nrows(e->constraints); k++)
            fmpq_sub(given + p->marks[k], given + p->marks[k], fmpq_mat_entry(e->constraints, k, b));
        trajectory_t trajectory;
        good = solution_init(&trajectory, &p->motion, given, WITHOUT_SOURCES);
        if (good)
            trajectory_get_column(e->interior, b, &trajectory, p->first);
        trajectory_clear(&trajectory);
        _fmpq_vec_clear(given, size);
    }
    return good;
}

/* Off the constraints H_BI T need not be symmetric. Taking Z (its pivot rows) from T clears those rows, as
 * its pivot columns are clear, and what is left is -T^T H_II T. */
static void symmetrise(effective_t *e, problem_t *p) {
    fmpq_mat_t pivot_columns, pivot_rows, correction;
    qmat_init_transpose(pivot_columns, e->multipliers);
    qmat_init_product(pivot_rows, pivot_columns, e->interior);
    init_interior_product(correction, e->null, pivot_rows, p);
    if (p->size > 0)
        fmpq_mat_sub(e->interior, e->interior, correction);
    fmpq_mat_clear(pivot_columns);
    fmpq_mat_clear(pivot_rows);
    fmpq_mat_clear(correction);
}

static bool read_off_step(effective_t *e, const problem_t *p) {
    slong q = p->q, row, col;
    fmpq_mat_t hessian;
    qmat_init_product(hessian, p->H_BI, e->interior);
    fmpq_mat_add(hessian, hessian, p->H_BB);
    qmat_init_block(e->L, hessian, 0, 0, q, q);
    qmat_init_block(e->R, hessian, 0, q, q, q);
    qmat_init_block(e->Rbar, hessian, q, q, q, q);
    fmpq_mat_neg(e->L, e->L);
    fmpq_mat_neg(e->R, e->R);
    bool symmetric = qmat_is_symmetric(&row, &col, hessian);
    fmpq_mat_clear(hessian);
    return symmetric;
}

/* Changes a trace form into a block form. False if it is none. */
static bool leave_trace_form(fmpq_mat_t a, const surd_field_t *field) {
    field_from_dual(a, field, 0, fmpq_mat_nrows(a));
    fmpq_mat_t coordinates, again;
    surd_mat_init_coordinates(coordinates, field, a);
    surd_mat_init_from_coordinates(again, field, coordinates);
    bool is_block_form = fmpq_mat_equal(a, again);
    fmpq_mat_clear(coordinates);
    fmpq_mat_clear(again);
    return is_block_form;
}

/* The step must give one solution its momenta and its action (lemma:sources). */
static void read_off_sources(effective_t *e, const system_t *system, const trajectory_t *solution) {
    pool_t pool = {.field = system->field}, *p = &pool;
    slong q = system->q;
    fmpq_mat_struct *y = pool_add(p), *Y = pool_add(p), *action = pool_add(p);
    trajectory_init_state(y, system, solution, e->from, PRE_MOMENTUM, WITH_SOURCES);
    trajectory_init_state(Y, system, solution, e->to, POST_MOMENTUM, WITH_SOURCES);
    surd_t value;
    trajectory_init_action(&value, system, solution, e->from, e->to);
    surd_mat_init(action, p->field, 1, 1);
    surd_mat_set_entry(action, p->field, 0, 0, &value);
    surd_clear(&value);
    term_t x = term_block(p, y, 0, 0, q, 1), X = term_block(p, Y, 0, 0, q, 1), point = term_above(p, x, X);
    term_t gradient =
        term_above(p, term_minus(p, term_block(p, y, q, 0, q, 1)), term_block(p, Y, q, 0, q, 1));
    term_t quadratic = term_above(
        p, term_minus(p, term_product(p, term_beside(p, e->L, e->R), point)),
        term_difference(p, term_product(p, e->Rbar, X), term_product(p, term_transpose(p, e->R), x)));
    term_t linear = term_difference(p, gradient, quadratic);
    fmpq_mat_struct *half = pool_add(p);
    fmpq_mat_init_set(half, term_product(p, term_transpose(p, point), term_sum(p, gradient, linear)));
    fmpq_mat_scalar_div_fmpz(half, half, &(fmpz){2});
    fmpq_mat_set(e->point, point);
    fmpq_mat_set(e->sources, term_above(p, linear, term_difference(p, action, half)));
    pool_clear(p);
}

static bool find_sources(effective_t *e, problem_t *p, const system_t *system) {
    imbalance_t imbalance;
    e->is_empty = imbalance_init(&imbalance, p->global, e->from, e->to);
    bool found = !e->is_empty && particular_init(&e->solution, &p->motion, p->global);
    if (found)
        read_off_sources(e, system, &e->solution);
    imbalance_clear(&imbalance);
    return found || e->is_empty;
}

static dlce_status check_size(const global_t *global, slong from, slong to, dlce_error *error) {
    slong q = global->system->q, active = 0;
    for (slong n = from + 1; n < to; n++)
        active += global->slices[n].active;
    slong entries = active * (global->slices[from].active + global->slices[to].active);
    if (entries > LIMIT_BASIS_ENTRIES)
        return fail(error, DLCE_UNDECIDED, "its witness has %ld entries; the limit is %d", entries,
                    LIMIT_BASIS_ENTRIES);
    if ((to - from - 1) * q * q > LIMIT_SURFACE_ENTRIES)
        return fail(error, DLCE_UNDECIDED, "q^2 times the number of slices between them may be at most %d",
                    LIMIT_SURFACE_ENTRIES);
    return DLCE_OK;
}

effective_t *effective_new(const global_t *global, slong from, slong to, dlce_error *error) {
    const system_t *system = global->system;
    const surd_field_t *field = system->field;
    global = global_rational(global);
    if (check_size(global, from, to, error) != DLCE_OK)
        return NULL;
    problem_t p;
    problem_init(&p, global, from, to);
    effective_t *e = allocate(1, sizeof(effective_t));
    e->from = from;
    e->to = to;
    fmpq_mat_init(e->interior, p.size, 2 * p.q);
    surd_mat_init(e->point, field, 2 * system->q, 1);
    surd_mat_init(e->sources, field, 2 * system->q + 1, 1);
    bool good = init_constraints(e, &p) && solve_interior(e, &p);
    if (good)
        symmetrise(e, &p);
    else
        fmpq_mat_zero(e->interior);
    good = read_off_step(e, &p) && good && meter_holds(&p.meter);
    if (field)
        good = good && leave_trace_form(e->L, field) && leave_trace_form(e->R, field) &&
               leave_trace_form(e->Rbar, field);
    good = good && (!system->sources || find_sources(e, &p, system));
    if (!meter_holds(&p.meter))
        meter_refuse(&p.meter, error, "its exact form");
    else if (!good)
        fail(error, DLCE_UNDECIDED, "it could not be verified");
    problem_clear(&p);
    if (good)
        return e;
    effective_free(e);
    return NULL;
}

void effective_free(effective_t *effective) {
    if (!effective)
        return;
    fmpq_mat_clear(effective->L);
    fmpq_mat_clear(effective->R);
    fmpq_mat_clear(effective->Rbar);
    fmpq_mat_clear(effective->constraints);
    fmpq_mat_clear(effective->interior);
    fmpq_mat_clear(effective->null);
    fmpq_mat_clear(effective->multipliers);
    fmpq_mat_clear(effective->point);
    fmpq_mat_clear(effective->sources);
    trajectory_clear(&effective->solution);
    flint_free(effective);
}
