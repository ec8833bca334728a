#include "history/family.h"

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

void family_init(family_t *family, const motion_t *motion, const fmpq *given, budget_t *budget) {
    const system_t *system = motion->system;
    *family =
        (family_t){.first = FLINT_MIN(motion->from, motion->to), .last = FLINT_MAX(motion->from, motion->to)};
    slong *columns = allocate(motion->stairs.columns, sizeof(slong));
    for (slong q = system->q, k = 2 * q; k < motion->stairs.columns; k++) {
        slong c = k - k % q + (q - 1 - k % q); /* each slice in the order of its variables */
        if (!staircase_is_free(&motion->stairs, c))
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

/* Forward, x' = X (p - L x). Backward, x' = X^T (Rbar x - p). */
static void init_step_solution(path_t *out, const step_result_t *step, slong first, bool forward,
                               const fmpq *y) {
    slong q = step->q, here = forward ? 0 : q, there = q - here;
    const fmpq_mat_struct *M = forward ? step_L(step->step) : step_Rbar(step->step);
    fmpq_mat_t x;
    fmpq_t source;
    fmpq_mat_init(x, 2 * q, 1);
    fmpq_init(source);
    for (slong j = 0; j < q; j++) {
        fmpq_set(fmpq_mat_entry(x, here + j, 0), y + j);
        fmpq_set(source, y + q + j);
        for (slong i = 0; i < q; i++)
            fmpq_submul(source, fmpq_mat_entry(M, j, i), y + i);
        for (slong i = 0; i < q && !fmpq_is_zero(source); i++)
            if (forward)
                fmpq_addmul(fmpq_mat_entry(x, there + i, 0), fmpq_mat_entry(step_pinv(step), i, j), source);
            else
                fmpq_submul(fmpq_mat_entry(x, there + i, 0), fmpq_mat_entry(step_pinv(step), j, i), source);
    }
    path_init_column(out, x, 0, first * q);
    fmpq_clear(source);
    fmpq_mat_clear(x);
}

/* lemma:evolution */
void family_init_step(family_t *family, const system_t *system, const step_result_t *step, slong slice,
                      bool forward, const fmpq *y) {
    slong q = step->q, next = forward ? slice + 1 : slice - 1, first = FLINT_MIN(slice, next);
    *family = (family_t){
        .solved = true, .first = first, .last = first + 1, .modes = allocate(q - step->rank, sizeof(path_t))};
    init_step_solution(&family->solution, step, first, forward, y);
    for (slong k = 0; k < q - step->rank; k++) {
        path_t *mode = family->modes + family->freedom;
        path_init_column(mode, forward ? step_null(step, SIDE_V) : step_null(step, SIDE_U), k, next * q);
        if (mode->x.count == 1 && is_virtual_place(system, mode->x.place[0])) {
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
