/* With radii, a count or a ball that the API gives is true of every matrix within them, or else undecided.
 * Doubles are those of the given matrix. */
#ifndef DLCE_WIDENED_H
#define DLCE_WIDENED_H

#include "result/values.h"

/* Undecided for a result that may change within the radii and has no ball that says by how much. */
dlce_status widened_check_request(key_id_t key, const dlce_result *result, slong n, dlce_error *error);

/* Widens the balls of singular values or vectors, after complex_convert_value. Other values stay. */
void widen_value(key_value_t *value, key_id_t key, const dlce_result *result, slong n);

#endif
