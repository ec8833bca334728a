/* Exact bases of the solutions and of every D_n. They can be far longer than the proof of the counts. */
#ifndef DLCE_BASES_H
#define DLCE_BASES_H

#include "global/global.h"
#include "global/trajectory.h"

/* These apply over several steps. */
enum {
    LIMIT_BASIS_ENTRIES = 1 << 19,   /* (active variables) x (active variables on the first and last slice) */
    LIMIT_SURFACE_ENTRIES = 1 << 22, /* (t + 1) q^2 */
    LIMIT_BASIS_STEPS = 10000,
    LIMIT_BASIS_MEGABYTES = 64 /* of the eliminated equations and their solutions */
};

typedef struct {
    const global_t *global;
    trajectory_t *solutions;  /* omega is J on the first 2 * propagating, and the rest are null. NULL with
                           square  roots */
    fmpq_mat_struct *surface; /* for each slice, a marked basis of D_n, in block form */
    fmpq_mat_struct *null;    /* and of its omega-null space */
    slong slice_count;        /* how many of these are initialised */
} bases_t;

/* Whether the case is within those limits that are known at once. */
dlce_status bases_check_size(const global_t *global, dlce_error *error);

/* Always needs bases_clear. */
dlce_status bases_init(bases_t *bases, const global_t *global, dlce_error *error);
void bases_clear(bases_t *bases);

/* Exact bases of every D_n (2q x dim), as t + 1 matrices for the caller to clear and flint_free; NULL, with
 * the reason, past the size limit. */
fmpq_mat_struct *global_surfaces(const global_t *global, dlce_error *error);

#endif
