#include "judge/measure/describe.h"

#include "text/notation.h"
#include "text/text.h"

#include <math.h>
#include <string.h>

enum { LISTED_ENTRIES = 6, SHORT_BITS = 64, USUAL_DIGITS = 10, WRITTEN_DIGITS = 30, MOST_DIGITS = 60 };
enum { SHORT_QUADRATIC_BITS = 29, READABLE_DIGITS = 20, GAP_BITS = 10 };

char *exact_text(const qqbar_t x) {
    if (qqbar_degree(x) > 2 ||
        qqbar_height_bits(x) > (qqbar_is_rational(x) ? SHORT_BITS : SHORT_QUADRATIC_BITS))
        return NULL;
    surd_t sum = {0};
    surd_add_quadratic(&sum, x);
    char *text = text_surd(&sum, &SURD_AS_INPUT);
    surd_clear(&sum);
    return text;
}

char *bound_text(double bound) {
    char text[32] = "0";
    mpfr_t x;
    mpfr_init2(x, 53);
    mpfr_set_d(x, bound, MPFR_RNDU);
    if (bound > 0)
        mpfr_snprintf(text, sizeof text, "%.1RUe", x);
    mpfr_clear(x);
    return string_printf("%s", text);
}

static char *decimal_text(const arb_t x, slong digits) {
    return arb_is_zero(x) ? string_printf("0") : text_ball(x, digits);
}

/* Likewise, without zeros at the end. */
static char *trimmed_text(const arb_t x, slong digits) {
    char *text = decimal_text(x, digits);
    if (!arb_contains_zero(x) && strchr(text, '.')) {
        char *tail = text + strcspn(text, "e"), *end = tail;
        while (end[-1] == '0')
            end--;
        memmove(end - (end[-1] == '.'), tail, strlen(tail) + 1);
    }
    return text;
}

/* Enough digits to show where two numbers part. */
static slong telling_digits(const arb_t a, const arb_t b, slong prec) {
    arb_t ratio;
    mag_t size;
    arb_init(ratio);
    mag_init(size);
    arb_sub(ratio, a, b, prec);
    arb_div(ratio, ratio, b, prec);
    arb_get_mag(size, ratio);
    double agreed = mag_is_inf(size) ? 0 : -log10(mag_get_d(size));
    arb_clear(ratio);
    mag_clear(size);
    return (slong)fmin(fmax(agreed + 3, USUAL_DIGITS), MOST_DIGITS);
}

static char *claimed_text(const submission_t *given, slong i, slong j, const arb_t ball, slong digits) {
    qqbar_t x;
    qqbar_init(x);
    submission_get_algebraic(x, given, i, j);
    /* A long fraction was most likely written as a decimal. */
    bool as_written = given->standard == EXACTLY && (!qqbar_is_rational(x) || qqbar_height_bits(x) <= 20);
    char *text = as_written ? exact_text(x) : NULL;
    if (!text)
        text = qqbar_is_rational(x)
                   ? trimmed_text(ball, digits + (given->standard == EXACTLY ? WRITTEN_DIGITS : 0))
                   : decimal_text(ball, digits);
    qqbar_clear(x);
    return text;
}

static char *target_text(const submission_t *given, const target_t *target, slong i, slong j, slong digits) {
    const char *known = target->texts ? target->texts[i * submission_cols(given) + j] : NULL;
    if (known)
        return string_printf("%s", known);
    char *text = NULL;
    if (target->exact && given->standard == EXACTLY) {
        surd_t entry;
        surd_mat_init_entry(&entry, target->field, target->exact, i, j);
        text = surd_bits(&entry) <= SHORT_BITS ? text_surd(&entry, &SURD_AS_INPUT) : NULL;
        surd_clear(&entry);
    }
    if (text)
        return text;
    arb_srcptr ball = arb_mat_entry(target->balls, i, j);
    return given->standard == WITHIN_TOLERANCE ? trimmed_text(ball, digits) : decimal_text(ball, digits);
}

/* Nobody can subtract two long numbers by eye, and their printed digits may even be the same. */
static void append_gap(const reference_t *reference, submission_t *given, const arb_t truth, slong i,
                       slong j) {
    arb_t gap;
    mag_t upper;
    arb_init(gap);
    mag_init(upper);
    submission_get_ball(gap, given, i, j, reference->prec);
    arb_sub(gap, gap, truth, reference->prec);
    bool seen = arb_rel_accuracy_bits(gap) >= GAP_BITS;
    const char *words = !seen                  ? "they differ by less than"
                        : arb_is_positive(gap) ? "yours is too large by"
                                               : "yours is too small by";
    arb_abs(gap, gap);
    if (!seen) {
        arb_get_mag(upper, gap);
        mag_mul_2exp_si(upper, upper, 1); /* it stays a bound when rounded */
        arb_zero(gap);
        arf_set_mag(arb_midref(gap), upper);
        given->verdict.blurred = true;
    }
    char *size = text_ball(gap, 2);
    string_append(&given->verdict.detail, " (%s %s)", words, size);
    flint_free(size);
    arb_clear(gap);
    mag_clear(upper);
}

void describe_small_gap(const reference_t *reference, submission_t *given, const arb_t truth, slong i,
                        slong j) {
    arb_t ball;
    arb_init(ball);
    submission_get_ball(ball, given, i, j, reference->prec + 4 * MOST_DIGITS);
    if (telling_digits(ball, truth, reference->prec) > READABLE_DIGITS || arb_overlaps(ball, truth))
        append_gap(reference, given, truth, i, j);
    arb_clear(ball);
}

static void describe_entry(const reference_t *reference, submission_t *given, const target_t *target, slong i,
                           slong j, const char *lead) {
    arb_t ball;
    arb_init(ball);
    submission_get_ball(ball, given, i, j, reference->prec + 4 * MOST_DIGITS);
    slong digits = telling_digits(ball, arb_mat_entry(target->balls, i, j), reference->prec);
    slong row = i, col = j;
    submission_unpad(&row, &col, given);
    char *where = submission_cols(given) > 1   ? string_printf("row %ld, column %ld: ", row + 1, col + 1)
                  : submission_rows(given) > 1 ? string_printf("entry %ld: ", row + 1)
                                               : string_printf("%s", "");
    char *claimed = claimed_text(given, i, j, ball, digits);
    char *truth = target_text(given, target, i, j, digits);
    verdict_note(&given->verdict, "%s%s%s %s, %s %s", *where ? lead : "", where,
                 given->algebraic ? "claimed" : "given", claimed, target->name, truth);
    describe_small_gap(reference, given, arb_mat_entry(target->balls, i, j), i, j);
    flint_free(where);
    flint_free(claimed);
    flint_free(truth);
    arb_clear(ball);
}

static void describe_largest(const reference_t *reference, submission_t *given, const target_t *target) {
    arb_t difference, largest;
    arb_init(difference);
    arb_init(largest);
    region_t block;
    blocks_get_error(difference, &block, reference, given, target->balls, whole_region(target->balls));
    slong row = block.row, col = block.col;
    for (slong i = block.row; i < block.row + block.rows; i++)
        for (slong j = block.col; j < block.col + block.cols; j++) {
            submission_get_ball(difference, given, i, j, reference->prec);
            arb_sub(difference, difference, arb_mat_entry(target->balls, i, j), reference->prec);
            if (arf_cmpabs(arb_midref(difference), arb_midref(largest)) > 0) {
                arb_swap(largest, difference);
                row = i;
                col = j;
            }
        }
    describe_entry(reference, given, target, row, col, "worst at ");
    arb_clear(difference);
    arb_clear(largest);
}

static void describe_error(verdict_t *verdict) {
    char *error = bound_text(verdict->error);
    int digits = verdict->error < 1 ? (int)floor(-log10(verdict->error)) : 0;
    if (digits > 0)
        verdict_note(verdict, "relative error %s: %d digit%s right", error, digits,
                     digits > 1 ? "s are" : " is");
    else
        verdict_note(verdict, "relative error %s: no digit is right", error);
    flint_free(error);
}

/* Which blocks pass, and the formula of each that fails. */
static void describe_blocks(const reference_t *reference, submission_t *given, const target_t *target) {
    static const char *const names[2][2][4] = {
        {{NULL}, {"left", "right"}},
        {{"upper", "lower"}, {"upper left", "upper right", "lower left", "lower right"}}};
    const key_info_t *key = keys + given->key;
    slong down = key->rows == PHASE ? 2 : 1, across = key->cols == PHASE ? 2 : 1;
    slong rows = submission_rows(given) / down, cols = submission_cols(given) / across;
    char *passing = NULL;
    for (slong b = 0; b < down * across; b++) {
        double error;
        const char *name = names[down - 1][across - 1][b];
        region_t block = {b / across * rows, b % across * cols, rows, cols};
        dlce_status status = measure_region(&error, reference, given, target, block);
        if (status == DLCE_OK)
            string_append(&passing, "%s%s", passing ? ", " : "", name);
        else if (status == DLCE_FALSE)
            verdict_note(&given->verdict, "the %s block fails; it should be %s", name, key->definition[b]);
    }
    if (passing)
        verdict_note(&given->verdict, "blocks that pass: %s", passing);
    flint_free(passing);
}

/* For another program's result. Whoever writes a claim has the definition before them. */
static void describe_definition(const reference_t *reference, submission_t *given, const target_t *target) {
    const key_info_t *key = keys + given->key;
    if (!reference->tolerance || key_is_input(given->key) || !key->definition[0])
        return;
    if (key->definition[1])
        describe_blocks(reference, given, target);
    else if (key->kind == KIND_EXACT || (key->kind == KIND_COUNT && given->key != KEY_RANK))
        verdict_note(&given->verdict, "it should be %s", key->definition[0]);
}

bool describe_difference(const reference_t *reference, submission_t *given, const target_t *target) {
    if (given->standard == WITHIN_TOLERANCE) {
        describe_error(&given->verdict);
        describe_largest(reference, given, target);
        describe_definition(reference, given, target);
        return true;
    }
    slong wrong = 0;
    for (slong i = 0; i < submission_rows(given); i++)
        for (slong j = 0; j < submission_cols(given); j++)
            if (measure_entry(given, target, i, j, reference->prec) == DLCE_FALSE && wrong++ < LISTED_ENTRIES)
                describe_entry(reference, given, target, i, j, "");
    if (wrong > LISTED_ENTRIES)
        verdict_note(&given->verdict, "and %ld more", wrong - LISTED_ENTRIES);
    if (wrong > 0)
        describe_definition(reference, given, target);
    return wrong > 0;
}
