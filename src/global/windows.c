#include "global/windows.h"

#include "global/motion.h"

/* Takes the latest solutions first, since they have the fewest and the shortest entries. */
static void choose_solutions(window_t *window, motion_t *motion, slong wanted, ulong prime) {
    const system_t *system = motion->system;
    solver_t *solver = &motion->solver;
    modular_basis_t basis;
    modular_basis_init(&basis, wanted, 2 * system->q, prime);
    for (slong c = solver->width - 1; c >= 0 && window->count < wanted && meter_holds(solver->meter); c--) {
        if (!solver->is_free[c])
            continue;
        trajectory_t *trajectory = window->solutions + window->count;
        bool found = motion_init_solution(trajectory, motion, &(svec_t){1, &c, &(fmpz){1}});
        fmpz_one(&trajectory->denominator);
        if (found && !trajectory_vanishes(trajectory, system->q, window->to - 1, window->to) &&
            trajectory_add_state(&basis, system, &trajectory->x, window->to, POST_MOMENTUM))
            window->count++;
        else
            trajectory_clear(trajectory);
    }
    modular_basis_clear(&basis);
}

static witness_outcome_t add_window(const window_search_t *search, slong from, slong to, slong wanted) {
    meter_t *meter = search->meter, before = *meter;
    global_witness_t *witness = search->witness;
    witness->windows = grow(witness->windows, witness->window_count, sizeof(window_t));
    window_t *window = witness->windows + witness->window_count++;
    *window = (window_t){from, to, allocate(wanted, sizeof(trajectory_t)), 0};
    motion_t motion;
    if (motion_init(&motion, search->system, MOTION_AT_REST, from, to, meter) &&
        solver_use_prime(&motion.solver, witness->attempt))
        choose_solutions(window, &motion, wanted, witness->prime);
    motion_clear(&motion);
    meter_release(meter, &before);
    for (slong k = 0; k < window->count; k++)
        meter_store(meter, (double)svec_words(&window->solutions[k].x));
    return !meter_holds(meter)       ? WITNESS_TOO_LARGE
           : window->count == wanted ? WITNESS_FOUND
                                     : WITNESS_UNLUCKY;
}

static slong nullity(const window_search_t *search, slong n) {
    return search->system->q - search->steps[search->system->kind[n]].rank;
}

/* In both directions, `known` is the lower bound of z - k that the ranks and the windows so far give. */
static witness_outcome_t cover_past(const window_search_t *search) {
    const census_t *census = search->census;
    witness_outcome_t outcome = WITNESS_FOUND;
    for (slong n = 1, known = 0; n <= search->system->t && outcome == WITNESS_FOUND; n++) {
        known = FLINT_MAX(known, nullity(search, n - 1));
        if (census->reached[n] < known)
            return WITNESS_UNLUCKY;
        if (census->reached[n] > known)
            outcome = add_window(search, census->oldest[n] - 1, n, census->reached[n]);
        known = census->reached[n];
    }
    return outcome;
}

static slong first_slice_reaching(sweep_t *sweep, slong from, slong wanted) {
    sweep_restart(sweep, from);
    while (sweep->count < wanted && sweep->slice < sweep->system->t)
        sweep_advance(sweep);
    return sweep->slice;
}

static witness_outcome_t cover_future(const window_search_t *search, sweep_t *sweep) {
    const census_t *census = search->census;
    const global_witness_t *witness = search->witness;
    witness_outcome_t outcome = WITNESS_FOUND;
    for (slong n = search->system->t - 1, known = 0, wanted = 0; n >= 0 && outcome == WITNESS_FOUND; n--) {
        wanted += census->open[n + 1];
        known = FLINT_MAX(known, nullity(search, n));
        for (slong w = 0; w < witness->window_count; w++)
            if (witness->windows[w].from == n)
                known = FLINT_MAX(known, witness->windows[w].count);
        if (wanted < known)
            return WITNESS_UNLUCKY;
        if (wanted > known)
            outcome = add_window(search, n, first_slice_reaching(sweep, n, wanted), wanted);
        known = wanted;
    }
    return outcome;
}

witness_outcome_t witness_find_windows(const window_search_t *search, sweep_t *sweep) {
    witness_outcome_t outcome = cover_past(search);
    return outcome == WITNESS_FOUND ? cover_future(search, sweep) : outcome;
}
