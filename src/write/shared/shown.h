/* What a report chooses to show of the solutions over all steps. A certificate holds the same. */
#ifndef DLCE_SHOWN_H
#define DLCE_SHOWN_H

#include "global/bases.h"
#include "history/conservation.h"
#include "number/scalar_mat.h"
#include "result/result.h"
#include "write/shared/options.h"

/* The shortest period if it is evident how the steps would go on, and else 0. */
slong sequel_period(const dlce_case *input);

/* docs/histories.md gives these to users. */
enum { SMALL_HISTORY_Q = 16, SMALL_HISTORY_STEPS = 8 };

static inline bool history_is_small(const system_t *system) {
    return system->q <= SMALL_HISTORY_Q && system->t <= SMALL_HISTORY_STEPS;
}

/* Whether a basis with the types of directions may be given. */
enum { TYPED_BASIS_Q = 6, TYPED_BASIS_SLICES = 6 };

static inline bool types_have_vectors(const system_t *system) {
    return !system->field && system->q <= TYPED_BASIS_Q && system->distinct_count <= TYPED_BASIS_SLICES;
}

/* Whether the equations of D_n are given, if the bases are within their limits. */
bool surface_is_shown(const dlce_result *result, const write_options_t *options, slong n);

/* A sparse basis of those equations, as rows on (x, p, 1). `particular` is a solution with the sources. */
void surface_rows_init(fmpq_mat_t rows, const bases_t *bases, const trajectory_t *particular, slong n,
                       const write_options_t *options);

/* How many gauge transformations start on a slice, without the virtual variables. */
slong gauge_starting_count(const global_t *global, slong n);

/* The next slice whose transformations are shown. 0 starts the list, and ends it. */
slong next_gauge_slice(const global_t *global, slong n, const write_options_t *options);

/* Rows of x from slice n on, of which the first are a sparse basis of those. False, with nothing initialised,
 * if they are too many for these options. */
bool shown_gauge_init(scalar_mat_t *out, const dlce_result *result, slong n, const write_options_t *options);

/* For sources that are not conserved: a short gauge solution that shows it. Always needs imbalance_clear. */
void shown_imbalance_init(imbalance_t *out, const dlce_result *result, const write_options_t *options);

#endif
