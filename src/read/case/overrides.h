/* The values that --set gives to constants and to the parameter. */
#ifndef DLCE_OVERRIDES_H
#define DLCE_OVERRIDES_H

#include "model/case.h"
#include "read/scan/number.h"

typedef struct {
    const char *text; /* "NAME=VALUE" */
    int length;       /* of the name */
    number_t value;
    bool used;
} override_t;

typedef struct {
    override_t *items;
    slong count;
} overrides_t;

/* `texts` ends with NULL, or is NULL. `out` always needs clearing. */
dlce_status overrides_init(overrides_t *out, const char *const *texts, dlce_error *error);
void overrides_clear(overrides_t *overrides);

/* The value for the name at `at`, or NULL. */
const number_t *overrides_use(overrides_t *overrides, const char *at);

/* Refuses one that the case has not used, and notes the others for the report. */
dlce_status overrides_finish(const overrides_t *overrides, dlce_case *input, dlce_error *error);

#endif
