#include "parameter/special.h"

#include "base/progress.h"
#include "base/random.h"

enum { REGULAR_ATTEMPTS = 3 };

/* Steps that are regular at one point, modulo a prime, are so at a generic one, and all nullities are zero.
 * That needs no elimination. */
static bool is_regular_somewhere(special_search_t *search) {
    const system_t *system = search->written;
    nullities_t *nullities = search->at_root;
    meter_t meter = meter_unlimited();
    residue_t root = {0};
    uint64_t seed = 1;
    nmod_init(&root.mod, UWORD(1) << 30);
    bool regular = false;
    for (slong attempt = 0; attempt < REGULAR_ATTEMPTS && !regular; attempt++) {
        nmod_init(&root.mod, n_nextprime(root.mod.n, 1));
        for (int symbol = 0; symbol < SYMBOL_COUNT; symbol++)
            root.point[symbol] = random_next(&seed) % root.mod.n;
        regular = nullities_bound(nullities, system_rational(system), &root, &meter);
        for (slong kind = 0; kind < system->distinct_count; kind++)
            regular = regular && nullities[FORWARD].of_R[kind] == 0;
    }
    for (int direction = 0; regular && direction < DIRECTIONS; direction++) {
        nullities_clear(search->generic + direction);
        nullities_init(search->generic + direction, system);
    }
    return regular;
}

static void init_totals(totals_t *totals, const special_search_t *search) {
    const system_t *system = search->written;
    const nullities_t *past = search->generic + FORWARD, *future = search->generic + BACKWARD;
    run_t run = {system->kind, system->t};
    slong *profile = allocate(profile_length(run), sizeof(slong));
    for (slong n = 0; n <= run.t; n++) {
        const slong nullities[NULLITY_COUNT] = {[PAST_Z] = past->z[n],
                                                [PAST_K] = past->k[n],
                                                [FUTURE_Z] = future->z[run.t - n],
                                                [FUTURE_K] = future->k[run.t - n],
                                                [STEP_NULLITY] = n > 0 ? past->of_R[run.kind[n - 1]] : 0};
        for (int which = 0; which < NULLITY_COUNT; which++)
            profile[n * NULLITY_COUNT + which] = nullities[which] / search->copies;
    }
    totals_init(totals, system, run, profile, 1);
    flint_free(profile);
}

static dlce_status refuse(const special_search_t *search, const char *what, dlce_error *error) {
    const system_t *system = search->written;
    return fail(error, DLCE_UNDECIDED,
                "the %s are past the limit of %.0e operations, on polynomials up to degree %d; take fewer "
                "steps, or give %s a value with --set",
                what, search->meter.work_limit, LIMIT_PIVOT_DEGREE, system->parameters->name);
}

static void find_special(special_t *special, special_search_t *search) {
    bool several = search->written->parameter_count > 1;
    dlce_error reason;
    dlce_status status = DLCE_OK;
    if (several && meter_holds(&search->meter))
        special_sheets_find(&special->of_several, search);
    else if (meter_holds(&search->meter))
        status = special_values_find(&special->of_one, search, &special->generic, &reason);
    if (status == DLCE_OK && !meter_holds(&search->meter))
        status = refuse(search, "special values", &reason);
    if (status == DLCE_OK)
        return;
    special->failure = reason;
    special_values_clear(&special->of_one);
    special_sheets_clear(&special->of_several);
}

special_t *special_prove(const system_t *system) {
    special_t *special = allocate(1, sizeof *special);
    special_search_t search;
    special_search_init(&search, system);
    if (meter_holds(&search.meter) || (!progress_cancelled() && is_regular_somewhere(&search))) {
        init_totals(&special->totals, &search);
        special_search_counts(&special->generic, &search, search.generic);
        find_special(special, &search);
    } else {
        refuse(&search, "generic counts", &special->failure);
        totals_init_undecided(&special->totals, system, 1, &special->failure);
        for (slong k = 0; k < system->distinct_count && search.has_ranks; k++)
            special->totals.steps[k].rank = system->q - search.generic[FORWARD].of_R[k] / search.copies;
    }
    special_search_clear(&search);
    return special;
}

void special_free(special_t *special) {
    if (!special)
        return;
    totals_clear(&special->totals);
    counts_clear(&special->generic);
    special_values_clear(&special->of_one);
    special_sheets_clear(&special->of_several);
    flint_free(special);
}
