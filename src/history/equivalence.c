#include "history/equivalence.h"

#include "global/bases.h"
#include "history/conservation.h"
#include "linalg/qmat.h"
#include "linalg/terms.h"
#include "step/formulas.h"

dlce_status states_are_equivalent(const global_t *global, slong slice, const fmpq_mat_t y, const fmpq_mat_t z,
                                  dlce_error *error) {
    bases_t bases = {0};
    trajectory_t particular;
    dlce_status status = particular_init_global(&particular, global, error);
    if (status == DLCE_OK)
        status = bases_init(&bases, global, error);
    if (status == DLCE_OK) {
        pool_t pool = {.field = global->system->field}, *p = &pool;
        term_t surface = bases.surface + slice;
        fmpq_mat_struct *omega = pool_add(p), *point = pool_add(p);
        trajectory_init_state(point, global->system, &particular, slice, momentum_after(0, slice),
                              WITH_SOURCES);
        formula_omega(omega, p->field, term_difference(p, y, z), surface);
        bool equivalent =
            qmat_init_solve(pool_add(p), surface,
                            term_beside(p, term_difference(p, y, point), term_difference(p, z, point))) &&
            fmpq_mat_is_zero(omega);
        status = equivalent ? DLCE_OK : DLCE_FALSE;
        pool_clear(p);
    }
    trajectory_clear(&particular);
    bases_clear(&bases);
    return status;
}
