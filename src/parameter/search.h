/* What the search for special values shares with that for special polynomials (lemma:special, lemma:sheets).
 * The elimination for generic parameters records its pivots, and only at a zero of one can a nullity change.
 * Each irreducible factor of the pivots is then examined. A sweep modulo a prime clears most of them, and at
 * the others the generic elimination is taken up where it divided by that factor. */
#ifndef DLCE_SEARCH_FOR_SPECIAL_H
#define DLCE_SEARCH_FOR_SPECIAL_H

#include "parameter/counts.h"
#include "parameter/nullities.h"

/* It points into itself, so it is never copied. */
typedef struct {
    const system_t *written;
    space_t space;
    system_t with_generator, reversed;
    /* With one parameter, the trace form if there is one. With several, a field's generator is a symbol. */
    const system_t *exact[DIRECTIONS];
    slong copies; /* of the system in `exact`; their nullities are times this */
    passages_t courses[DIRECTIONS];
    nullities_t generic[DIRECTIONS], at_root[DIRECTIONS];
    polynomials_t denominators, pivots;
    meter_t meter;
    bool has_ranks; /* whether the generic nullities of R were found before the meter failed */
} special_search_t;

/* Finds the generic nullities, unless the meter fails. */
void special_search_init(special_search_t *search, const system_t *system);
void special_search_clear(special_search_t *search);

/* Sets at_root to upper bounds at the zeros of a rational polynomial, from one of them modulo a prime. False
 * if a denominator vanishes there; then at_root only says that nothing is known. */
bool special_search_bound(special_search_t *search, const residue_t *root);

/* Whether the bounds are the generic nullities. */
bool special_search_is_generic(const special_search_t *search);

/* After the bounds: the counts at the generic zeros of an irreducible polynomial that is no pole. */
void special_search_settle(counts_t *out, special_search_t *search, const fmpz_mpoly_t polynomial);

/* lemma:counts, with z(n, t) from the reversed system. */
void special_search_counts(counts_t *out, const special_search_t *search,
                           const nullities_t nullities[DIRECTIONS]);

#endif
