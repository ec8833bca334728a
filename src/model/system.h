/* A sequence of time-steps, with equal steps stored once. */
#ifndef DLCE_SYSTEM_H
#define DLCE_SYSTEM_H

#include "base/base.h"

typedef struct {
    fmpq_mat_t L, R, Rbar; /* q x q; L and Rbar are symmetric */
    slong first;           /* the first step that has these matrices */
    ulong hash;
} step_t;

typedef struct {
    slong q, t;  /* steps 0..t-1; step n leads from slice n to slice n + 1 */
    slong *kind; /* step n is distinct[kind[n]] */
    step_t *distinct;
    slong distinct_count;
    slong *table, table_size; /* finds a step from its hash */
} system_t;

void system_init(system_t *system, slong q);
void system_clear(system_t *system);

/* Appends `repeat` equal steps. The matrices are at most q x q, and are copied and padded with zeros; a NULL
 * L or Rbar is zero. The caller has checked symmetry. Past a limit the answer is DLCE_UNDECIDED. */
dlce_status system_append(system_t *system, const fmpq_mat_t L, const fmpq_mat_t R, const fmpq_mat_t Rbar,
                          slong repeat, dlce_error *error);

static inline const step_t *system_step(const system_t *system, slong n) {
    return system->distinct + system->kind[n];
}

/* A variable is virtual when it occurs in neither step next to its slice. */
bool system_is_virtual(const system_t *system, slong slice, slong i);

/* The SHA-256 of the matrices in hexadecimal, as docs/certificate.md defines it. */
enum { DIGEST_TEXT_SIZE = 65 };
void system_digest(char out[DIGEST_TEXT_SIZE], const system_t *system);

#endif
