/* The results that are matrices of functions, when the case has parameters. */
#ifndef DLCE_FORMULA_KEYS_H
#define DLCE_FORMULA_KEYS_H

#include "number/scalar_mat.h"
#include "result/keys.h"

bool key_has_formula(key_id_t key, const dlce_result *result);

/* For step n, if the key is that of a step. On failure `out` is zeroed. */
dlce_status key_init_formula(scalar_mat_t *out, key_id_t key, const dlce_result *result, slong n,
                             dlce_error *error);

#endif
