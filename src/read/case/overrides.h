/* The values that --set gives to constants and to parameters. A value may name the parameters that stay open,
 * wherever the case declares them, and the other names that --set gives. */
#ifndef DLCE_OVERRIDES_H
#define DLCE_OVERRIDES_H

#include "model/case.h"
#include "read/scan/number.h"

typedef struct {
    const char *text; /* "NAME=VALUE" */
    int length;       /* of the name */
    number_t value;
    bool is_being_read, is_read, used;
} override_t;

typedef struct {
    override_t *items;
    slong count;
    struct {
        char *name;
        bool is_declared;
    } open[LIMIT_PARAMETERS]; /* by symbol, in the order of first mention */
    int open_count;
} overrides_t;

/* `texts` ends with NULL, or is NULL. `out` always needs clearing. */
dlce_status overrides_init(overrides_t *out, const char *const *texts, dlce_error *error);
void overrides_clear(overrides_t *overrides);

/* The value for the name at `at`, or NULL. */
bool overrides_use(const number_t **out, overrides_t *overrides, scanner_t *scanner, const char *at);

/* The symbol of a parameter that the case declares, and that has no value. */
bool overrides_open(int *symbol, overrides_t *overrides, scanner_t *scanner, const char *at);

/* Refuses one that the case has not used, and notes the others for the report. */
dlce_status overrides_finish(const overrides_t *overrides, dlce_case *input, dlce_error *error);

#endif
