/* The results of a complex matrix, from those of its real form. */
#ifndef DLCE_COMPLEX_VALUES_H
#define DLCE_COMPLEX_VALUES_H

#include "result/values.h"

/* Bad input for a key that a complex matrix does not have. */
dlce_status complex_check_request(key_id_t key, bool reduced, dlce_error *error);

/* Whether the entries of that result are complex. Each then takes two columns: its real and its imaginary
 * part. */
static inline bool complex_has_parts(key_id_t key) {
    return key == KEY_U || key == KEY_VT;
}

/* Takes a value for the real form to that for the complex matrix. */
void complex_convert_value(key_value_t *value, key_id_t key);

#endif
