#include "parameter/counts.h"

#include <string.h>

#include "global/global.h"
#include "linalg/qmat.h"

void counts_init(counts_t *counts, const system_t *system) {
    *counts = (counts_t){.ranks = allocate(system->distinct_count, sizeof(slong)),
                         .dims = allocate(system->t + 1, sizeof(slong))};
}

bool counts_equal(const counts_t *a, const counts_t *b, const system_t *system) {
    return a->dim_solutions == b->dim_solutions && a->propagating == b->propagating &&
           memcmp(a->ranks, b->ranks, (size_t)system->distinct_count * sizeof(slong)) == 0 &&
           memcmp(a->dims, b->dims, (size_t)(system->t + 1) * sizeof(slong)) == 0;
}

void counts_clear(counts_t *counts) {
    flint_free(counts->ranks);
    flint_free(counts->dims);
}

dlce_status counts_init_prove(counts_t *counts, const system_t *system, dlce_error *error) {
    counts_init(counts, system);
    step_result_t *steps = allocate(system->distinct_count, sizeof *steps);
    for (slong k = 0; k < system->distinct_count; k++) {
        const qsparse_t *R = &system_rational(system)->distinct[k].R;
        fmpq_mat_t dense;
        qmat_init_sparse(dense, R, R->rows, R->cols);
        counts->ranks[k] = qmat_rank(dense) / field_degree(system->field);
        steps[k] = (step_result_t){.step = system->distinct + k, .q = system->q, .rank = counts->ranks[k]};
        fmpq_mat_clear(dense);
    }
    global_t global;
    dlce_status status = global_init_prove(&global, system, steps, error);
    counts->dim_solutions = global.dim_solutions;
    counts->propagating = global.propagating;
    for (slong n = 0; n <= system->t; n++)
        counts->dims[n] = global.slices[n].dim;
    global_clear(&global);
    for (slong k = 0; k < system->distinct_count; k++)
        step_result_clear(steps + k);
    flint_free(steps);
    return status;
}
