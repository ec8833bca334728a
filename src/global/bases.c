#include "global/bases.h"

#include "global/bases_single_step.h"
#include "global/motion.h"
#include "model/trace_form.h"

dlce_status bases_check_size(const global_t *global, dlce_error *error) {
    global = global_rational(global);
    slong q = global->system->q, t = global->system->t, real = 0;
    for (slong n = 0; n <= t; n++)
        real += global->slices[n].real;
    slong entries = real * (global->slices[0].real + global->slices[t].real), squares = (t + 1) * q * q;
    if (t == 1)
        return DLCE_OK;
    if (t > LIMIT_BASIS_STEPS)
        return fail(error, DLCE_UNDECIDED, "exact global bases are limited to %d steps", LIMIT_BASIS_STEPS);
    if (entries > LIMIT_BASIS_ENTRIES)
        return fail(error, DLCE_UNDECIDED, "an exact basis of the solutions has %ld entries; the limit is %d",
                    entries, LIMIT_BASIS_ENTRIES);
    if (squares > LIMIT_SURFACE_ENTRIES)
        return fail(error, DLCE_UNDECIDED, "exact bases of every D_n need (t + 1) q^2 <= %d, not %ld",
                    LIMIT_SURFACE_ENTRIES, squares);
    return DLCE_OK;
}

/* The solutions have distinct first places. Those of the gauge solutions, which are at hand and short, are
 * among the free columns, and the other 2q free columns give the rest, latest first. */
static bool find_solutions(trajectory_t *solutions, const global_t *global, budget_t *budget) {
    const system_t *system = global->system;
    slong q = system->q, modes = 0, gauge = global->dim_solutions;
    motion_t motion;
    bool good = motion_init(&motion, system, MOTION_FREE, 0, system->t, budget);
    for (slong n = system->t; n >= 0 && good; n--) {
        const gauge_group_t *group = witness_gauge_group(global->witness, n);
        for (slong i = q - 1, k = group->count - 1; i >= 0 && good; i--) {
            if (k >= 0 && group->solutions[k].place[0] == i) {
                svec_init_shifted(&solutions[--gauge].x, group->solutions + k--, n * q);
                fmpz_one(&solutions[gauge].denominator);
                budget->words -= (double)svec_words(&solutions[gauge].x);
            } else if (staircase_is_free(&motion.stairs, n * q + i)) {
                good = modes < 2 * q && motion_init_mode(solutions + modes++, &motion, n * q + i, budget);
            }
        }
    }
    motion_clear(&motion);
    return good && modes == 2 * q;
}

/* omega(u, w) = x_0(u) R x_1(w) - x_0(w) R x_1(u), as a form on the first 2q places of w. */
static void omega_form(fmpq *form, const system_t *system, const svec_t *u) {
    slong q = system->q;
    const fmpq_mat_struct *R = step_R(system_step(system, 0));
    for (slong i = 0; i < 2 * q; i++)
        fmpq_zero(form + i);
    for (slong k = 0; k < u->count && u->place[k] < 2 * q; k++)
        for (slong i = 0, j = u->place[k]; i < q; i++) {
            const fmpq *entry = j < q ? fmpq_mat_entry(R, j, i) : fmpq_mat_entry(R, i, j - q);
            if (!fmpq_is_zero(entry))
                rational_add_multiple(form + (j < q ? q + i : i), entry, u->value + k);
        }
    for (slong i = 0; i < q; i++)
        fmpq_neg(form + i, form + i);
}

/* Subtracts from each of the 2q trajectories the multiple of v that leaves it skew-orthogonal to u. */
static void make_orthogonal(trajectory_t *trajectories, const system_t *system, const svec_t *u,
                            const svec_t *v, budget_t *budget) {
    slong size = 2 * system->q;
    fmpq *form = _fmpq_vec_init(size + 2), *pairing = form + size, *ratio = pairing + 1;
    omega_form(form, system, u);
    svec_dot_rationals(pairing, v, form, size);
    for (slong k = 0; k < size && budget_holds(budget); k++) {
        svec_dot_rationals(ratio, &trajectories[k].x, form, size);
        if (fmpq_is_zero(ratio))
            continue;
        fmpq_div(ratio, ratio, pairing);
        svec_eliminate(&trajectories[k].x, v, fmpq_numref(ratio), fmpq_denref(ratio), budget);
    }
    _fmpq_vec_clear(form, size + 2);
}

/* The first of the 2q trajectories on which omega(u, .) is not zero, with that value; or -1. */
static slong find_partner(fmpq_t pairing, const trajectory_t *trajectories, const system_t *system,
                          const svec_t *u) {
    slong size = 2 * system->q, partner = -1;
    fmpq *form = _fmpq_vec_init(size);
    omega_form(form, system, u);
    for (slong k = 0; k < size && partner < 0; k++) {
        svec_dot_rationals(pairing, &trajectories[k].x, form, size);
        if (!fmpq_is_zero(pairing))
            partner = k;
    }
    _fmpq_vec_clear(form, size);
    return partner;
}

static void move_trajectory(trajectory_t *to, trajectory_t *from) {
    *to = *from;
    *from = (trajectory_t){0};
}

/* Symplectic Gram-Schmidt on the first 2q solutions (lemma:solutions). A trajectory is only changed by those
 * before it, which start later, so the first places stay distinct. */
static bool make_symplectic(trajectory_t *solutions, const global_t *global, budget_t *budget) {
    const system_t *system = global->system;
    slong size = 2 * system->q, pairs = global->propagating, pairs_left = pairs,
          nulls_left = size - 2 * pairs;
    trajectory_t *pool = allocate(size, sizeof(trajectory_t));
    for (slong k = 0; k < size; k++)
        move_trajectory(pool + k, solutions + k);
    fmpq_t pairing;
    fmpq_init(pairing);
    for (slong k = 0; k < size && budget_holds(budget); k++) {
        if (pool[k].x.count == 0)
            continue;
        slong partner = find_partner(pairing, pool, system, &pool[k].x);
        if (partner < 0 && nulls_left > 0)
            move_trajectory(solutions + 2 * pairs + --nulls_left, pool + k);
        if (partner < 0 || pairs_left == 0)
            continue;
        trajectory_t *first = solutions + --pairs_left, *second = first + pairs;
        move_trajectory(first, pool + partner);
        move_trajectory(second, pool + k);
        make_orthogonal(pool, system, &second->x, &first->x, budget);
        make_orthogonal(pool, system, &first->x, &second->x, budget);
        _fmpz_vec_scalar_mul_fmpz(second->x.value, second->x.value, second->x.count, fmpq_denref(pairing));
        fmpz_neg(&second->denominator, fmpq_numref(pairing));
    }
    fmpq_clear(pairing);
    trajectories_free(pool, size);
    return budget_holds(budget) && pairs_left == 0 && nulls_left == 0;
}

/* Reversed, so that the elimination takes its pivots among the x first. */
static void init_reversed_state(svec_t *out, const system_t *system, const trajectory_t *trajectory,
                                slong slice) {
    slong size = 2 * system->q;
    fmpq *y = _fmpq_vec_init(size);
    trajectory_state(y, system, &(trajectory_t){trajectory->x, 1}, slice, momentum_after(0, slice));
    for (slong i = 0; i < system->q; i++)
        fmpq_swap(y + i, y + size - 1 - i);
    svec_init_rationals(out, NULL, y, size);
    _fmpq_vec_clear(y, size);
}

/* Fills `out` with a marked basis of the states of some solutions, which must have its dimension. */
static bool span_states(fmpq_mat_t out, const system_t *system, const trajectory_t *trajectories, slong count,
                        slong slice, budget_t *budget) {
    slong size = 2 * system->q, dim = fmpq_mat_ncols(out), used = 0, found = 0;
    for (slong i = 0; dim == size && i < size; i++)
        fmpq_one(fmpq_mat_entry(out, i, i));
    if (dim == 0 || dim == size)
        return true;
    svec_t *rows = NULL;
    for (slong k = 0; k < count; k++) {
        if (trajectory_vanishes(trajectories + k, system->q, slice, slice + 1) && slice < system->t)
            continue;
        rows = grow(rows, used, sizeof(svec_t));
        init_reversed_state(rows + used, system, trajectories + k, slice);
        budget->words -= (double)svec_words(rows + used++);
    }
    staircase_t stairs;
    bool done = staircase_init(&stairs, rows, used, size, budget) && staircase_reduce(&stairs, 0, budget);
    for (slong c = size - 1; c >= 0 && done; c--) {
        const svec_t *row = stairs.row + c;
        for (slong k = 0; k < row->count && found < dim; k++)
            fmpz_mul_si(fmpq_mat_entry_num(out, size - 1 - row->place[k], found), row->value + k,
                        fmpz_sgn(row->value + row->count - 1));
        found += row->count > 0;
    }
    staircase_clear(&stairs);
    return done && found == dim;
}

static bool fill_history(bases_t *bases, budget_t *budget) {
    const global_t *global = bases->global;
    const system_t *system = global->system;
    slong dim = global->dim_solutions, paired = 2 * global->propagating;
    /* The solutions cost least, and their size foretells the rest, so that is where a refusal comes. */
    budget->words = LIMIT_BASIS_MEGABYTES * 0x1p17;
    if (!find_solutions(bases->solutions, global, budget))
        return false;
    budget->words = DISPLAY_BUDGET.words;
    bool good = true;
    /* Before they are paired, the solutions have shorter entries. */
    for (slong n = 0; n <= system->t && good; n++)
        good = span_states(bases->surface + n, system, bases->solutions, dim, n, budget);
    good = good && make_symplectic(bases->solutions, global, budget);
    for (slong k = 0; k < 2 * system->q && good; k++)
        good = trajectory_is_solution(system, bases->solutions + k, 1, system->t - 1);
    for (slong n = 0; n <= system->t && good; n++)
        good = span_states(bases->null + n, system, bases->solutions + paired, dim - paired, n, budget);
    return good;
}

static dlce_status init_rational_bases(bases_t *bases, const global_t *global, dlce_error *error) {
    *bases = (bases_t){.global = global};
    dlce_status status = bases_check_size(global, error);
    if (status != DLCE_OK)
        return status;
    slong q = global->system->q, t = global->system->t;
    *bases =
        (bases_t){global, allocate(global->dim_solutions, sizeof(trajectory_t)),
                  allocate(t + 1, sizeof(fmpq_mat_struct)), allocate(t + 1, sizeof(fmpq_mat_struct)), t + 1};
    for (slong n = 0; n <= t; n++) {
        fmpq_mat_init(bases->surface + n, 2 * q, global->slices[n].dim);
        fmpq_mat_init(bases->null + n, 2 * q, global->slices[n].first_class);
    }
    budget_t budget = DISPLAY_BUDGET;
    if (t == 1)
        bases_fill_single_step(bases->solutions, bases->surface, bases->null, global_step(global, 0));
    else if (!fill_history(bases, &budget))
        return budget_holds(&budget)
                   ? fail(error, DLCE_UNDECIDED, "the exact global bases could not be verified")
                   : fail(error, DLCE_UNDECIDED,
                          "exact global bases pass the limit of %d MB or %.0e operations",
                          LIMIT_BASIS_MEGABYTES, DISPLAY_BUDGET.work);
    return DLCE_OK;
}

static void leave_trace_form(fmpq_mat_t basis, const surd_field_t *field) {
    fmpq_mat_t coordinates = {*basis};
    states_from_trace_form(coordinates, field);
    surd_mat_init_basis(basis, field, coordinates);
    fmpq_mat_clear(coordinates);
}

dlce_status bases_init(bases_t *bases, const global_t *global, dlce_error *error) {
    dlce_status status = init_rational_bases(bases, global_rational(global), error);
    if (!global->trace)
        return status;
    if (bases->solutions)
        trajectories_free(bases->solutions, global->trace->dim_solutions);
    bases->solutions = NULL;
    bases->global = global;
    for (slong n = 0; status == DLCE_OK && n < bases->slice_count; n++) {
        leave_trace_form(bases->surface + n, global->system->field);
        leave_trace_form(bases->null + n, global->system->field);
    }
    return status;
}

static void matrices_free(fmpq_mat_struct *matrices, slong count) {
    for (slong k = 0; matrices && k < count; k++)
        fmpq_mat_clear(matrices + k);
    flint_free(matrices);
}

void bases_clear(bases_t *bases) {
    if (bases->solutions)
        trajectories_free(bases->solutions, bases->global->dim_solutions);
    matrices_free(bases->surface, bases->slice_count);
    matrices_free(bases->null, bases->slice_count);
    *bases = (bases_t){0};
}

fmpq_mat_struct *global_surfaces(const global_t *global, dlce_error *error) {
    bases_t bases;
    fmpq_mat_struct *surfaces = NULL;
    if (bases_init(&bases, global, error) == DLCE_OK) {
        surfaces = bases.surface;
        bases.surface = NULL;
    }
    bases_clear(&bases);
    return surfaces;
}
