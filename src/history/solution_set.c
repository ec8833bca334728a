#include "history/solution_set.h"

#include "step/formulas.h"

/* Each mode may be as long as the whole problem. */
enum { MOST_MODE_ENTRIES = 1 << 26 };

static bool is_virtual_place(const system_t *system, slong place) {
    return system_is_virtual(system, place / system->q, place % system->q);
}

static bool solves(const solution_set_t *set, const system_t *system, const trajectory_t *trajectory) {
    return trajectory_is_solution(system, trajectory, set->first + 1, set->last - 1);
}

static void find_modes(solution_set_t *set, const motion_t *motion, const slong *columns, budget_t *budget) {
    trajectory_t *modes = allocate(set->freedom, sizeof(trajectory_t));
    bool good = true;
    for (slong k = 0; k < set->freedom && good; k++) {
        trajectory_t *mode = modes + k;
        good = motion_init_mode(mode, motion, columns[k], budget) && solves(set, motion->system, mode);
        /* So that the parameter is the value of its free variable. */
        if (good)
            fmpz_set(&mode->denominator,
                     mode->x.value + svec_find(&mode->x, motion_place(motion, columns[k])));
    }
    if (good)
        set->modes = modes;
    else
        trajectories_free(modes, set->freedom);
}

/* The free columns come d at a time. The mode of the first has the coordinates of a mode over the field. */
void solution_set_init(solution_set_t *set, const surd_field_t *field, const motion_t *motion,
                       const fmpq *given, budget_t *budget) {
    const system_t *system = motion->system;
    *set = (solution_set_t){.first = FLINT_MIN(motion->from, motion->to),
                            .last = FLINT_MAX(motion->from, motion->to)};
    slong *columns = allocate(motion->stairs.columns, sizeof(slong));
    for (slong q = system->q, k = 2 * q; k < motion->stairs.columns; k++) {
        slong c = k - k % q + (q - 1 - k % q); /* each slice in the order of its variables */
        if (!staircase_is_free(&motion->stairs, c) || motion_place(motion, c) % field_degree(field) != 0)
            continue;
        if (is_virtual_place(system, motion_place(motion, c)))
            set->virtual_freedom++;
        else
            columns[set->freedom++] = c;
    }
    set->solved =
        motion_init_solution(&set->solution, motion, given, budget) && solves(set, system, &set->solution);
    if (!set->solved)
        trajectory_clear(&set->solution);
    else if (set->freedom * motion->stairs.columns <= MOST_MODE_ENTRIES)
        find_modes(set, motion, columns, budget);
    flint_free(columns);
}

/* lemma:evolution */
void solution_set_init_step(solution_set_t *set, const system_t *system, const step_result_t *step,
                            slong slice, side_t side, const fmpq_mat_t y) {
    const system_t *rational = system_rational(system);
    slong q = step->q, next = side == SIDE_U ? slice + 1 : slice - 1, first = FLINT_MIN(slice, next);
    *set = (solution_set_t){.solved = true,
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
