/* Ranks of matrices with parameters at a locus: a generic point, or the zeros of one polynomial
 * (lemma:special, lemma:sheets). The entries are scalars over Q. The generator of a number field is one more
 * symbol in them, and only the test for zero knows its minimal polynomial. */
#ifndef DLCE_PARAMETER_LOCUS_H
#define DLCE_PARAMETER_LOCUS_H

#include "number/elimination.h"
#include "stability/space.h"

enum { LIMIT_PIVOT_DEGREE = 512 };

/* Reduced polynomials in the ring of a space, without repeats. */
typedef struct {
    fmpz_mpoly_struct *items;
    slong count;
} polynomials_t; /* empty when zeroed */

/* A number is left out. */
void polynomials_add(polynomials_t *list, const fmpz_mpoly_t f, const space_t *space);
void polynomials_clear(polynomials_t *list, const space_t *space);

/* Once the meter fails, all results are void. */
typedef struct {
    const space_t *space;
    const fmpz_mpoly_struct *root_of; /* irreducible, normalised and no pole; NULL for generic parameters */
    polynomials_t *pivots;            /* if not NULL, gets the numerator of each pivot */
    meter_t *meter;
} locus_t;

/* A system over the space's field, with such entries in lowest terms. */
void locus_init_system(system_t *out, const system_t *system, const locus_t *locus);

void locus_add_denominators(polynomials_t *list, const system_t *system, const locus_t *locus);

/* For a polynomial in the space's ring. */
bool locus_vanishes(const locus_t *locus, const fmpz_mpoly_t f);

/* out += a b. */
void locus_addmul(const locus_t *locus, scalar_t *out, const scalar_t *a, const scalar_t *b);

/* As scalar_mat_eliminate, with the arithmetic of the locus. */
slong locus_eliminate(const locus_t *locus, scalar_mat_t *a, elimination_t plan);

#endif
