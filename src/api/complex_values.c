#include "api/complex_values.h"

dlce_status complex_check_request(key_id_t key, bool reduced, dlce_error *error) {
    if (reduced || key == KEY_RANK || key == KEY_SIGMA || key == KEY_SINGULAR_VALUES ||
        key == KEY_MULTIPLICITIES)
        return DLCE_OK;
    return fail(error, DLCE_BAD_INPUT,
                "%s: a complex matrix is no step, and has only its rank and its SVD: svd_U, svd_s and svd_Vt",
                keys[key].name);
}

/* lemma:complex: the form has each value twice, and the parts of an entry stand one above the other. Every
 * entry moves to an earlier place, or to one that is done with. */
void complex_convert_value(key_value_t *value, key_id_t key) {
    if (keys[key].kind == KIND_COUNT) {
        fmpq_mat_scalar_div_fmpz(value->exact, value->exact, &(fmpz){2});
        return;
    }
    if (key == KEY_SINGULAR_VALUES)
        return;
    value->rows /= 2;
    for (slong i = 0; i < value->rows; i++)
        for (slong j = 0; j < value->cols; j++)
            if (value->representation == AS_BALLS)
                arb_set(arb_mat_entry(value->balls, i, j),
                        arb_mat_entry(value->balls, 2 * i + j % 2, j - j % 2));
            else
                fmpq_set(fmpq_mat_entry(value->exact, i, 0), fmpq_mat_entry(value->exact, 2 * i, 0));
}
