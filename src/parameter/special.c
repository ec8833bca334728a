#include "parameter/special.h"

#include <string.h>

#include "base/progress.h"
#include "base/random.h"

enum { REGULAR_ATTEMPTS = 3 };

static bool has_zero_at(const polynomials_t *list, const slong *values) {
    for (slong k = 0; k < list->count; k++)
        if (fraction_vanishes_at(list->items + k, values))
            return true;
    return false;
}

static bool is_good_sample(const special_search_t *search, const slong *values) {
    const functions_t *functions = search->functions + FORWARD;
    for (const function_matrix_t *a = functions->matrices; a < functions->matrices + functions->count; a++)
        for (slong k = 0; k < a->count; k++)
            if (fraction_vanishes_at(&a->entries[k].value, values))
                return false;
    return !has_zero_at(&search->denominators, values) && !has_zero_at(&search->pivots, values);
}

/* The first value counts upwards, and the others are drawn from a range that grows with it. */
static void next_sample(slong *values, const special_search_t *search) {
    do {
        uint64_t seed = (uint64_t)++ * values;
        for (slong k = 1; k < search->written->parameter_count; k++)
            values[k] = 1 + (slong)(random_next(&seed) % (8 * (ulong)*values));
    } while (!is_good_sample(search, values));
}

/* Steps that are regular at one point, modulo a prime, are so at a generic one, and all nullities are zero.
 * That needs no elimination. */
static bool find_regular_sample(slong *values, special_search_t *search) {
    const system_t *system = search->written;
    nullities_t *nullities = search->generic;
    meter_t meter = meter_unlimited();
    residue_t root = {0};
    nmod_init(&root.mod, n_nextprime(UWORD(1) << 30, 1));
    bool regular = false;
    for (slong attempt = 0; attempt < REGULAR_ATTEMPTS && !regular; attempt++) {
        next_sample(values, search);
        for (slong k = 0; k < system->parameter_count; k++)
            root.point[system->parameters[k].symbol] = (ulong)values[k];
        regular = nullities_bound(nullities + FORWARD, search->rational[FORWARD], &root, &meter);
        for (slong kind = 0; kind < system->distinct_count; kind++)
            regular = regular && nullities[FORWARD].of_R[kind] == 0;
    }
    memset(nullities[BACKWARD].z, 0, (size_t)(system->t + 1) * sizeof(slong));
    return regular;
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

dlce_status special_prove(special_t **out, const system_t *system, dlce_error *error) {
    special_t *special = allocate(1, sizeof *special);
    special_search_t search;
    special_search_init(&search, system);
    dlce_status status = DLCE_OK;
    if (meter_holds(&search.meter))
        next_sample(special->sample, &search);
    else if (progress_cancelled() || !find_regular_sample(special->sample, &search))
        status = refuse(&search, "generic counts", error);
    if (status == DLCE_OK) {
        special_search_counts(&special->generic, &search, search.generic);
        find_special(special, &search);
    }
    special_search_clear(&search);
    if (progress_cancelled())
        status = progress_stopped(error);
    *out = status == DLCE_OK ? special : NULL;
    if (!*out)
        special_free(special);
    return status;
}

void special_free(special_t *special) {
    if (!special)
        return;
    counts_clear(&special->generic);
    special_values_clear(&special->of_one);
    special_sheets_clear(&special->of_several);
    flint_free(special);
}
