#include "global/bases.h"

#include <stdlib.h>

#include "global/bases_single_step.h"
#include "global/motion.h"
#include "linalg/echelon.h"

dlce_status bases_check_size(const global_t *global, dlce_error *error) {
    global = global_rational(global);
    slong q = global->system->q, t = global->system->t, active = 0;
    for (slong n = 0; n <= t; n++)
        active += global->slices[n].active;
    slong entries = active * (global->slices[0].active + global->slices[t].active), squares = (t + 1) * q * q;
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

static bool starts_no_gauge_solution(const void *global, slong column) {
    slong q = ((const global_t *)global)->system->q;
    const gauge_group_t *group = witness_gauge_group(((const global_t *)global)->witness, column / q);
    for (slong k = 0; k < group->count; k++)
        if (group->solutions[k].place[0] == column % q)
            return false;
    return true;
}

/* The solutions have distinct first places. Those of the gauge solutions, which are at hand and short, are
 * among the free columns, and the other 2q free columns give the rest, latest first. */
static bool find_solutions(trajectory_t *solutions, motion_t *motion, const global_t *global,
                           meter_t *meter) {
    const system_t *system = global->system;
    slong q = system->q, count = 0;
    svec_list_t modes = {0};
    bool good = motion_init(motion, system, MOTION_FREE, 0, system->t, meter) &&
                solver_init_kernel(&modes, &motion->solver, starts_no_gauge_solution, global) &&
                modes.count == 2 * q;
    for (; good && count < modes.count; count++) {
        solutions[count] = (trajectory_t){modes.items[count], 1};
        modes.items[count] = (svec_t){0};
    }
    svec_list_clear(&modes);
    for (slong n = 0; n <= system->t && good; n++) {
        const gauge_group_t *group = witness_gauge_group(global->witness, n);
        for (slong k = 0; k < group->count && good; k++, count++) {
            svec_init_shifted(&solutions[count].x, group->solutions + k, n * q);
            fmpz_one(&solutions[count].denominator);
            good = meter_store(meter, (double)svec_words(&solutions[count].x));
        }
    }
    return good;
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
                            const svec_t *v, meter_t *meter) {
    slong size = 2 * system->q;
    fmpq *form = _fmpq_vec_init(size + 2), *pairing = form + size, *ratio = pairing + 1;
    omega_form(form, system, u);
    svec_dot_rationals(pairing, v, form, size);
    for (slong k = 0; k < size && meter_holds(meter); k++) {
        svec_dot_rationals(ratio, &trajectories[k].x, form, size);
        if (fmpq_is_zero(ratio))
            continue;
        fmpq_div(ratio, ratio, pairing);
        svec_eliminate(&trajectories[k].x, v, fmpq_numref(ratio), fmpq_denref(ratio), meter);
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
static bool make_symplectic(trajectory_t *solutions, const global_t *global, meter_t *meter) {
    const system_t *system = global->system;
    slong size = 2 * system->q, pairs = global->propagating, pairs_left = pairs,
          nulls_left = size - 2 * pairs;
    trajectory_t *pool = allocate(size, sizeof(trajectory_t));
    for (slong k = 0; k < size; k++)
        move_trajectory(pool + k, solutions + k);
    fmpq_t pairing;
    fmpq_init(pairing);
    for (slong k = 0; k < size && meter_holds(meter); k++) {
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
        make_orthogonal(pool, system, &second->x, &first->x, meter);
        make_orthogonal(pool, system, &first->x, &second->x, meter);
        _fmpz_vec_scalar_mul_fmpz(second->x.value, second->x.value, second->x.count, fmpq_denref(pairing));
        fmpz_neg(&second->denominator, fmpq_numref(pairing));
    }
    fmpq_clear(pairing);
    trajectories_free(pool, size);
    return meter_holds(meter) && pairs_left == 0 && nulls_left == 0;
}

/* Keeps the entries in the free columns, and those before the place `end`. */
static void restrict_to_free(svec_t *x, const solver_t *solver, slong end) {
    svec_t kept;
    svec_init(&kept, x->count);
    for (slong k = 0; k < x->count; k++)
        if (x->place[k] < end || solver->is_free[x->place[k]])
            svec_push(&kept, x->place[k], x->value + k);
    svec_clear(x);
    *x = kept;
}

/* Omega needs only the first two slices, and a solution follows from its free columns. So the pairing is done
 * on those, and the solver gives the rest. Each partner makes up for the scale that clears the denominators.
 */
static bool pair_solutions(trajectory_t *solutions, solver_t *solver, const global_t *global) {
    slong size = 2 * global->system->q, pairs = global->propagating;
    for (slong k = 0; k < size; k++) {
        restrict_to_free(&solutions[k].x, solver, size);
        svec_make_primitive(&solutions[k].x);
    }
    bool good = make_symplectic(solutions, global, solver->meter);
    fmpz_t scale;
    fmpz_init(scale);
    for (slong k = 0; k < size && good; k++) {
        svec_t values = solutions[k].x;
        restrict_to_free(&values, solver, 0);
        good = solver_init_solution(&solutions[k].x, scale, solver, &values);
        svec_clear(&values);
        fmpz *denominator = &solutions[k < pairs ? k + pairs : k].denominator;
        if (k < 2 * pairs)
            fmpz_mul(denominator, denominator, scale);
    }
    fmpz_clear(scale);
    return good;
}

typedef struct {
    const svec_t *x;
    slong bits; /* of its first entry from the slice on */
} candidate_t;

static int by_bits(const void *a, const void *b) {
    slong left = ((const candidate_t *)a)->bits, right = ((const candidate_t *)b)->bits;
    return (left > right) - (left < right);
}

/* Fills the rows with independent states of the solutions, short ones first. False if the prime finds too
 * few.
 */
static bool choose_states(fmpq_mat_t out, const system_t *system, const trajectory_t *trajectories,
                          slong count, slong slice, ulong prime) {
    candidate_t *candidates = allocate(count, sizeof(candidate_t));
    slong q = system->q, used = 0, dim = fmpq_mat_nrows(out);
    for (const trajectory_t *u = trajectories; u < trajectories + count; u++)
        if (!trajectory_vanishes(u, q, slice - (slice == system->t), slice + 1))
            candidates[used++] = (candidate_t){
                &u->x, (slong)fmpz_bits(u->x.value + FLINT_MIN(svec_find(&u->x, slice * q), u->x.count - 1))};
    qsort(candidates, (size_t)used, sizeof(candidate_t), by_bits);
    modular_basis_t basis;
    modular_basis_init(&basis, dim, 2 * q, prime);
    momentum_t momentum = momentum_after(0, slice);
    for (slong k = 0; k < used && basis.count < dim; k++)
        if (trajectory_add_state(&basis, system, candidates[k].x, slice, momentum))
            trajectory_state(fmpq_mat_entry(out, basis.count - 1, 0), system,
                             &(trajectory_t){*candidates[k].x, 1}, slice, momentum);
    bool found = basis.count == dim;
    modular_basis_clear(&basis);
    flint_free(candidates);
    return found;
}

/* Fills `out` with a marked basis of the states of some solutions, which must have its dimension. */
static bool span_states(fmpq_mat_t out, const system_t *system, const trajectory_t *trajectories, slong count,
                        slong slice, meter_t *meter) {
    slong size = 2 * system->q, dim = fmpq_mat_ncols(out);
    for (slong i = 0; dim == size && i < size; i++)
        fmpq_one(fmpq_mat_entry(out, i, i));
    if (dim == 0 || dim == size)
        return true;
    fmpq_mat_t states, form;
    fmpq_mat_init(states, dim, size);
    for (ulong prime = n_nextprime(UWORD(1) << 30, 1);
         meter_work(meter, 1e3 * (double)size) &&
         !choose_states(states, system, trajectories, count, slice, prime);)
        prime = n_nextprime(prime, 1);
    bool done = qmat_init_rref_within(form, NULL, states, meter) == dim;
    if (done) {
        fmpq_mat_transpose(out, form);
        qmat_primitive_columns(out);
    }
    fmpq_mat_clear(states);
    fmpq_mat_clear(form);
    return done;
}

static bool fill_history(bases_t *bases, meter_t *meter) {
    const global_t *global = bases->global;
    const system_t *system = global->system;
    slong dim = global->dim_solutions, paired = 2 * global->propagating;
    /* The solutions cost least, and their size foretells the rest, so that is where a refusal comes. */
    const meter_t whole = *meter;
    *meter = meter_start(whole.work_limit, LIMIT_BASIS_MEGABYTES);
    motion_t motion;
    bool good = find_solutions(bases->solutions, &motion, global, meter);
    if (good)
        *meter = whole;
    /* Before they are paired, the solutions have shorter entries. */
    for (slong n = 0; n <= system->t && good; n++)
        good = span_states(bases->surface + n, system, bases->solutions, dim, n, meter);
    good = good && pair_solutions(bases->solutions, &motion.solver, global);
    motion_clear(&motion);
    for (slong n = 0; n <= system->t && good; n++)
        good = span_states(bases->null + n, system, bases->solutions + paired, dim - paired, n, meter);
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
    meter_t meter = meter_for_display();
    if (t == 1)
        bases_fill_single_step(bases->solutions, bases->surface, bases->null, global_step(global, 0));
    else if (!fill_history(bases, &meter))
        return meter_holds(&meter)
                   ? fail(error, DLCE_UNDECIDED, "the exact global bases could not be verified")
                   : meter_refuse(&meter, error, "the exact global bases");
    return DLCE_OK;
}

static void leave_trace_form(fmpq_mat_t basis, const surd_field_t *field) {
    fmpq_mat_t coordinates = {*basis};
    field_from_dual(coordinates, field, fmpq_mat_nrows(basis) / 2, fmpq_mat_nrows(basis));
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
