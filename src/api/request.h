/* From a name and a number to a value. */
#ifndef DLCE_REQUEST_H
#define DLCE_REQUEST_H

#include "result/values.h"

typedef enum { NO_BOUND, LOWER_BOUND, UPPER_BOUND } rank_bound_t;

typedef struct {
    key_id_t key;
    bool reduced;       /* "svd_U", "svd_s" or "svd_Vt" */
    rank_bound_t bound; /* "rank_at_least" or "rank_at_most" */
    slong n;
} request_t;

/* Checks the arguments of a caller, any of which may be NULL. */
dlce_status request_find(request_t *request, const dlce_result *result, const char *name, slong n,
                         dlce_error *error);

/* Always needs key_value_clear. */
dlce_status request_init_value(key_value_t *value, const request_t *request, const dlce_result *result,
                               preference_t preference, dlce_error *error);

#endif
