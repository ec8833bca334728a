#include "history/family.h"

#include "step/formulas.h"

/* Each mode may be as long as the whole problem. */
enum { MOST_MODE_ENTRIES = 1 << 26 };

static bool is_virtual_place(const system_t *system, slong place) {
    return system_is_virtual(system, place / system->q, place % system->q);
}

static bool solves(const family_t *family, const system_t *system, const path_t *path) {
    return path_is_solution(system, path, family->first + 1, family->last - 1);
}

static void find_modes(family_t *family, const motion_t *motion, const slong *columns, budget_t *budget) {
    path_t *modes = allocate(family->freedom, sizeof(path_t));
    bool good = true;
    for (slong k = 0; k < family->freedom && good; k++) {
        path_t *mode = modes + k;
        good = motion_init_mode(mode, motion, columns[k], budget) && solves(family, motion->system, mode);
        /* So that the parameter is the value of its free variable. */
        if (good)
            fmpz_set(&mode->denominator,
                     mode->x.value + svec_find(&mode->x, motion_place(motion, columns[k])));
    }
    if (good)
        family->modes = modes;
    else
        paths_free(modes, family->freedom);
}

/* The free columns come d at a time. The mode of the first has the coordinates of a mode over the field. */
void family_init(family_t *family, const surd_field_t *field, const motion_t *motion, const fmpq *given,
                 budget_t *budget) {
    const system_t *system = motion->system;
    *family =
        (family_t){.first = FLINT_MIN(motion->from, motion->to), .last = FLINT_MAX(motion->from, motion->to)};
    slong *columns = allocate(motion->stairs.columns, sizeof(slong));
    for (slong q = system->q, k = 2 * q; k < motion->stairs.columns; k++) {
        slong c = k - k % q + (q - 1 - k % q); /* each slice in the order of its variables */
        if (!staircase_is_free(&motion->stairs, c) || motion_place(motion, c) % field_degree(field) != 0)
            continue;
        if (is_virtual_place(system, motion_place(motion, c)))
            family->virtual_freedom++;
        else
            columns[family->freedom++] = c;
    }
    family->solved = motion_init_solution(&family->solution, motion, given, budget) &&
                     solves(family, system, &family->solution);
    if (!family->solved)
        path_clear(&family->solution);
    else if (family->freedom * motion->stairs.columns <= MOST_MODE_ENTRIES)
        find_modes(family, motion, columns, budget);
    flint_free(columns);
}

/* lemma:evolution */
void family_init_step(family_t *family, const system_t *system, const step_result_t *step, slong slice,
                      side_t side, const fmpq_mat_t y) {
    const system_t *rational = system_rational(system);
    slong q = step->q, next = side == SIDE_U ? slice + 1 : slice - 1, first = FLINT_MIN(slice, next);
    *family = (family_t){
        .solved = true, .first = first, .last = first + 1, .modes = allocate(q - step->rank, sizeof(path_t))};
    pool_t pool = step_pool(step), *p = &pool;
    fmpq_mat_struct *there = pool_add(p);
    formula_next_position(there, step, side, y);
    term_t here = term_block(p, y, 0, 0, q, 1);
    path_init_column(&family->solution,
                     side == SIDE_U ? term_above(p, here, there) : term_above(p, there, here), 0,
                     first * rational->q);
    pool_clear(p);
    for (slong k = 0; k < q - step->rank; k++) {
        path_t *mode = family->modes + family->freedom;
        path_init_column(mode, step_null(step, !side), k * field_degree(system->field), next * rational->q);
        if (mode->x.count == 1 && is_virtual_place(rational, mode->x.place[0])) {
            path_clear(mode);
            family->virtual_freedom++;
        } else {
            family->freedom++;
        }
    }
}

void family_clear(family_t *family) {
    path_clear(&family->solution);
    if (family->modes)
        paths_free(family->modes, family->freedom);
    *family = (family_t){0};
}
