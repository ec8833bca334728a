#include "history/equivalence.h"

#include "global/bases.h"
#include "linalg/qmat.h"
#include "linalg/terms.h"
#include "step/formulas.h"

dlce_status states_are_equivalent(const global_t *global, slong slice, const fmpq_mat_t y, const fmpq_mat_t z,
                                  dlce_error *error) {
    bases_t bases;
    dlce_status status = bases_init(&bases, global, error);
    if (status == DLCE_OK) {
        pool_t pool = {.field = global->system->field}, *p = &pool;
        term_t surface = bases.surface + slice;
        fmpq_mat_struct *omega = pool_add(p);
        formula_omega(omega, p->field, term_difference(p, y, z), surface);
        bool equivalent =
            qmat_init_solve(pool_add(p), surface, term_beside(p, y, z)) && fmpq_mat_is_zero(omega);
        status = equivalent ? DLCE_OK : DLCE_FALSE;
        pool_clear(p);
    }
    bases_clear(&bases);
    return status;
}
