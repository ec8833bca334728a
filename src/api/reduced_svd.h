/* The SVD of an m x n matrix with k = min(m, n) vectors on each side, and no padding. */
#ifndef DLCE_REDUCED_SVD_H
#define DLCE_REDUCED_SVD_H

#include "result/values.h"

/* As key_value_init, for KEY_U (m x k), KEY_SIGMA (k x 1) and KEY_VT (k x n). */
dlce_status reduced_svd_init(key_value_t *value, key_id_t key, const query_t *at, preference_t preference,
                             dlce_error *error);

#endif
