#include "parameter/search.h"

#include <string.h>

#include "base/progress.h"
#include "model/specialise.h"

/* A step has the same rank in both directions. */
static void mirror_ranks(const special_search_t *search, nullities_t nullities[DIRECTIONS]) {
    const system_t *system = search->written;
    for (slong n = 0; n < system->t; n++)
        nullities[BACKWARD].of_R[search->reversed.kind[system->t - 1 - n]] =
            nullities[FORWARD].of_R[system->kind[n]];
}

static void find_generic(special_search_t *search) {
    const locus_t locus = {&search->space, NULL, &search->pivots, &search->meter};
    locus_add_denominators(&search->denominators, search->exact[FORWARD], &locus);
    progress_stage("the generic counts", 0, 1);
    for (slong kind = 0; kind < search->written->distinct_count; kind++)
        search->generic[FORWARD].of_R[kind] = nullity_of_R(search->exact[FORWARD], kind, &locus);
    search->has_ranks = meter_holds(&search->meter);
    mirror_ranks(search, search->generic);
    for (int direction = 0; direction < DIRECTIONS; direction++)
        nullities_sweep(search->generic + direction, search->courses + direction, search->exact[direction],
                        &locus);
}

void special_search_init(special_search_t *search, const system_t *system) {
    bool several = system->parameter_count > 1;
    bool exposes_generator = several && system->field;
    *search = (special_search_t){
        .written = system,
        .exact = {exposes_generator ? &search->with_generator : system_rational(system), &search->reversed},
        .copies = several ? 1 : field_degree(system->field),
        .meter = meter_start(2e10, 1024)};
    space_init(&search->space, system, 0, several ? system->field : NULL);
    if (exposes_generator)
        locus_init_system(&search->with_generator, system,
                          &(locus_t){.space = &search->space, .meter = &search->meter});
    system_init_reversed(&search->reversed, search->exact[FORWARD]);
    for (int direction = 0; direction < DIRECTIONS; direction++) {
        nullities_init(search->generic + direction, system);
        nullities_init(search->at_root + direction, system);
    }
    find_generic(search);
}

void special_search_clear(special_search_t *search) {
    for (int direction = 0; direction < DIRECTIONS; direction++) {
        nullities_clear(search->generic + direction);
        nullities_clear(search->at_root + direction);
        passages_clear(search->courses + direction, &search->space);
    }
    polynomials_clear(&search->denominators, &search->space);
    polynomials_clear(&search->pivots, &search->space);
    system_clear(&search->with_generator);
    system_clear(&search->reversed);
    space_clear(&search->space);
}

void special_search_counts(counts_t *out, const special_search_t *search,
                           const nullities_t nullities[DIRECTIONS]) {
    const system_t *system = search->written;
    slong q = system->q, t = system->t, d = search->copies, k = nullities[FORWARD].k[t] / d;
    counts_init(out, system);
    out->dim_solutions = 2 * q + k;
    out->propagating = q - nullities[FORWARD].z[t] / d + k;
    for (slong kind = 0; kind < system->distinct_count; kind++)
        out->ranks[kind] = q - nullities[FORWARD].of_R[kind] / d;
    for (slong n = 0; n <= t; n++)
        out->dims[n] = out->dim_solutions - (nullities[FORWARD].z[n] + nullities[BACKWARD].z[t - n]) / d;
}

/* A nullity of the trace form is the sum of those of the conjugate systems, and none is below the generic
 * one. A bound of -1 is never generic, so that nullity will be computed. */
static void take_own_bounds(slong *bounds, const slong *generic, slong count, slong others, bool known) {
    for (slong k = 0; k < count; k++)
        bounds[k] = known ? bounds[k] - others * generic[k] : -1;
}

bool special_search_bound(special_search_t *search, const residue_t *root) {
    const system_t *system = search->written;
    slong others = field_degree(system->field) / search->copies - 1;
    bool known = nullities_bound(search->at_root, system_rational(system), root, &search->meter);
    mirror_ranks(search, search->at_root);
    for (int direction = 0; direction < DIRECTIONS; direction++) {
        nullities_t *bounds = search->at_root + direction, *generic = search->generic + direction;
        take_own_bounds(bounds->of_R, generic->of_R, system->distinct_count, others, known);
        take_own_bounds(bounds->z + 1, generic->z + 1, system->t, others, known);
        take_own_bounds(bounds->k + system->t, generic->k + system->t, 1, others, known);
    }
    return known;
}

static bool sweep_is_generic(const special_search_t *search, int direction) {
    slong t = search->written->t;
    return search->generic[direction].k[t] == search->at_root[direction].k[t] &&
           memcmp(search->generic[direction].z, search->at_root[direction].z,
                  (size_t)(t + 1) * sizeof(slong)) == 0;
}

bool special_search_is_generic(const special_search_t *search) {
    return sweep_is_generic(search, FORWARD) && sweep_is_generic(search, BACKWARD) &&
           memcmp(search->generic[FORWARD].of_R, search->at_root[FORWARD].of_R,
                  (size_t)search->written->distinct_count * sizeof(slong)) == 0;
}

/* A nullity lies between its generic value and its bound, so only where these differ is it computed. */
void special_search_settle(counts_t *out, special_search_t *search, const fmpz_mpoly_t polynomial) {
    const system_t *system = search->written;
    const locus_t locus = {&search->space, polynomial, NULL, &search->meter};
    for (slong kind = 0; kind < system->distinct_count; kind++)
        if (search->at_root[FORWARD].of_R[kind] != search->generic[FORWARD].of_R[kind])
            search->at_root[FORWARD].of_R[kind] = nullity_of_R(search->exact[FORWARD], kind, &locus);
    mirror_ranks(search, search->at_root);
    for (int direction = 0; direction < DIRECTIONS; direction++)
        nullities_settle(search->at_root + direction, search->generic + direction,
                         search->courses + direction, search->exact[direction], system->t - direction,
                         &locus);
    /* Over all steps the two directions agree (lemma:duality). */
    search->at_root[BACKWARD].z[system->t] = search->at_root[FORWARD].z[system->t];
    search->at_root[BACKWARD].k[system->t] = search->at_root[FORWARD].k[system->t];
    special_search_counts(out, search, search->at_root);
}
