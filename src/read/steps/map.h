/* Steps from a map y′ = My, with M = [A B; C D] symplectic. */
#ifndef DLCE_MAP_H
#define DLCE_MAP_H

#include "read/steps/arithmetic.h"
#include "read/steps/assembly.h"

enum { LIMIT_MAP_Q = 128 };

typedef struct {
    slong q;
    number_t *entries; /* 2q x 2q, row by row */
} map_t;               /* may be cleared when zeroed */

void map_init(map_t *out, slong q); /* zero */
void map_clear(map_t *map);

/* a = a b, for maps of one size. */
void map_multiply(arithmetic_t *work, map_t *a, const map_t *b);

/* Sets `value` to the first entry of MᵀJM − J that is not zero, and gives its number; else -1. */
slong map_find_defect(arithmetic_t *work, number_t *value, const map_t *map);

/* Initialises the matrices of the step. False, and it does not, if B is singular. */
bool map_to_step(arithmetic_t *work, number_step_t *step, const map_t *map);

/* For a singular B: two steps, of which the first is x′ = x + sp and p′ = p. Gives s. */
slong map_to_two_steps(arithmetic_t *work, number_step_t steps[2], map_t *map);

#endif
