/* A trajectory gives x on every slice. Its momenta follow from L, R and Rbar. */
#ifndef DLCE_TRAJECTORY_H
#define DLCE_TRAJECTORY_H

#include "linalg/modular.h"
#include "linalg/svec.h"
#include "model/system.h"

typedef struct {
    svec_t x;         /* variable i of slice n is at place n q + i */
    fmpz denominator; /* not zero */
} trajectory_t;       /* may be cleared when zeroed */

/* A column of a matrix as the places from `first` on, and back. */
void trajectory_init_column(trajectory_t *trajectory, const fmpq_mat_t a, slong column, slong first);
void trajectory_get_column(fmpq_mat_t a, slong column, const trajectory_t *trajectory, slong first);

void trajectory_clear(trajectory_t *trajectory);

/* Clears the trajectories and frees their array. */
void trajectories_free(trajectory_t *trajectories, slong count);

/* Whether x is zero on all of the slices first..last. */
bool trajectory_vanishes(const trajectory_t *trajectory, slong q, slong first, slong last);

typedef enum { PRE_MOMENTUM, POST_MOMENTUM } momentum_t;

/* The post-momentum, but on the first slice, which has none. */
static inline momentum_t momentum_after(slong first, slong slice) {
    return slice > first ? POST_MOMENTUM : PRE_MOMENTUM;
}

/* y = (x, p) on a slice. The momentum of a missing step is zero. */
void trajectory_state(fmpq *y, const system_t *system, const trajectory_t *trajectory, slong slice,
                      momentum_t momentum);

/* Adds a multiple of that state in integers to the basis. True if it is independent of those there. */
bool trajectory_add_state(modular_basis_t *basis, const system_t *system, const svec_t *x, slong slice,
                          momentum_t momentum);

/* A solution of the case has the sources in its momenta, and a difference of two does not. */
typedef enum { WITHOUT_SOURCES, WITH_SOURCES } sourcing_t;

/* The trajectories of a system with square roots are those of its trace form, and only these take the system
 * itself. The first gives y as a column in block form. The second gives the action of a solution between two
 * slices, with the sources. */
void trajectory_init_state(fmpq_mat_t y, const system_t *system, const trajectory_t *trajectory, slong slice,
                           momentum_t momentum, sourcing_t sourcing);
void trajectory_init_action(surd_t *out, const system_t *system, const trajectory_t *trajectory, slong from,
                            slong to);

/* out += a b */
void rational_add_multiple(fmpq_t out, const fmpq_t a, const fmpz_t b);

#endif
