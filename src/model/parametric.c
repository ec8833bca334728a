#include "model/parametric.h"

dlce_status parametric_at_root(system_t *out, const system_t *system, const qqbar_t value,
                               dlce_error *error) {
    slong most = system->field ? LIMIT_JOINT_DEGREE : LIMIT_Q / system->q;
    surd_t root;
    scalar_t m;
    scalar_init(&m);
    system_init(out, system->q);
    bool fits = qqbar_degree(value) <= most && surd_init_qqbar(&root, system->field, value, most);
    if (fits) {
        scalar_set_surd(&m, &root);
        surd_clear(&root);
    }
    dlce_status status =
        fits ? system_init_at(out, system, system->parameters->symbol, &m, most, error)
             : fail(error, DLCE_UNDECIDED, "the numbers at a value of %s are past the limit of degree %ld",
                    system->parameters->name, most);
    scalar_clear(&m);
    return status;
}

dlce_status parametric_at_value(system_t *out, const system_t *system, const fmpq_t value,
                                dlce_error *error) {
    return system_init_at(out, system, system->parameters->symbol, SCALAR_OF(value), 1, error);
}
