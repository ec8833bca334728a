/* Whether rounding can be to blame for the failures among the floats of one step.
 *
 * The singular values are certified. The rules of thumb that turn them into lost digits only choose words,
 * and never change a verdict. */

#include <float.h>
#include <math.h>

#include "judge/kinds.h"
#include "text/text.h"

/* Decimal logarithms throughout, since the values need not fit a double. */
static const double DOUBLE_DIGITS = 15.95, SINGLE_DIGITS = 7.2;
static const double MARGIN = 1.5;         /* for the constants in error bounds */
static const double THRESHOLD_DIGITS = 5; /* nobody takes a larger relative value for zero */

static double approx_log10(const arb_t x) {
    arb_t logarithm;
    arb_init(logarithm);
    arb_get_mid_arb(logarithm, x);
    arb_abs(logarithm, logarithm);
    arb_log_base_ui(logarithm, logarithm, 10, 53);
    double value = arf_is_zero(arb_midref(x)) ? -INFINITY : arf_get_d(arb_midref(logarithm), ARF_RND_NEAR);
    arb_clear(logarithm);
    return value;
}

static double approx_log10_norm(const arb_mat_t a) {
    arb_t norm;
    arb_init(norm);
    arb_mat_frobenius_norm(norm, a, 53);
    double value = approx_log10(norm);
    arb_clear(norm);
    return value;
}

typedef enum { OVER_SMALLEST_VALUE, OVER_SMALLEST_GAP } condition_t;

/* The largest value over the smallest, or over the smallest gap between distinct values and zero. */
static double approx_condition(const svd_t *svd, condition_t kind) {
    arb_t value, next;
    arb_init(value);
    arb_init(next);
    double least = INFINITY, largest = 0;
    for (slong j = svd->values - 1; j >= 0; j--) {
        svd_get_value(value, svd, j);
        arb_sub(next, value, next, svd_precision(svd));
        largest = approx_log10(value);
        least = fmin(least, kind == OVER_SMALLEST_GAP ? approx_log10(next) : largest);
        arb_swap(next, value);
    }
    arb_clear(value);
    arb_clear(next);
    return svd->values ? largest - least : 0;
}

static double approx_worst_condition(const dlce_result *result) {
    double worst = 0;
    for (slong k = 0; k < result->input->system.distinct_count; k++)
        worst = fmax(worst, approx_condition(&result->steps[k].svd, OVER_SMALLEST_VALUE));
    return worst;
}

/* The digits that a stable algorithm may lose, and the name of that condition number. */
static double approx_lost_digits(const char **name, const reference_t *reference, key_id_t key) {
    const step_result_t *step = reference->step;
    *name = step ? "σ_max/σ_min" : "the worst step's σ_max/σ_min";
    if (!step)
        return approx_worst_condition(reference->result);
    if (keys[key].kind == KIND_SPECTRUM) {
        *name = "the condition number of singular values";
        return 0;
    }
    bool gaps = keys[key].kind == KIND_VECTORS && keys[key].cols != NULLITY;
    double lost = approx_condition(&step->svd, gaps ? OVER_SMALLEST_GAP : OVER_SMALLEST_VALUE);
    if (gaps)
        *name = "σ_max over the least gap between values";
    return lost;
}

/* A stable algorithm gives each singular value to the last digits of the largest, and promises no more. */
static void note_error_by_norm(reference_t *reference, submission_t *given) {
    const tolerance_t *own = reference->tolerance;
    tolerance_t by_norm = *own;
    submission_t trial = *given;
    by_norm.each_singular_value = false;
    trial.verdict = (verdict_t){0};
    reference->tolerance = &by_norm;
    judge_unique(reference, &trial);
    reference->tolerance = own;
    flint_free(trial.verdict.detail);
    double allowance = MARGIN + log10((double)reference->step->q);
    bool explains = allowance - log10(trial.verdict.error) >= DOUBLE_DIGITS;
    verdict_note(&given->verdict, "conditioning %s this: against the largest value the error is %s%.1e",
                 explains ? "explains" : "does not explain", explains ? "only " : "", trial.verdict.error);
}

static void note_conditioning(reference_t *reference, submission_t *given) {
    if (keys[given->key].kind == KIND_SPECTRUM && reference->tolerance->each_singular_value) {
        note_error_by_norm(reference, given);
        return;
    }
    const char *name;
    double lost = approx_lost_digits(&name, reference, given->key), whole = floor(lost);
    double right = -log10(fmin(given->verdict.error, 1));
    double allowance = lost + MARGIN + log10((double)reference->result->input->system.q);
    char number[48];
    if (lost < 3)
        snprintf(number, sizeof number, "%.3g", pow(10, lost));
    else
        snprintf(number, sizeof number, "%.1fe%.0f", pow(10, lost - whole), whole);
    if (right + allowance >= DOUBLE_DIGITS)
        verdict_note(&given->verdict,
                     "conditioning explains this: %s is %s, so doubles keep about %.0f digits", name, number,
                     fmax(0, DOUBLE_DIGITS - lost));
    else
        verdict_note(&given->verdict, "conditioning does not explain this: %s is %s%s", name, number,
                     right >= 4 && right <= SINGLE_DIGITS + 2 && right + allowance >= SINGLE_DIGITS
                         ? " (single precision would)"
                         : "");
}

/* The rank at which a truncated SVD gives a pseudoinverse of this size; one too many if it is far too large.
 */
static slong approx_rank_of_pinv(const reference_t *reference, const submission_t *given) {
    const step_result_t *step = reference->step;
    arb_mat_t balls, sigma;
    arb_t sum, term;
    submission_init_balls(balls, given, 53);
    svd_init_sigma(sigma, &step->svd);
    arb_init(sum);
    arb_init(term);
    double size = approx_log10_norm(balls), largest = approx_log10(arb_mat_entry(sigma, 0, 0));
    slong rank = -1;
    for (slong k = 0; k < step->rank; k++) {
        arb_inv(term, arb_mat_entry(sigma, k, 0), 53);
        arb_addmul(sum, term, term, 53);
        if (fabs(approx_log10(sum) / 2 - size) < 0.05)
            rank = k + 1;
    }
    if (step->rank < step->q && size + largest > DOUBLE_DIGITS - 3 && size > approx_log10(sum) / 2 + 1)
        rank = step->rank + 1;
    arb_mat_clear(balls);
    arb_mat_clear(sigma);
    arb_clear(sum);
    arb_clear(term);
    return rank;
}

/* The rank that a wrong result points to, or -1. */
static slong approx_apparent_rank(const reference_t *reference, const submission_t *given) {
    const key_info_t *key = keys + given->key;
    slong q = reference->step->q, rank = -1;
    bool fits = reference_shape_fits(reference, given) && !given->nonfinite;
    if (given->key == KEY_RANK && fits) {
        const fmpq *value = fmpq_mat_entry(given->rational, 0, 0);
        if (fmpz_is_one(fmpq_denref(value)) && fmpq_sgn(value) >= 0 && fmpq_cmp_si(value, q) <= 0)
            rank = fmpz_get_si(fmpq_numref(value));
    } else if (given->key == KEY_PINV && fits) {
        rank = approx_rank_of_pinv(reference, given);
    } else if ((key->cols == NULLITY || key->cols == RANK) && !fits) {
        slong halves = key->rows == PHASE ? 2 : 1,
              natural = q - key_virtual_count(given->key, 0, reference->step->step);
        slong size = given->rows == halves * q ? q : natural, cols = given->rows ? given->cols : 0;
        if ((given->rows == 0 || given->rows == halves * size) && cols <= size)
            rank = key->cols == RANK ? cols : size - cols;
    }
    return rank == reference->step->rank || rank > reference_highest_rank(reference) ? -1 : rank;
}

/* Why a threshold would give this rank, for flint_free; NULL if none would. */
static char *threshold_words(const step_result_t *step, slong rank) {
    if (rank < 0 || step->rank == 0)
        return NULL;
    if (rank > step->rank)
        return string_printf("rounding noise was taken for a singular value; the exact rank is %ld",
                             step->rank);
    arb_mat_t sigma;
    arb_t ratio;
    svd_init_sigma(sigma, &step->svd);
    arb_init(ratio);
    arb_div(ratio, arb_mat_entry(sigma, rank, 0), arb_mat_entry(sigma, 0, 0), 53);
    char *size = text_ball(ratio, 2), *words = NULL;
    if (approx_log10(ratio) < -THRESHOLD_DIGITS)
        words =
            string_printf("rank lost to a threshold: singular value %ld is %s times the largest, not zero%s",
                          rank + 1, size,
                          svd_approx_float_rank(&step->svd, step->q) <= rank
                              ? "; conditioning explains this, as doubles cannot tell the two apart"
                              : "; doubles can see it, so the threshold is too high");
    flint_free(size);
    arb_clear(ratio);
    arb_mat_clear(sigma);
    return words;
}

static bool is_unexplained(const submission_t *given) {
    return given->verdict.status == DLCE_FALSE && !given->verdict.explained && !given->nonfinite &&
           !key_is_input(given->key);
}

/* Results that are wrong whenever the rank is. */
static bool follows_rank(key_id_t key) {
    return key != KEY_SIGMA && key != KEY_SIGMA_MATRIX && key != KEY_U && key != KEY_V && key != KEY_VT;
}

static bool may_lose_rank(const step_result_t *step) {
    return svd_approx_float_rank(&step->svd, step->q) < step->rank;
}

static char *find_lost_rank(const reference_t *reference, submission_t *const *list, slong count) {
    const step_result_t *step = reference->step;
    for (slong n = 0; n < count; n++) {
        if (list[n]->key == KEY_RANK && list[n]->verdict.status == DLCE_OK)
            return NULL;
        char *words =
            is_unexplained(list[n]) ? threshold_words(step, approx_apparent_rank(reference, list[n])) : NULL;
        if (words)
            return words;
    }
    return may_lose_rank(step) ? threshold_words(step, svd_approx_float_rank(&step->svd, step->q)) : NULL;
}

static char *find_losing_step(const dlce_result *result) {
    for (slong k = 0; k < result->input->system.distinct_count; k++)
        if (may_lose_rank(result->steps + k))
            return string_printf(
                "rank lost to a threshold: step %ld has a singular value that doubles cannot "
                "tell from zero",
                result->steps[k].step->first);
    return NULL;
}

void diagnose_rounding(reference_t *reference, submission_t *const *list, slong count) {
    bool failed = false, told = false;
    for (slong n = 0; n < count; n++)
        failed = failed || is_unexplained(list[n]);
    if (!failed)
        return;
    char *lost_rank =
        reference->step ? find_lost_rank(reference, list, count) : find_losing_step(reference->result);
    for (slong n = 0; n < count; n++) {
        submission_t *given = list[n];
        if (is_unexplained(given) && lost_rank && follows_rank(given->key)) {
            verdict_note(&given->verdict, "likely slip: %s",
                         told ? "it follows from the wrong rank" : lost_rank);
            told = true;
        } else if (is_unexplained(given) && given->verdict.error > 0) {
            note_conditioning(reference, given);
        } else if (is_unexplained(given) && given->key == KEY_RANK) {
            verdict_note(&given->verdict, "conditioning does not explain this: doubles can see the rank");
        }
    }
    flint_free(lost_rank);
}
