#include "history/solution_set.h"

#include "step/formulas.h"

/* Each mode may be as long as the whole problem. */
enum { MOST_MODE_ENTRIES = 1 << 26 };

static bool is_virtual_place(const system_t *system, slong place) {
    return system_is_virtual(system, place / system->q, place % system->q);
}

bool solution_init(trajectory_t *out, motion_t *motion, const fmpq *given, sourcing_t sourcing) {
    slong size = 2 * motion->system->q;
    fmpq *entries = allocate(size + 1, sizeof(fmpq)); /* shallow copies */
    for (slong i = 0; i < size; i++)
        entries[i] = given[i];
    entries[size] = (fmpq){sourcing == WITH_SOURCES && motion->system->sources, 1};
    svec_t values;
    fmpz_t denominator;
    fmpz_init(denominator);
    svec_init_rationals(&values, denominator, entries, size + 1);
    flint_free(entries);
    bool found = motion_init_solution(out, motion, &values);
    fmpz_mul(&out->denominator, &out->denominator, denominator);
    svec_clear(&values);
    fmpz_clear(denominator);
    return found;
}

/* Each parameter is the value of its free variable. */
static void find_modes(solution_set_t *set, motion_t *motion, slong *columns) {
    trajectory_t *modes = allocate(set->freedom, sizeof(trajectory_t));
    bool good = true;
    for (slong k = 0; k < set->freedom && good; k++)
        good = motion_init_solution(modes + k, motion, &(svec_t){1, columns + k, &(fmpz){1}});
    if (good)
        set->modes = modes;
    else
        trajectories_free(modes, set->freedom);
}

/* Over a field of degree d, the free columns come d at a time. */
static bool prime_suits(const solver_t *solver, slong nullity, slong d) {
    for (slong c = solver->given; c < solver->width; c++)
        if (solver->is_free[c] != solver->is_free[c - c % d])
            return false;
    return solver_nullity(solver) == nullity;
}

/* The mode of the first of d free columns has the coordinates of a mode over the field. */
void solution_set_init(solution_set_t *set, const surd_field_t *field, motion_t *motion, const fmpq *given,
                       slong nullity) {
    const system_t *system = motion->system;
    solver_t *solver = &motion->solver;
    slong q = system->q, d = field_degree(field), width = motion_width(motion), count = 0;
    *set = (solution_set_t){.sourcing = WITH_SOURCES,
                            .first = FLINT_MIN(motion->from, motion->to),
                            .last = FLINT_MAX(motion->from, motion->to)};
    for (slong c = motion_given(motion); c < width; c++)
        set->virtual_freedom +=
            motion_place(motion, c) % d == 0 && is_virtual_place(system, motion_place(motion, c));
    set->freedom = nullity / d - set->virtual_freedom;
    while (meter_holds(solver->meter) && !prime_suits(solver, nullity, d))
        solver_use_prime(solver, solver->attempt + 1);
    set->solved = meter_holds(solver->meter) && solution_init(&set->solution, motion, given, WITH_SOURCES);
    if (!set->solved)
        trajectory_clear(&set->solution);
    if (!set->solved || set->freedom * width > MOST_MODE_ENTRIES)
        return;
    slong *columns = allocate(set->freedom, sizeof(slong));
    for (slong k = motion_given(motion); count < set->freedom; k++) {
        slong c = k - k % q + (q - 1 - k % q); /* each slice in the order of its variables */
        slong place = motion_place(motion, c);
        if (solver->is_free[c] && place % d == 0 && !is_virtual_place(system, place))
            columns[count++] = c;
    }
    find_modes(set, motion, columns);
    flint_free(columns);
}

/* lemma:evolution */
void solution_set_init_step(solution_set_t *set, const system_t *system, const step_result_t *step,
                            slong slice, side_t side, const fmpq_mat_t y) {
    const system_t *rational = system_rational(system);
    slong q = step->q, next = side == SIDE_U ? slice + 1 : slice - 1, first = FLINT_MIN(slice, next);
    *set = (solution_set_t){.solved = true,
                            .sourcing = WITH_SOURCES,
                            .first = first,
                            .last = first + 1,
                            .modes = allocate(q - step->rank, sizeof(trajectory_t))};
    pool_t pool = step_pool(step), *p = &pool;
    fmpq_mat_struct *there = pool_add(p);
    formula_next_position(there, step, side, y);
    term_t here = term_block(p, y, 0, 0, q, 1);
    trajectory_init_column(&set->solution,
                           side == SIDE_U ? term_above(p, here, there) : term_above(p, there, here), 0,
                           first * rational->q);
    pool_clear(p);
    for (slong k = 0; k < q - step->rank; k++) {
        trajectory_t *mode = set->modes + set->freedom;
        trajectory_init_column(mode, step_null(step, !side), k * field_degree(system->field),
                               next * rational->q);
        if (mode->x.count == 1 && is_virtual_place(rational, mode->x.place[0])) {
            trajectory_clear(mode);
            set->virtual_freedom++;
        } else {
            set->freedom++;
        }
    }
}

void solution_set_clear(solution_set_t *set) {
    trajectory_clear(&set->solution);
    if (set->modes)
        trajectories_free(set->modes, set->freedom);
    *set = (solution_set_t){0};
}
