/* The keys `ghosts` and `ghost_free`. */

#include "ghosts/ghosts.h"
#include "regions/chart.h"
#include "result/stability_keys.h"

static dlce_status check_known(const dlce_result *result, dlce_error *error) {
    return check_answer(ghosts_are_known(result->ghosts) ? result->ghosts : NULL,
                        result->ghosts ? &result->ghosts->failure : &(dlce_error){0}, "stability", error);
}

dlce_status check_ghosts(const dlce_result *result, dlce_error *error) {
    const ghosts_t *ghosts = result->ghosts;
    if (result->input->system.parameter_count > 0)
        return check_growth(result, error);
    dlce_status status = check_known(result, error);
    if (status == DLCE_OK && ghosts->fewest < ghosts->most)
        return fail(error, DLCE_UNDECIDED, "it depends on the wave vector, and lies between %ld and %ld",
                    ghosts->fewest, ghosts->most);
    return status;
}

dlce_status check_ghost_free(const dlce_result *result, dlce_error *error) {
    return check_rows(result, check_known(result, error), error);
}

dlce_status check_ghost_region(const dlce_result *result, dlce_error *error) {
    return result->input->system.parameter_count == 0 ? check_spectral_region(result, error)
                                                      : check_known(result, error);
}

void init_ghost_free(reals_t *out, const dlce_result *result) {
    if (result->input->system.parameter_count > 0) {
        init_rows(out, &result->ghosts->cells.intervals);
        return;
    }
    reals_init(out, 1, 1);
    qqbar_set_si(out->entries->exact, result->ghosts->most == 0);
}

const chart_t *chart_of_ghosts(const dlce_result *result) {
    return &result->ghosts->cells.chart;
}

bool is_ghost_free_on(const dlce_result *result, slong cell) {
    return result->ghosts->cells.is_free[cell];
}
