/* A system at a value of its first parameter. */
#ifndef DLCE_PARAMETRIC_H
#define DLCE_PARAMETRIC_H

#include "model/specialise.h"

/* As system_init_at. Together with the system's own field, the value may have this degree. */
enum { LIMIT_JOINT_DEGREE = 64 };
dlce_status parametric_at_root(system_t *out, const system_t *system, const qqbar_t value, dlce_error *error);
dlce_status parametric_at_value(system_t *out, const system_t *system, const fmpq_t value, dlce_error *error);

#endif
