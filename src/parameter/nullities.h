/* The nullities from which all counts follow (lemma:counts), for a system with a parameter. */
#ifndef DLCE_NULLITIES_H
#define DLCE_NULLITIES_H

#include "parameter/elimination.h"

/* Those of one direction of time. */
typedef struct {
    slong *of_R; /* q - rank, for each kind of step */
    slong *z;    /* z(0, n), for each slice */
    slong k;     /* k(0, t) */
} nullities_t;

void nullities_init(nullities_t *out, const parametric_system_t *system);
void nullities_clear(nullities_t *nullities);

slong nullity_of_R(const parametric_system_t *system, slong kind, const locus_t *locus);

/* Sets z and k. It needs of_R at the same locus. */
void nullities_sweep(nullities_t *out, const parametric_system_t *system, const locus_t *locus);

/* A value of the parameter modulo a prime. */
typedef struct {
    nmod_t mod;
    ulong value;
} residue_t;

/* A root of the polynomial modulo some prime above this one. False past the budget. */
bool next_modular_root(residue_t *root, const fmpz_poly_t polynomial, budget_t *budget);

/* Sets all to their values modulo the prime, which bound from above those at each root of the polynomial
 * (lemma:special). False if a denominator vanishes. */
bool nullities_bound(nullities_t *out, const parametric_system_t *system, residue_t root, budget_t *budget);

#endif
