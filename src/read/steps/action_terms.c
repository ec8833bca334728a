#include "read/steps/action_terms.h"

/* The action is -x^T K x / 2, so c x_i x_j takes c from K_ij and K_ji, and c x_i^2 takes 2c from K_ii. */
static bool add_term(scanner_t *scanner, dynamical_t *K, slong i, slong j, const monomial_t *term) {
    number_t *entry = dynamical_entry(K, i, j);
    return number_apply(scanner, term->at, entry, '-', &term->coefficient) &&
           (i != j || number_apply(scanner, term->at, entry, '-', &term->coefficient));
}

/* The row of K for a variable at the first of `volume` sites. */
static slong row_of(const dynamical_t *K, variable_t variable, slong volume) {
    return variable_on_site(variable) / 2 * volume + variable % 2 * K->rows;
}

bool action_add(scanner_t *scanner, dynamical_t *K, const quadratic_t *action) {
    bool done = true;
    for (const monomial_t *term = action->terms; done && term && term < action->terms + action->count; term++)
        done = term->second == NO_VARIABLE ||
               add_term(scanner, K, row_of(K, term->first, 1), row_of(K, term->second, 1), term);
    return done;
}

/* The last axis runs fastest. */
static slong shifted_site(const sites_t *sites, slong site, variable_t variable) {
    slong shifted = 0;
    for (slong axis = sites->axis_count - 1, stride = 1; axis >= 0; stride *= sites->sides[axis--]) {
        slong side = sites->sides[axis], index = site / stride + variable_offset(variable, (int)axis);
        shifted += (index % side + side) % side * stride;
    }
    return shifted;
}

bool action_add_on_torus(scanner_t *scanner, dynamical_t *K, const quadratic_t *action,
                         const sites_t *sites) {
    slong volume = K->rows / sites->stencil->q;
    bool done = action->count == 0 || quadratic_afford(scanner, action->terms->at, action->count * volume);
    for (const monomial_t *term = action->terms; term && term < action->terms + action->count; term++)
        for (slong site = 0; done && term->second != NO_VARIABLE && site < volume; site++)
            done =
                add_term(scanner, K, row_of(K, term->first, volume) + shifted_site(sites, site, term->first),
                         row_of(K, term->second, volume) + shifted_site(sites, site, term->second), term);
    return done;
}

/* Takes c w^s from the entry in the row of one variable and the column of the other, which is s further on.
 */
static bool add_shifted(scanner_t *scanner, dynamical_t *K, variable_t row, variable_t col,
                        const monomial_t *term) {
    number_t part;
    number_init_copy(&part, &term->coefficient);
    for (int axis = 0; axis < LIMIT_AXES; axis++)
        multiply_by_symbol(&part.value, SYMBOL_SHIFT + axis,
                           variable_offset(col, axis) - variable_offset(row, axis));
    bool done =
        number_apply(scanner, term->at, dynamical_entry(K, row_of(K, row, 1), row_of(K, col, 1)), '-', &part);
    number_clear(&part);
    return done;
}

bool action_add_to_stencil(scanner_t *scanner, dynamical_t *K, const quadratic_t *action) {
    K->is_whole = true;
    bool done = true;
    for (const monomial_t *term = action->terms; done && term && term < action->terms + action->count; term++)
        done = term->second == NO_VARIABLE || (add_shifted(scanner, K, term->first, term->second, term) &&
                                               add_shifted(scanner, K, term->second, term->first, term));
    return done;
}

bool action_centre(scanner_t *scanner, const char *at, quadratic_t *action) {
    bool done = true;
    for (monomial_t *term = action->terms; done && term && term < action->terms + action->count; term++) {
        quadratic_t alone = {.terms = term, .count = 1};
        variable_t centre =
            term->second != NO_VARIABLE && variable_on_site(term->second) < variable_on_site(term->first)
                ? term->second
                : term->first;
        for (int axis = 0; done && axis < LIMIT_AXES; axis++)
            done = quadratic_shift(scanner, term->at, &alone, axis, -variable_offset(centre, axis));
    }
    return done && quadratic_collect(scanner, at, action);
}
