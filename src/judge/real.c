/* Results of KIND_REAL. */
#include "judge/kinds.h"

#include <string.h>

#include "eigen/real_roots.h"
#include "judge/measure/describe.h"
#include "text/text.h"

enum { SHOWN_DIGITS = 15, MOST_SHOWN = 12 };

static char *describe_real(const real_t *x, slong digits) {
    if (x->kind == REAL_INFINITE)
        return string_printf("%sinf", qqbar_sgn_re(x->exact) < 0 ? "-" : "");
    fmpq_t fraction;
    arb_t ball;
    fmpq_init(fraction);
    arb_init(ball);
    real_get_ball(ball, x, 4 * digits + GUARD_BITS);
    char *text;
    if (x->kind == REAL_EXACT && qqbar_is_rational(x->exact) && qqbar_height_bits(x->exact) < 4 * digits) {
        qqbar_get_fmpq(fraction, x->exact);
        text = fmpq_get_str(NULL, 10, fraction);
    } else {
        text = text_ball(ball, digits);
        string_append(&text, "%s", strchr(text, '.') && !strpbrk(text, "e±") ? "…" : " (rounded)");
    }
    fmpq_clear(fraction);
    arb_clear(ball);
    return text;
}

static void describe_shape(submission_t *given, const reals_t *truth) {
    slong count = truth->rows * truth->cols;
    char *list = string_printf("%s", "");
    for (slong k = 0; k < FLINT_MIN(count, MOST_SHOWN); k++) {
        char *entry = describe_real(truth->entries + k, SHOWN_DIGITS);
        string_append(&list, "%s%s",
                      k == 0                                    ? ""
                      : truth->cols > 1 && k % truth->cols == 0 ? "; "
                                                                : " ",
                      entry);
        flint_free(entry);
    }
    if (truth->cols == 1)
        verdict_note(&given->verdict, "it has %ld entries, not %ld", count, given->rows * given->cols);
    else
        verdict_note(&given->verdict, "it is %ld x %ld, not %ld x %ld", truth->rows, truth->cols, given->rows,
                     given->cols);
    verdict_note(&given->verdict, "the true value is [%s%s]", list, count > MOST_SHOWN ? " ..." : "");
    flint_free(list);
}

/* Whether the truth is at least (side 1) or at most (side -1) the bound. */
static dlce_status is_on_side(const real_t *truth, const qqbar_t bound, int side, slong precision) {
    if (truth->kind == REAL_EXACT)
        return side * real_root_compare(truth->exact, bound) >= 0 ? DLCE_OK : DLCE_FALSE;
    arb_t excess;
    arb_init(excess);
    real_root_enclose(excess, bound, precision);
    arb_sub(excess, truth->ball, excess, precision);
    arb_mul_si(excess, excess, side, precision);
    dlce_status status = arb_is_nonnegative(excess) ? DLCE_OK
                         : arb_is_negative(excess)  ? DLCE_FALSE
                                                    : DLCE_UNDECIDED;
    arb_clear(excess);
    return status;
}

static dlce_status compare_entry(const reference_t *reference, const submission_t *given, slong k,
                                 const real_t *truth) {
    slong i = k / given->cols, j = k % given->cols;
    bool infinite = given->infinite && given->infinite[k];
    qqbar_t x, bound;
    fmpq_t slack;
    qqbar_init(x);
    qqbar_init(bound);
    fmpq_init(slack);
    submission_get_algebraic(x, given, i, j);
    submission_get_slack(slack, given, i, j);
    dlce_status status = DLCE_OK;
    if (infinite || truth->kind == REAL_INFINITE)
        status = infinite && truth->kind == REAL_INFINITE && qqbar_sgn_re(x) == qqbar_sgn_re(truth->exact)
                     ? DLCE_OK
                     : DLCE_FALSE;
    for (int side = 1; side >= -1 && !infinite && truth->kind != REAL_INFINITE; side -= 2) {
        (side > 0 ? qqbar_sub_fmpq : qqbar_add_fmpq)(bound, x, slack);
        status = status_worst(status, is_on_side(truth, bound, side, reference->prec));
    }
    qqbar_clear(x);
    qqbar_clear(bound);
    fmpq_clear(slack);
    return status;
}

/* A vector may be written either way. */
static bool shape_fits(const submission_t *given, const reals_t *truth) {
    slong count = truth->rows * truth->cols;
    return given->rows * given->cols == count &&
           (count == 0 || given->rows == truth->rows ||
            (FLINT_MIN(truth->rows, truth->cols) == 1 && given->rows == truth->cols));
}

static void describe_error(const reference_t *reference, submission_t *given, slong k, const real_t *truth) {
    arb_t ball;
    arb_init(ball);
    real_get_ball(ball, truth, reference->prec);
    if (truth->kind != REAL_INFINITE && !(given->infinite && given->infinite[k]))
        describe_small_gap(reference, given, ball, k / given->cols, k % given->cols);
    arb_clear(ball);
}

void judge_real(reference_t *reference, submission_t *given) {
    verdict_t *verdict = &given->verdict;
    reals_t truth;
    keys[given->key].init_reals(&truth, reference->result);
    slong digits = FLINT_MAX(SHOWN_DIGITS, reference->result->digits);
    bool fits = shape_fits(given, &truth);
    verdict->status = fits ? DLCE_OK : DLCE_FALSE;
    if (!fits)
        describe_shape(given, &truth);
    for (slong k = 0; k < truth.rows * truth.cols && verdict->status != DLCE_FALSE; k++) {
        dlce_status status = compare_entry(reference, given, k, truth.entries + k);
        verdict->status = status_worst(verdict->status, status);
        char *value = status == DLCE_OK ? NULL : describe_real(truth.entries + k, digits);
        if (status == DLCE_UNDECIDED)
            verdict_note(verdict, "it agrees with %s, which is known only to these digits", value);
        else if (status == DLCE_FALSE && truth.rows * truth.cols == 1)
            verdict_note(verdict, "the true value is %s", value);
        else if (status == DLCE_FALSE)
            verdict_note(verdict, "the true value of entry %ld is %s", k + 1, value);
        if (status == DLCE_FALSE)
            describe_error(reference, given, k, truth.entries + k);
        flint_free(value);
    }
    reals_clear(&truth);
}
