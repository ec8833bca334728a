/* The nullities from which all counts follow (lemma:counts), for a system with parameters. */
#ifndef DLCE_NULLITIES_H
#define DLCE_NULLITIES_H

#include "parameter/locus.h"

enum { FORWARD, BACKWARD, DIRECTIONS };

/* Those of one direction of time. */
typedef struct {
    slong *of_R;  /* q - rank, for each kind of step */
    slong *z, *k; /* z(0, n) and k(0, n), for each slice */
} nullities_t;

void nullities_init(nullities_t *out, const system_t *system);
void nullities_clear(nullities_t *nullities);

slong nullity_of_R(const system_t *system, slong kind, const locus_t *locus);

/* What the generic sweep did at each step that it had to eliminate. */
typedef struct {
    struct passage *passages;
    slong count;
} passages_t; /* empty when zeroed */

void passages_clear(passages_t *course, const space_t *space);

/* Sets z and k for generic parameters, where the locus records the pivots. It needs of_R. */
void nullities_sweep(nullities_t *out, passages_t *course, const system_t *system, const locus_t *locus);

/* Makes upper bounds of z(0, n) up to n = last exact at the locus, and of k(0, t) if that is t. It needs the
 * exact of_R there. */
void nullities_settle(nullities_t *bounds, const nullities_t *generic, const passages_t *course,
                      const system_t *system, slong last, const locus_t *locus);

/* A value of each symbol modulo a prime. */
typedef struct {
    nmod_t mod;
    ulong point[SYMBOL_COUNT];
} residue_t;

/* Gives one symbol a root of the polynomial, modulo some prime above this one. False past the meter. */
bool next_modular_root(residue_t *root, const fmpz_poly_t polynomial, int symbol, meter_t *meter);

/* For a system over Q, sets those of both directions to their values modulo the prime, which bound from above
 * those at each root of the polynomial (lemma:special). Only the first gets of_R. False if a denominator
 * vanishes. */
bool nullities_bound(nullities_t out[DIRECTIONS], const system_t *system, const residue_t *root,
                     meter_t *meter);

#endif
