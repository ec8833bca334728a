#include "judge/measure/measure.h"

#include "judge/measure/rounding_box.h"
#include "text/text.h"

void target_init(target_t *target, slong rows, slong cols, const char *name) {
    *target = (target_t){.name = name};
    arb_mat_init(target->balls, rows, cols);
}

void target_init_exact(target_t *target, const surd_field_t *field, const fmpq_mat_t values, const char *name,
                       slong prec) {
    target_init(target, surd_mat_rows(field, values), surd_mat_cols(field, values), name);
    surd_mat_get_balls(target->balls, field, values, prec);
    target->exact = values;
    target->field = field;
}

void target_clear(target_t *target) {
    if (target->texts)
        strings_free(target->texts, arb_mat_nrows(target->balls) * arb_mat_ncols(target->balls));
    flint_free(target->decided);
    arb_mat_clear(target->balls);
}

static dlce_status against_rational(const submission_t *given, const fmpq_t truth, slong i, slong j) {
    fmpq_t distance, slack;
    fmpq_init(distance);
    fmpq_init(slack);
    bool right = submission_get_rational(distance, given, i, j);
    submission_get_slack(slack, given, i, j);
    fmpq_sub(distance, distance, truth);
    fmpq_abs(distance, distance);
    right = right && fmpq_cmp(distance, slack) <= 0;
    fmpq_clear(distance);
    fmpq_clear(slack);
    return right ? DLCE_OK : DLCE_FALSE;
}

static dlce_status against_ball(const submission_t *given, const arb_t truth, slong i, slong j, slong prec) {
    arb_t distance, allowed;
    fmpq_t slack;
    arb_init(distance);
    arb_init(allowed);
    fmpq_init(slack);
    submission_get_ball(distance, given, i, j, prec);
    arb_sub(distance, distance, truth, prec);
    arb_abs(distance, distance);
    submission_get_slack(slack, given, i, j);
    arb_set_fmpq(allowed, slack, prec);
    dlce_status status = ball_is_at_most(distance, allowed);
    arb_clear(distance);
    arb_clear(allowed);
    fmpq_clear(slack);
    return status;
}

/* Balls settle most wrong entries, which saves making a field for both numbers. */
static dlce_status against_surd(const submission_t *given, const target_t *target, slong i, slong j,
                                slong prec) {
    if (against_ball(given, arb_mat_entry(target->balls, i, j), i, j, prec) == DLCE_FALSE)
        return DLCE_FALSE;
    surd_t excess, entry;
    fmpq_t slack;
    fmpq_init(slack);
    surd_mat_init_entry(&excess, target->field, target->exact, i, j);
    submission_init_surd(&entry, given, i, j);
    surd_add(&excess, -1, &entry);
    if (surd_sign(&excess) < 0)
        surd_negate(&excess);
    submission_get_slack(slack, given, i, j);
    fmpq_neg(slack, slack);
    surd_add_rational(&excess, slack);
    dlce_status status = surd_sign(&excess) <= 0 ? DLCE_OK : DLCE_FALSE;
    surd_clear(&entry);
    surd_clear(&excess);
    fmpq_clear(slack);
    return status;
}

dlce_status measure_entry(const submission_t *given, const target_t *target, slong i, slong j, slong prec) {
    if (target->decided)
        return target->decided[i * submission_cols(given) + j];
    if (target->exact)
        return target->field ? against_surd(given, target, i, j, prec)
                             : against_rational(given, fmpq_mat_entry(target->exact, i, j), i, j);
    return against_ball(given, arb_mat_entry(target->balls, i, j), i, j, prec);
}

dlce_status measure_error(double *bound, const reference_t *reference, const arb_t error) {
    arb_t tolerance;
    mag_t upper;
    arb_init(tolerance);
    mag_init(upper);
    arb_set_fmpq(tolerance, reference->tolerance->relative_error, reference->prec);
    arb_get_mag(upper, error);
    *bound = mag_get_d(upper);
    dlce_status status = ball_is_at_most(error, tolerance);
    arb_clear(tolerance);
    mag_clear(upper);
    return status;
}

dlce_status measure_region(double *bound, const reference_t *reference, const submission_t *given,
                           const target_t *target, region_t region) {
    dlce_status status = DLCE_OK;
    *bound = 0;
    if (given->standard == WITHIN_TOLERANCE) {
        arb_t error;
        region_t worst;
        arb_init(error);
        blocks_get_error(error, &worst, reference, given, target->balls, region);
        status = measure_error(bound, reference, error);
        arb_clear(error);
        return status;
    }
    for (slong i = region.row; i < region.row + region.rows && status != DLCE_FALSE; i++)
        for (slong j = region.col; j < region.col + region.cols; j++)
            status = status_worst(status, measure_entry(given, target, i, j, reference->prec));
    return status;
}

dlce_status measure(double *error, const reference_t *reference, const submission_t *given,
                    const target_t *target) {
    return measure_region(error, reference, given, target, whole_region(target->balls));
}
