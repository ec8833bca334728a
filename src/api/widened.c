#include "api/widened.h"

static bool is_of_vectors(key_id_t key) {
    return key == KEY_U || key == KEY_V || key == KEY_VT;
}

static bool holds_within(key_id_t key, const dlce_result *result, slong n) {
    if (key == KEY_DIM_SOLUTIONS || key == KEY_PROPAGATING || key == KEY_DIMS || key == KEY_FIRST_CLASS ||
        key == KEY_SECOND_CLASS)
        return result->radii_keep_counts;
    if (keys[key].scope != OF_STEP)
        return false;
    const within_radii_t *within = result_within_radii(result, n);
    if (key == KEY_SINGULAR_VALUES || key == KEY_MULTIPLICITIES)
        return within_radii_keep_rank(within) && within->values_apart == within->values;
    return key == KEY_RANK ? within_radii_keep_rank(within)
                           : key == KEY_L || key == KEY_RBAR || key == KEY_SIGMA || is_of_vectors(key);
}

dlce_status widened_check_request(key_id_t key, const dlce_result *result, slong n, dlce_error *error) {
    if (!result_is_uncertain(result) || holds_within(key, result, n))
        return DLCE_OK;
    if (key != KEY_RANK)
        return fail(error, DLCE_UNDECIDED, "%s is not known for every R within the radii", keys[key].name);
    const within_radii_t *within = result_within_radii(result, n);
    return fail(error, DLCE_UNDECIDED, "within the radii the rank is at least %ld and at most %ld",
                within->rank_at_least, within->rank_at_most);
}

/* lemma:weyl */
static void set_interval(arb_t out, const within_radii_t *within, const svd_t *svd, slong j) {
    fmpq_t low, high;
    arb_t other;
    fmpq_init(low);
    fmpq_init(high);
    arb_init(other);
    within_radii_get_ends(low, high, within, svd, j);
    arb_set_fmpq(out, low, svd_precision(svd));
    arb_set_fmpq(other, high, svd_precision(svd));
    arb_union(out, out, other, svd_precision(svd));
    fmpq_clear(low);
    fmpq_clear(high);
    arb_clear(other);
}

/* lemma:radii-vectors. Of any other vector, all that is known is that its length is 1. */
static void widen_vector(key_value_t *value, key_id_t key, slong k, slong parts, const fmpq *radius) {
    bool is_apart = radius && !fmpq_is_zero(radius);
    arb_t error;
    arb_init(error);
    arb_one(error);
    if (is_apart)
        arb_set_fmpq(error, radius, MAG_BITS);
    for (slong e = 0; e < (key == KEY_VT ? value->cols : parts * value->rows); e++) {
        arb_ptr entry = key == KEY_VT ? arb_mat_entry(value->balls, k, e)
                                      : arb_mat_entry(value->balls, e / parts, parts * k + e % parts);
        if (!is_apart)
            arb_zero(entry);
        arb_add_error(entry, error);
    }
    arb_clear(error);
}

void widen_value(key_value_t *value, key_id_t key, const dlce_result *result, slong n) {
    if (!result_is_uncertain(result) || value->representation != AS_BALLS)
        return;
    const step_result_t *step = result_step(result, n);
    const within_radii_t *within = result_within_radii(result, n);
    slong parts = step_parts(step->step), values = step->svd.values;
    slong count = key == KEY_U || key == KEY_V ? value->cols / parts : value->rows;
    for (slong k = 0, j = 0, copies = 0; k < count; k++) {
        if (is_of_vectors(key))
            widen_vector(value, key, k, parts, j < values ? within->vector_radii + j : NULL);
        else if (k < within->rank_at_most)
            set_interval(arb_mat_entry(value->balls, k, 0), within, &step->svd, j);
        if (j < values && ++copies == step_multiplicity(step, j)) {
            j++;
            copies = 0;
        }
    }
}
